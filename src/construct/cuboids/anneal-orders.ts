// A few boxes fill only containers whose sides are just the right sums of theirs, which a random choice seldom hits.
import { geometricMix } from '../../math/roots.js';
import { product, type Vec3 } from '../../math/vector.js';
import type { BoxSearch } from './box-search.js';
import { compact } from './compact.js';
import { BOX_CONFIG } from './config.js';
import { assignMembers } from './kinds.js';
import { SequenceTriple } from './sequence-triple.js';

/** Anneals layouts in a container that is free on all sides, from fresh starts and each for longer than the last. */
export function annealOrders(search: BoxSearch): void {
	const { share, firstMoves, growth } = BOX_CONFIG.orders;
	for (let moves = firstMoves * search.count * search.count; search.hasWork(share); moves *= growth) {
		cool(search, moves);
	}
}

function cool(search: BoxSearch, movesPerStage: number): void {
	const { share, stages, firstTemperature, lastTemperature } = BOX_CONFIG.orders;
	const triple = new SequenceTriple(search.kinds, search.random);
	// The cost is slow to ask for, and grows about as the volume does.
	const volumePerCost = product(search.ideal) / search.cost(search.ideal);
	let extent: Vec3 = [0, 0, 0];
	let cost = Infinity;
	for (let stage = 0; stage <= stages && search.hasWork(share); stage++) {
		const temperature = geometricMix(firstTemperature, lastTemperature, stage / stages);
		for (let move = 0; move < movesPerStage; move++) {
			const allowed = cost * (1 + temperature * search.random.exponential());
			triple.change();
			const next = triple.layOut(allowed * volumePerCost);
			if (next && next[0] === extent[0] && next[1] === extent[1] && next[2] === extent[2]) continue;
			const nextCost = next ? search.cost(next) : Infinity;
			if (!next || nextCost > allowed) {
				triple.undo();
				continue;
			}
			[extent, cost] = [next, nextCost];
			search.spent += 60;
			if (cost >= search.bestCost * (1 - BOX_CONFIG.tolerance)) continue;
			search.offer(compact(search, assignMembers(search.boxes, search.kinds, triple.placements())));
		}
		search.spent += movesPerStage * (14 + 0.2 * search.count * search.count);
	}
}
