// A spike through a wall pushes neither way, and two linked rings do not overlap at all. The fields would let
// either stand in for room, so the search asks the exact triangles.

import { LOADING_CONFIG } from '../loading/config.js';
import { areLocked } from '../loading/exits.js';
import { takeApart } from '../loading/take-apart.js';
import { downOf } from '../problem/problem.js';
import type { World } from '../problem/world.js';
import { SEARCH_CONFIG } from './config.js';

/**
 * The smaller items of up to `most` tangled or linked pairs, among the pairs of the items that are free to move.
 * Pairs that passed before are trusted until they have moved some way.
 */
export function findTangles(world: World, most = Infinity): number[] {
	const { call, problem } = world;
	const down = problem.loadFrom === 'top' ? downOf(problem) : undefined;
	const { trust } = SEARCH_CONFIG;
	const tangled = new Set<number>();
	const pairCount = call.listPairs(0);
	call.evaluate();
	for (let slot = 0; slot < pairCount && tangled.size < most; slot++) {
		const [smaller, larger] = world.pairAt(slot);
		const mayCross = call.energyOfPair(slot) > 0;
		if (!(mayCross || problem.loadFrom) || call.isApproved(slot, trust) || call.hullsPart(slot, trust)) continue;
		if (mayCross && call.isTangled(slot, LOADING_CONFIG.partingMove)) tangled.add(smaller);
		else if (problem.loadFrom && areLocked(world, smaller, larger, down)) tangled.add(smaller);
		else call.approve(slot);
	}
	return [...tangled];
}

/** Takes every pair for untangled where it is. */
export function approveAll({ call }: World): void {
	call.letAllMove();
	for (let slot = call.listPairs(0) - 1; slot >= 0; slot--) call.approve(slot);
}

/** Items without which the others `among` could be unloaded. Several items can lock although no two of them do. */
export function findLocks(world: World, among = world.presentItems): number[] {
	return world.problem.loadFrom ? takeApart(world, downOf(world.problem), among).locked : [];
}
