import { AXES } from '../math/vector.js';
import type { World } from '../problem/world.js';
import { boundsOf } from './bounds.js';
import { EXACT_CONFIG } from './config.js';
import { CLEAR } from './tighten.js';

/**
 * Moves one item of an exact layout, and no other, until it is clear of its neighbours and within the walls.
 * Returns whether that worked. If not, it is left where it got stuck.
 */
export function easeIn(world: World, item: number): boolean {
	const { call, extent } = world;
	const { wallStiffness, leastDepth, partingMove, easingRounds, easingGap: gap, easingFreedom: freedom } = EXACT_CONFIG;
	const isInside = (): boolean => {
		const { low, high } = boundsOf(world, item);
		return AXES.every((axis) => Math.max(high[axis], -low[axis]) <= extent[axis] / 2);
	};
	world.configure({
		exact: 1,
		gap,
		tether: 0.4 * freedom,
		wallStiffness,
		leastDepth,
		thickDepth: leastDepth,
		cacheReach: gap,
	});
	world.free([item]);
	let lastStrain = Infinity;
	for (let round = 0; round < easingRounds; round++) {
		let isClear = true;
		for (let slot = call.listPairs(freedom / 2) - 1; slot >= 0; slot--) {
			if (call.updateContacts(slot, freedom, partingMove) !== CLEAR) isClear = false;
		}
		if (isClear && isInside()) return true;
		call.relax(EXACT_CONFIG.stepsPerRound, freedom / 3, 1e-4 * gap * gap);
		const strain = call.overlapEnergy();
		if (strain > 0.7 * lastStrain && strain > 4 * gap * gap) return false;
		lastStrain = strain;
	}
	return false;
}
