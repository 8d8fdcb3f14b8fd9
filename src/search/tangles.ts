// A spike through a wall pushes neither way, so the fields alone would let tangles stand in for room.
import type { World } from '../problem/world.js';
import { SEARCH_CONFIG } from './config.js';

/** Up to `most` tangled pairs among those of the items that are free to move, by their exact triangles. */
export function findTangles(world: World, most = Infinity): [number, number][] {
	const { call } = world;
	const tangles: [number, number][] = [];
	const pairCount = call.listPairs(0);
	call.evaluate();
	for (let slot = 0; slot < pairCount && tangles.length < most; slot++) {
		if (call.energyOfPair(slot) > 0 && call.isTangled(slot, SEARCH_CONFIG.partingMove))
			tangles.push(world.pairAt(slot));
	}
	return tangles;
}
