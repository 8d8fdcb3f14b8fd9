import { type Bounds, middleOf, sizeOf, unionOf } from '../geometry/bounds.js';
import { AXES, scale, type Vec3, vec3 } from '../math/vector.js';
import { fitsLimits } from '../model/container.js';
import type { CollisionScene } from './scene.js';

export const boundsOfAll = (scene: CollisionScene): Bounds =>
	unionOf(scene.presentItems.map((item) => scene.triangles.boundsOf(item)));

/** Moves all items so that their box is centred, and makes that box the scene's extent. */
export function shrinkWrap(scene: CollisionScene): void {
	const bounds = boundsOfAll(scene);
	const shift = scale(middleOf(bounds), -1);
	for (const item of scene.presentItems) scene.shift(item, shift);
	scene.extent = sizeOf(bounds);
}

/** Items may sink this far into a real floor, in typical radii. */
const FLOOR_TOLERANCE = 1e-6;

/** The least extent that holds these bounds. On a site, the middle of the floor stays where it is. */
export function extentAround({ problem, extent }: CollisionScene, bounds: Bounds): Vec3 {
	const { low, high } = bounds;
	if (!problem.container.site) return sizeOf(bounds);
	return vec3((axis) => (axis === 1 ? Math.max(0, high[1] + extent[1] / 2) : 2 * Math.max(high[axis], -low[axis])));
}

/** Whether these bounds are within the fixed sides, or could be shifted to be where the container is no site. */
export function isInside(scene: CollisionScene, bounds: Bounds): boolean {
	const { container } = scene.problem;
	const isSunk = container.site?.isBox && bounds.low[1] < -scene.extent[1] / 2 - FLOOR_TOLERANCE;
	return !isSunk && fitsLimits(container, extentAround(scene, bounds));
}

/** Brings a site's open sides up to the items. */
export function wrapOnSite(scene: CollisionScene): void {
	const { limits } = scene.problem.container;
	const needed = scene.present.includes(1) ? extentAround(scene, boundsOfAll(scene)) : [0, 0, 0];
	const [x, y, z] = AXES.map((axis) => (limits[axis] < Infinity ? limits[axis] : needed[axis]));
	const lift: Vec3 = [0, (scene.extent[1] - y) / 2, 0];
	for (const item of scene.presentItems) scene.shift(item, lift);
	scene.extent = [x, y, z];
}
