// Finds holes for a few items in a layout that is already exact. Tightening all of it again would take far longer,
// and would lock other items in turn.
import { easeIn } from '../exact/ease-in.js';
import { Random } from '../math/random.js';
import type { World } from '../problem/world.js';
import { hullVolumeOf } from './arrivals.js';
import { type Climate, climateAt, spacingOf } from './climate.js';
import { SEARCH_CONFIG } from './config.js';
import { anywhere, buildRoom, placeInHole } from './reinsert.js';
import { findLocks } from './tangles.js';

/** Takes the items out, and returns those that found another place. No other item moves. */
export function refit(world: World, items: number[], seed: number): number[] {
	const { problem } = world;
	const climate = climateAt(world, spacingOf(problem, world.save()), 1);
	const random = new Random(seed);
	world.configure(climate.held);
	// They stay in the room, or each would go back to where it was.
	buildRoom(world, climate);
	for (const item of items) world.remove(item);
	return items
		.toSorted((a, b) => hullVolumeOf(problem, b) - hullVolumeOf(problem, a))
		.filter((item) => fitInHole(world, climate, random, item));
}

function fitInHole(world: World, climate: Climate, random: Random, item: number): boolean {
	const { refitLooks, refitTries, farReach } = SEARCH_CONFIG;
	const { radius } = world.problem.items[item];
	const holes = Array.from({ length: refitLooks }, () => {
		const from = anywhere(world, random, item);
		const energy = placeInHole(world, climate, item, from, 2 * farReach, Infinity);
		return { energy, pose: world.poseOf(item) };
	});
	const hopeful = holes.filter(({ energy }) => energy < SEARCH_CONFIG.refitHope * climate.itemCost);
	for (const { pose } of hopeful.sort((a, b) => a.energy - b.energy).slice(0, refitTries)) {
		world.place(item, pose);
		if (!easeIn(world, item) || findLocks(world, world.itemsNear(pose, radius, 1)).length) continue;
		world.call.addToRoom(item);
		return true;
	}
	world.remove(item);
	return false;
}
