// New places for items that the exact stage gave up on, in a container that can still grow.
import { Random } from '../math/random.js';
import type { World } from '../problem/world.js';
import { anneal } from './anneal.js';
import { admit } from './arrivals.js';
import { Budget } from './budget.js';
import { climateAt, spacingOf } from './climate.js';
import { SEARCH_CONFIG } from './config.js';
import { buildRoom } from './reinsert.js';
import { approveAll } from './tangles.js';

/** Forces holes open for absent items, away from their `former` poses if they jammed there, and anneals for a while. */
export function rehouse(
	world: World,
	former: Map<number, Float64Array>,
	jammed: boolean,
	seconds: number,
	seed: number,
): void {
	const spacing = spacingOf(world.problem, world.save());
	const climate = climateAt(world, spacing, 1);
	// They stay in the room, or each would go back to where it was.
	if (jammed) for (const [item, pose] of former) world.place(item, pose);
	world.configure(climate.held);
	buildRoom(world, climate);
	for (const item of former.keys()) world.remove(item);
	approveAll(world);
	admit(world, climate, new Random(seed), [...former.keys()], true);
	const stretch = {
		layout: world.save(),
		spacing,
		from: SEARCH_CONFIG.healingFrom,
		to: 1,
		deferred: 0,
		trusted: true,
		seeds: [seed],
	};
	anneal(world, stretch, new Budget(world.call, { seconds, byClock: false }));
}
