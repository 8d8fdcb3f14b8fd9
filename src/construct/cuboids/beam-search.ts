// Araya and Riff, "A beam search approach to the container loading search" (2014).

import { MoveFinder } from './moves.js';
import type { BlockMove, PartialFill } from './partial-fill.js';

const finder = new MoveFinder();

/** Takes the best-looking move until nothing more fits. */
export function fillGreedily(fill: PartialFill): PartialFill {
	for (let [move] = finder.find(fill, 1); move; [move] = finder.find(fill, 1)) fill.apply(move);
	return fill;
}

interface Branch {
	fill: PartialFill;
	/** The value that the fill reaches when it is filled greedily. */
	outlook: number;
}

/**
 * The fullest fill found by keeping `width` partial fills, trying about as many moves on each, and judging each move by
 * filling the rest greedily. Stops early once all boxes are in, or `deadline` steps are spent.
 */
export function beamSearch(empty: PartialFill, width: number, deadline: number): PartialFill {
	const { search } = empty;
	const trial = empty.clone();
	const best = fillGreedily(empty.clone());
	const rounding = 1e-9 * empty.table.value;
	let beam: Branch[] = [{ fill: empty, outlook: best.value }];
	while (beam.length > 0) {
		const options: (Branch & { move: BlockMove })[] = [];
		for (const { fill, outlook } of beam) {
			for (const [rank, move] of finder.find(fill, (fill === empty ? width : 1) * (width + 1)).entries()) {
				if (best.boxesLeft === 0 || search.spent > deadline || !search.hasWork()) return best;
				// The best-looking move is the one that the greedy fill took, so its outlook is known.
				if (rank === 0) {
					options.push({ fill, move, outlook });
					continue;
				}
				trial.copy(fill).apply(move);
				options.push({ fill, move, outlook: fillGreedily(trial).value });
				if (trial.value > best.value + rounding) best.copy(trial);
			}
		}
		options.sort((a, b) => (Math.abs(b.outlook - a.outlook) > rounding ? b.outlook - a.outlook : 0));
		// Equal outlooks mostly mean the same boxes in much the same layout, so repeats only get the places left over.
		const isRepeat = (k: number): boolean => k > 0 && options[k - 1].outlook - options[k].outlook <= rounding;
		beam = [...options.filter((_, k) => !isRepeat(k)), ...options.filter((_, k) => isRepeat(k))]
			.slice(0, width)
			.map(({ fill, move, outlook }) => {
				const next = fill.clone();
				next.apply(move);
				return { fill: next, outlook };
			});
	}
	return best;
}
