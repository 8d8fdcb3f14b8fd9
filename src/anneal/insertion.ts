// Large items are arranged first, and smaller ones join as the layout cools. Small items mostly end up in gaps,
// and while they are away the large ones move more freely and each move costs less.

import type { CollisionScene } from '../collision/scene.js';
import { appendOutside } from '../construct/append.js';
import type { Random } from '../math/random.js';
import { isFixed } from '../model/container.js';
import type { Problem } from '../model/problem.js';
import { ANNEAL_CONFIG } from './config.js';
import { anywhere, buildFreeSpace } from './holes.js';
import type { Conditions } from './schedule.js';
import { tryMove } from './try-move.js';

export function hullVolumeOf({ items, shapes }: Problem, item: number): number {
	const { shape, radius } = items[item];
	// Flat items still differ in size.
	return (shapes[shape].hull.volume + 0.01) * radius * radius * radius;
}

/** The items that can fit, largest first. */
export function bySize(problem: Problem): number[] {
	return [...problem.items.keys()]
		.filter((item) => problem.items[item].orientations.length)
		.sort((a, b) => hullVolumeOf(problem, b) - hullVolumeOf(problem, a));
}

/** The items that should be in the layout at this point of the cooling, if `deferred` of the volume starts outside. */
export function dueAt(problem: Problem, order: number[], deferred: number, cooled: number): number[] {
	const left = Math.max(0, 1 - cooled / ANNEAL_CONFIG.allInBy);
	if (deferred * left === 0) return order;
	let volume = (1 - deferred * left * left) * order.reduce((sum, item) => sum + hullVolumeOf(problem, item), 0);
	return order.filter((item) => {
		const isDue = volume > 0;
		volume -= hullVolumeOf(problem, item);
		return isDue;
	});
}

/** Brings in absent items, each to a hole if one can be forced open, or unless it may wait, to the end of an auto side. */
export function admit(
	scene: CollisionScene,
	conditions: Conditions,
	random: Random,
	waiting: number[],
	mayWait: boolean,
): void {
	const { problem } = scene;
	const { mostAdmissionCost } = ANNEAL_CONFIG;
	const costs = [isFixed(problem.container) ? 0 : 1];
	while (costs[0] && costs[costs.length - 1] < mostAdmissionCost)
		costs.push(costs[costs.length - 1] * conditions.admissionGrowth);
	for (const item of waiting) {
		const { radius } = problem.items[item];
		const fits = costs.some((cost) => {
			const from = anywhere(scene, random, item);
			const allowed = cost * conditions.itemCost * radius;
			return tryMove(scene, conditions, { out: [], in: [{ item, from, reach: 2 * ANNEAL_CONFIG.farReach }] }, allowed);
		});
		if (fits || mayWait) continue;
		appendOutside(scene, [item]);
		buildFreeSpace(scene, conditions);
	}
}
