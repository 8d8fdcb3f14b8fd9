// Araya and Riff, "A beam search approach to the container loading problem" (2014).
import type { Load, Move } from './load.js';
import { MoveFinder } from './moves.js';

const finder = new MoveFinder();

/** Takes the best-looking move until nothing more fits. */
export function fillGreedily(load: Load): Load {
	for (let [move] = finder.find(load, 1); move; [move] = finder.find(load, 1)) load.apply(move);
	return load;
}

interface Branch {
	load: Load;
	/** The value that the load reaches when it is filled greedily. */
	outlook: number;
}

/**
 * The fullest load found by keeping `width` partial loads, trying about as many moves on each, and judging each move by
 * filling the rest greedily. Stops early once all boxes are in, or `deadline` steps are spent.
 */
export function beamSearch(empty: Load, width: number, deadline: number): Load {
	const { problem } = empty;
	const trial = empty.clone();
	const best = fillGreedily(empty.clone());
	const rounding = 1e-9 * empty.table.value;
	let beam: Branch[] = [{ load: empty, outlook: best.value }];
	while (beam.length > 0) {
		const options: (Branch & { move: Move })[] = [];
		for (const { load, outlook } of beam) {
			for (const [rank, move] of finder.find(load, (load === empty ? width : 1) * (width + 1)).entries()) {
				if (best.boxesLeft === 0 || problem.used > deadline) return best;
				// The best-looking move is the one that the greedy fill took, so its outlook is known.
				if (rank === 0) {
					options.push({ load, move, outlook });
					continue;
				}
				trial.copy(load).apply(move);
				options.push({ load, move, outlook: fillGreedily(trial).value });
				if (trial.value > best.value + rounding) best.copy(trial);
			}
		}
		options.sort((a, b) => (Math.abs(b.outlook - a.outlook) > rounding ? b.outlook - a.outlook : 0));
		// Equal outlooks mostly mean the same boxes in much the same layout, so repeats only get the places left over.
		const isRepeat = (k: number): boolean => k > 0 && options[k - 1].outlook - options[k].outlook <= rounding;
		beam = [...options.filter((_, k) => !isRepeat(k)), ...options.filter((_, k) => isRepeat(k))]
			.slice(0, width)
			.map(({ load, move, outlook }) => {
				const next = load.clone();
				next.apply(move);
				return { load: next, outlook };
			});
	}
	return best;
}
