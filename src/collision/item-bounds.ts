import { type Bounds, middleOf, sizeOf, unionOf } from '../geometry/bounds.js';
import { scale } from '../math/vector.js';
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
