import { boundsOfAll } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { EXACT_CONFIG } from '../legalize/config.js';
import { AXES, vec3 } from '../math/vector.js';
import { fitsLimits } from '../model/container.js';
import { POSE_SIZE } from '../model/layout.js';
import { boxLayout } from './box-layout.js';

/** Packs the boxes of absent items against the end of an auto side, and lengthens the side to hold them. */
export function appendOutside(scene: CollisionScene, items: number[]): void {
	const { problem, extent } = scene;
	const { limits } = problem.container;
	// The longest side has the smallest end, so lengthening it costs the least.
	const [open] = AXES.filter((axis) => limits[axis] === Infinity).sort((a, b) => extent[b] - extent[a]);
	const end = {
		...problem.container,
		limits: vec3((axis) => (axis === open ? Infinity : Math.min(extent[axis], limits[axis]))),
	};
	const fitsEnd = items.every((item) => problem.items[item].orientations.some(({ size }) => fitsLimits(end, size)));
	const layer = boxLayout(fitsEnd ? { ...problem, container: end } : problem, { work: 0, seed: 0, items });

	const offset = boundsOfAll(scene).high[open] + problem.clearance + EXACT_CONFIG.firstGap + layer.extent[open] / 2;
	for (const item of items) {
		const pose = layer.poses.slice(POSE_SIZE * item, POSE_SIZE * (item + 1));
		pose[open] += offset;
		scene.place(item, pose);
	}
	const { low, high } = boundsOfAll(scene);
	const middle = vec3((axis) => (axis === open ? -(low[axis] + high[axis]) / 2 : 0));
	for (const item of scene.presentItems) scene.shift(item, middle);
	scene.extent = vec3((axis) => Math.max(extent[axis], Math.min(high[axis] - low[axis], limits[axis])));
}
