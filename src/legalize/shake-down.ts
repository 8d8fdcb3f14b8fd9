// For a container that cannot take every item anyway. All come to rest as they will, and those that then break a rule
// or still do not stand are left out.
import type { World } from '../collision/physics.js';
import type { CollisionScene } from '../collision/scene.js';
import { downOf } from '../model/frame.js';
import { type Packing, withoutItems } from '../model/layout.js';
import { certifyBoxes } from './certify-boxes.js';
import { separate } from './compact.js';
import { legalize } from './legalize.js';
import { comeToRest, STANDING, withoutSpills } from './stand.js';

/** To leave out more than this share of the items would bring the others down too. */
const MOST_LEFT_OUT = 0.2;

export function shakeDown(scene: CollisionScene, start: Packing, work: number): Packing | undefined {
	const deadline = scene.work + work;
	const world: World = { ...STANDING, down: downOf(start), hasLid: true, keepsRules: true, keepsContacts: false };
	let packing: Packing | undefined = start;
	for (let attempt = 0; packing?.unstable.length; attempt++) {
		const { unstable, present }: Packing = packing;
		if (attempt < STANDING.attempts && (!attempt || scene.work < deadline)) {
			scene.load(packing);
			comeToRest(scene, world, unstable, new Set(), Math.max(deadline, scene.work + work / 2));
			const layout = separate(scene).layout ?? legalize(scene, scene.save(), work / 6, { isProvisional: true });
			packing = layout && certifyBoxes(scene, layout, { isCushioned: true });
		} else if (unstable.length > MOST_LEFT_OUT * present.filter(Boolean).length + 1) break;
		else packing = certifyBoxes(scene, withoutItems(packing, unstable), { isCushioned: true });
	}
	return packing && withoutSpills(scene, packing, new Set());
}
