// An epoch of one annealing run on several workers. In each sweep they propose moves, and then one merges those into the layout.
import type { Chain, Snapshot } from '../anneal/chain.js';
import type { Epoch } from '../anneal/epoch.js';
import type { Assignment, Proposal } from '../anneal/speculation.js';
import { Random } from '../math/random.js';
import { isClosed } from '../model/container.js';
import { poseIn } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Executor } from '../runtime/executor.js';
import { isTimed } from './pacing.js';

export const SPECULATION = {
	/** With fewer items, or less work for each, too many moves get in each other's way. */
	leastItems: 100,
	leastWorkPerItem: 0.016,
	proposers: 4,
	/** A proposer's work in a sweep, as a multiple of the merge's. More keeps more workers busy, and loses more moves. */
	slice: 1.6,
	/** In a whole run, whatever its work, so that the items that join late are in before it ends. */
	leastSweeps: 28,
};

/** How many workers a run keeps busy. */
export const SPEED_UP = (1 + SPECULATION.proposers * SPECULATION.slice) / (1 + SPECULATION.slice);

/** Only under a time limit may the result depend on how many workers there are. A pair of runs keeps two busy. */
export const isWorthSharing = ({ items }: Problem, runWork: number, executor: Executor): boolean =>
	(!isTimed(executor) || executor.workers > 2) &&
	items.length >= SPECULATION.leastItems &&
	runWork >= SPECULATION.leastWorkPerItem * items.length;

/** Does what `annealEpoch` does, and returns the work that it took in all. */
export async function shareEpoch(
	problem: Problem,
	executor: Executor,
	start: Chain,
	{ from, to, work, seed }: Epoch,
): Promise<{ result: Chain; work: number }> {
	const { proposers, slice, leastSweeps } = SPECULATION;
	const random = new Random(seed);
	let [used, merges] = [0, 0];
	const mergeInto = async (chain: Chain, proposals: Proposal[], progress: number): Promise<Chain> => {
		const outcome = await executor
			.part(0)
			.run('merge', problem, chain, proposals, { progress, seed: random.below(2 ** 31), audit: merges++ === 0 });
		used += outcome.work;
		return outcome.result;
	};
	let merged = start.snapshot ? start : await mergeInto(start, [], from);
	for (let sweeps = Infinity; sweeps > 1 && !merged.isSolved; ) {
		const chain = merged;
		const snapshot = chain.snapshot as Snapshot;
		const affordable = (work - used) / ((1 + proposers * slice) * snapshot.work);
		sweeps = Math.max(1, Math.round(Math.max(affordable, leastSweeps * (to - snapshot.progress))));
		const assignments = assign(
			problem,
			chain,
			snapshot,
			random,
			Math.max(0, work - used) / sweeps / (proposers + 1 / slice),
		);
		const made = await Promise.all(
			assignments.map((each) => executor.part(1).run('propose', problem, chain.layout, snapshot, each)),
		);
		used += made.reduce((sum, each) => sum + each.work, 0);
		const progress = sweeps > 1 ? snapshot.progress + (to - snapshot.progress) / sweeps : to;
		merged = await mergeInto(
			chain,
			made.map(({ result }) => result),
			progress,
		);
	}
	if (to < 1 || merged.isSolved) return { result: merged, work: used };
	const closed = await executor.run('annealEpoch', problem, merged, { from: 1, to: 1, work: 0, seed });
	return { result: closed.result, work: used + closed.work };
}

/** Each proposer gets the items of one slab of the layout, so that few moves meet. */
function assign(
	problem: Problem,
	{ layout, prices }: Chain,
	{ due }: Snapshot,
	random: Random,
	work: number,
): Assignment[] {
	const { proposers } = SPECULATION;
	const axis = random.below(3);
	const inside = due
		.filter((item) => layout.present[item])
		.sort((a, b) => poseIn(layout, a)[axis] - poseIn(layout, b)[axis]);
	const outside = due.filter((item) => !layout.present[item]);
	return Array.from({ length: proposers }, (_, k) => {
		const slab = inside.slice((k * inside.length) / proposers, ((k + 1) * inside.length) / proposers);
		const absent = outside.filter((_, at) => at % proposers === k);
		// In a closed container most absent items stay so, and enter by ordinary moves.
		const [sources, waiting] = isClosed(problem.container) ? [[...slab, ...absent], []] : [slab, absent];
		return {
			sources,
			waiting: new Map(waiting.map((item) => [item, prices.get(item) ?? 1])),
			work,
			seed: random.below(2 ** 31),
		};
	});
}
