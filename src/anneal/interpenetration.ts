// A spike through a wall pushes neither way, and two linked rings do not overlap at all. The fields would let
// either stand in for room, so the search asks the exact triangles.

import type { CollisionScene } from '../collision/scene.js';
import { DISASSEMBLY_CONFIG } from '../constraints/disassembly/config.js';
import { disassemble } from '../constraints/disassembly/disassemble.js';
import { areInterlocked } from '../constraints/disassembly/exits.js';
import { downOf } from '../model/problem.js';
import { ANNEAL_CONFIG } from './config.js';

/**
 * The smaller items of up to `most` tangled or linked pairs, among the pairs of the items that are free to move.
 * Pairs that passed before are trusted until they have moved some way.
 */
export function findInterpenetrations(scene: CollisionScene, most = Infinity): number[] {
	const { call, problem } = scene;
	const down = problem.loadFrom === 'top' ? downOf(problem) : undefined;
	const { trust } = ANNEAL_CONFIG;
	const tangled = new Set<number>();
	const pairCount = call.listPairs(0);
	call.evaluate();
	for (let slot = 0; slot < pairCount && tangled.size < most; slot++) {
		const [smaller, larger] = scene.pairAt(slot);
		const mayCross = call.energyOfPair(slot) > 0;
		if (!(mayCross || problem.loadFrom) || call.isApproved(slot, trust) || call.hullsPart(slot, trust)) continue;
		if (mayCross && call.interpenetrates(slot, DISASSEMBLY_CONFIG.partingMove)) tangled.add(smaller);
		else if (problem.loadFrom && areInterlocked(scene, smaller, larger, down)) tangled.add(smaller);
		else call.approve(slot);
	}
	return [...tangled];
}

/** Takes every pair for untangled where it is. */
export function approveAll({ call }: CollisionScene): void {
	call.letAllMove();
	for (let slot = call.listPairs(0) - 1; slot >= 0; slot--) call.approve(slot);
}

/** Items without which the others `among` could be unloaded. Several items can lock although no two of them do. */
export function findInterlocks(scene: CollisionScene, among = scene.presentItems): number[] {
	return scene.problem.loadFrom ? disassemble(scene, downOf(scene.problem), among).locked : [];
}
