import { boundsOf } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { AXES } from '../math/vector.js';
import { CLEAR } from './compact.js';
import { EXACT_CONFIG } from './config.js';

/**
 * Moves one item of an exact layout, and no other, until it is clear of its neighbours and within the walls.
 * Returns whether that worked. If not, it is left where it got stuck.
 */
export function easeIn(scene: CollisionScene, item: number): boolean {
	const { call, extent } = scene;
	const {
		wallStiffness,
		leastDepth,
		partingMove,
		easingRounds,
		easingGap: gap,
		easingTrustRadius: trustRadius,
	} = EXACT_CONFIG;
	const isInside = (): boolean => {
		const { low, high } = boundsOf(scene, item);
		return AXES.every((axis) => Math.max(high[axis], -low[axis]) <= extent[axis] / 2);
	};
	scene.configure({
		exact: 1,
		gap,
		trustRadius: 0.4 * trustRadius,
		wallStiffness,
		leastDepth,
		thickDepth: leastDepth,
		cacheReach: gap,
	});
	scene.free([item]);
	let lastStrain = Infinity;
	for (let round = 0; round < easingRounds; round++) {
		let isClear = true;
		for (let slot = call.listPairs(trustRadius / 2) - 1; slot >= 0; slot--) {
			if (call.updateContacts(slot, trustRadius, partingMove) !== CLEAR) isClear = false;
		}
		if (isClear && isInside()) return true;
		call.relax(EXACT_CONFIG.stepsPerRound, trustRadius / 3, 1e-4 * gap * gap);
		const strain = call.overlapEnergy();
		if (strain > 0.7 * lastStrain && strain > 4 * gap * gap) return false;
		lastStrain = strain;
	}
	return false;
}
