import type { CollisionScene } from '../collision/scene.js';
import type { Layout } from '../model/layout.js';
import { boxLayout } from './box-layout.js';
import { calmestPile, lyingFlat, withoutLid } from './piles/piles.js';

/** The share of the work for each of the cuboid packer's two tries. */
const CUBOID_SHARE = 0.2;
/** With fewer items, piling tries every layout that the cuboid packer could find. */
const FEW_ITEMS = 4;

/** A low and tidy layout of the items' boxes in the scene's closed container, which `incumbent` fits. */
export function calmLayout(
	scene: CollisionScene,
	incumbent: Layout,
	work: number,
	seed: number,
): ReturnType<typeof calmestPile> {
	const { problem } = scene;
	const variants = problem.items.length < FEW_ITEMS ? [] : [lyingFlat(problem), withoutLid(problem)];
	const packed = variants.map((variant) => boxLayout(scene, { work: CUBOID_SHARE * work, seed }, variant));
	return calmestPile(scene, [incumbent, ...packed], (1 - 2 * CUBOID_SHARE) * work, seed);
}
