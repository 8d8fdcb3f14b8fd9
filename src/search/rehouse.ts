// New places for items that the exact stage gave up on, in a container that can still grow.

import { anneal } from '../anneal/anneal.js';
import { ANNEAL_CONFIG } from '../anneal/config.js';
import { buildFreeSpace } from '../anneal/holes.js';
import { admit } from '../anneal/insertion.js';
import { approveAll } from '../anneal/interpenetration.js';
import { conditionsAt, spacingOf } from '../anneal/schedule.js';
import type { CollisionScene } from '../collision/scene.js';
import { Random } from '../math/random.js';
import { Budget } from './budget.js';

/** Forces holes open for absent items, away from their `former` poses if they jammed there, and anneals for a while. */
export function rehouse(
	scene: CollisionScene,
	former: Map<number, Float64Array>,
	jammed: boolean,
	seconds: number,
	seed: number,
): void {
	const spacing = spacingOf(scene.problem, scene.save());
	const conditions = conditionsAt(scene, spacing, 1);
	// They stay in the room, or each would go back to where it was.
	if (jammed) for (const [item, pose] of former) scene.place(item, pose);
	scene.configure(conditions.held);
	buildFreeSpace(scene, conditions);
	for (const item of former.keys()) scene.remove(item);
	approveAll(scene);
	admit(scene, conditions, new Random(seed), [...former.keys()], true);
	const stretch = {
		layout: scene.save(),
		spacing,
		from: ANNEAL_CONFIG.healingFrom,
		to: 1,
		deferred: 0,
		trusted: true,
		seeds: [seed],
	};
	anneal(scene, stretch, new Budget(scene.call, { seconds, byClock: false }));
}
