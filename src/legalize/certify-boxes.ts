import type { CollisionScene } from '../collision/scene.js';
import type { Layout, Packing } from '../model/layout.js';
import { certify, type Scrutiny } from './certify.js';
import { bringInAbsent } from './repairs.js';

/** Tries at finding a place at an open end for the items that were taken out. */
const RETURNS = 2;

/**
 * Makes a packing of a layout of the items' boxes, quickly. The true shapes settle otherwise than their boxes, and may
 * then overload an item, or find no way into a vessel. Such an item is left out if it finds no other place.
 */
export function certifyBoxes(
	scene: CollisionScene,
	boxes: Layout,
	scrutiny: Scrutiny = { isProvisional: true },
): Packing | undefined {
	for (let [layout, attempt] = [boxes, 0]; ; attempt++) {
		const { packing, culprits } = certify(scene, layout, undefined, scrutiny);
		if (!culprits.length) return packing;
		for (const item of culprits) scene.remove(item);
		if (attempt < RETURNS) bringInAbsent(scene);
		layout = scene.save();
	}
}
