// Finds holes for a few items in a layout that is already exact. Tightening all of it again would take far longer,
// and would lock other items in turn.

import { ANNEAL_CONFIG } from '../anneal/config.js';
import { anywhere, buildFreeSpace, placeInHole } from '../anneal/holes.js';
import { hullVolumeOf } from '../anneal/insertion.js';
import { findInterlocks } from '../anneal/interpenetration.js';
import { type Conditions, conditionsAt, spacingOf } from '../anneal/schedule.js';
import type { CollisionScene } from '../collision/scene.js';
import { easeIn } from '../legalize/ease-in.js';
import { Random } from '../math/random.js';

/** Takes the items out, and returns those that found another place. No other item moves. */
export function refit(scene: CollisionScene, items: number[], seed: number): number[] {
	const { problem } = scene;
	const conditions = conditionsAt(scene, spacingOf(problem, scene.save()), 1);
	const random = new Random(seed);
	scene.configure(conditions.held);
	// They stay in the room, or each would go back to where it was.
	buildFreeSpace(scene, conditions);
	for (const item of items) scene.remove(item);
	return items
		.toSorted((a, b) => hullVolumeOf(problem, b) - hullVolumeOf(problem, a))
		.filter((item) => fitInHole(scene, conditions, random, item));
}

function fitInHole(scene: CollisionScene, conditions: Conditions, random: Random, item: number): boolean {
	const { refitLooks, refitTries, farReach } = ANNEAL_CONFIG;
	const { radius } = scene.problem.items[item];
	const holes = Array.from({ length: refitLooks }, () => {
		const from = anywhere(scene, random, item);
		const energy = placeInHole(scene, conditions, item, from, 2 * farReach, Infinity);
		return { energy, pose: scene.poseOf(item) };
	});
	const hopeful = holes.filter(({ energy }) => energy < ANNEAL_CONFIG.refitHope * conditions.itemCost);
	for (const { pose } of hopeful.sort((a, b) => a.energy - b.energy).slice(0, refitTries)) {
		scene.place(item, pose);
		if (!easeIn(scene, item) || findInterlocks(scene, scene.itemsNear(pose, radius, 1)).length) continue;
		scene.call.addToFreeSpace(item);
		return true;
	}
	scene.remove(item);
	return false;
}
