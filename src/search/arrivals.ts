// Large items are arranged first, and smaller ones join as the layout cools. Small items mostly end up in gaps,
// and while they are away the large ones move more freely and each move costs less.

import type { Random } from '../math/random.js';
import { isFixed } from '../problem/container.js';
import type { Problem } from '../problem/problem.js';
import type { World } from '../problem/world.js';
import { appendOutside } from './append.js';
import type { Climate } from './climate.js';
import { SEARCH_CONFIG } from './config.js';
import { anywhere, buildRoom } from './reinsert.js';
import { tryMove } from './try-move.js';

export function hullVolumeOf({ items, shapes }: Problem, item: number): number {
	const { shape, radius } = items[item];
	// Flat items still differ in size.
	return (shapes[shape].hull.volume + 0.01) * radius * radius * radius;
}

/** The items that can fit, largest first. */
export function bySize(problem: Problem): number[] {
	return [...problem.items.keys()]
		.filter((item) => problem.items[item].stances.length)
		.sort((a, b) => hullVolumeOf(problem, b) - hullVolumeOf(problem, a));
}

/** The items that should be in the layout at this point of the cooling, if `deferred` of the volume starts outside. */
export function dueAt(problem: Problem, order: number[], deferred: number, cooled: number): number[] {
	const left = Math.max(0, 1 - cooled / SEARCH_CONFIG.allInBy);
	if (deferred * left === 0) return order;
	let volume = (1 - deferred * left * left) * order.reduce((sum, item) => sum + hullVolumeOf(problem, item), 0);
	return order.filter((item) => {
		const isDue = volume > 0;
		volume -= hullVolumeOf(problem, item);
		return isDue;
	});
}

/** Brings in absent items, each to a hole if one can be forced open, or unless it may wait, to the end of an auto side. */
export function admit(world: World, climate: Climate, random: Random, waiting: number[], mayWait: boolean): void {
	const { problem } = world;
	const { mostAdmissionCost } = SEARCH_CONFIG;
	const costs = [isFixed(problem.container) ? 0 : 1];
	while (costs[0] && costs[costs.length - 1] < mostAdmissionCost)
		costs.push(costs[costs.length - 1] * climate.admissionGrowth);
	for (const item of waiting) {
		const { radius } = problem.items[item];
		const fits = costs.some((cost) => {
			const from = anywhere(world, random, item);
			const allowed = cost * climate.itemCost * radius;
			return tryMove(world, climate, { out: [], in: [{ item, from, reach: 2 * SEARCH_CONFIG.farReach }] }, allowed);
		});
		if (fits || mayWait) continue;
		appendOutside(world, [item]);
		buildRoom(world, climate);
	}
}
