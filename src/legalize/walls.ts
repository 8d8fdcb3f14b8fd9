// A scene's extent is either the box round its items, as a packing has it, or the walls that they can lean on.
import { boundsOfAll, wrapOnSite } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { middleOf, sizeOf } from '../geometry/bounds.js';
import { type Vec3, vec3 } from '../math/vector.js';
import { roomAround } from '../model/container.js';
import type { Layout } from '../model/layout.js';

/** Makes the extent the box round the items. With `keepsPlace` they stay where they are between fixed level sides. */
export function wrap(scene: CollisionScene, down: Vec3, keepsPlace: boolean): void {
	const { limits, isOneLayer, site } = scene.problem.container;
	if (site) {
		wrapOnSite(scene);
		return;
	}
	const bounds = boundsOfAll(scene);
	const [middle, size] = [middleOf(bounds), sizeOf(bounds)];
	// The floor of one layer is at a fixed height, as the items' bases are.
	if (isOneLayer) [middle[1], size[1]] = [bounds.low[1] + limits[1] / 2, Math.max(limits[1], size[1])];
	const slack = vec3((axis) =>
		keepsPlace && !down[axis] && limits[axis] < Infinity ? Math.max(0, limits[axis] - size[axis]) / 2 : 0,
	);
	const offset = vec3((axis) => Math.max(-slack[axis], Math.min(slack[axis], middle[axis])));
	for (const item of scene.presentItems)
		scene.shift(
			item,
			vec3((axis) => offset[axis] - middle[axis]),
		);
	scene.extent = vec3((axis) => size[axis] + 2 * Math.abs(offset[axis]));
}

/** Sets a wrapped scene's items on the floor of their container, and makes that the extent. Returns them as they were. */
export function raiseWalls(scene: CollisionScene, down: Vec3): Layout {
	const wrapped = scene.save();
	const room = roomAround(scene.problem.container, wrapped.extent);
	const shift = vec3((axis) => (down[axis] * (room[axis] - wrapped.extent[axis])) / 2);
	for (const item of scene.presentItems) scene.shift(item, shift);
	scene.extent = room;
	return wrapped;
}
