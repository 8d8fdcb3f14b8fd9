import { type Bounds, sizeOf, unionOf } from '../geometry/bounds.js';
import { add, scale, vec3 } from '../math/vector.js';
import type { CollisionScene } from './scene.js';

/** The box around every vertex of an item. */
export function boundsOf({ call }: CollisionScene, item: number): Bounds {
	return {
		low: vec3((axis) => -call.farthestAlong(item, axis, -1)),
		high: vec3((axis) => call.farthestAlong(item, axis, 1)),
	};
}

export const boundsOfAll = (scene: CollisionScene): Bounds =>
	unionOf(scene.presentItems.map((item) => boundsOf(scene, item)));

/** Moves all items so that their box is centred, and makes that box the scene's extent. */
export function shrinkWrap(scene: CollisionScene): void {
	const bounds = boundsOfAll(scene);
	const shift = scale(add(bounds.low, bounds.high), -0.5);
	for (const item of scene.presentItems) scene.shift(item, shift);
	scene.extent = sizeOf(bounds);
}
