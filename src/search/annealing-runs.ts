// Drives annealing runs from their starts to their proofs. Runs go in pairs, and after each epoch the worse of the two
// goes on from the better: Aldous and Vazirani's "go with the winners" (1994).
import { type Chain, startChain } from '../anneal/chain.js';
import type { Epoch } from '../anneal/epoch.js';
import { Random } from '../math/random.js';
import { isClosed, withFixedSides } from '../model/container.js';
import { isSameLayout, type Layout, type Packing } from '../model/layout.js';
import { lossOf } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import type { Executor } from '../runtime/executor.js';
import { proofReserve } from './pacing.js';
import { prove } from './proofs.js';
import { isWorthSharing, SPEED_UP, shareEpoch } from './shared-epoch.js';
import type { Setting, Step } from './strategy.js';

export const RUNS = {
	/** A run has this many epochs, or more so that none holds a worker for longer than `mostWork`. */
	epochs: { count: 8, mostWork: 1 },
	/** A run gains little from more work than this for each pair of items, and another run gains more. */
	longest: { perPair: 0.016, least: 3 },
	/** Insertions make an epoch overrun. The later ones still get this share of their work, as they clear the overlaps. */
	leastLeft: 0.6,
	/** The share of a run's work that is for its proof. */
	proofShare: 0.1,
	/** The share that a proof may take, as on dense meshes, before its compaction skips rounds. */
	mostProof: 0.35,
	/** An epoch, and a proof, take at least the work of some verifications, or some for each item. */
	least: { verifications: 5, perItem: 0.0012, base: 0.01 },
	/** A layout is proven if its loss is within this factor of the record. Proofs differ by about that much. */
	contender: 1.02,
};

function leastEpochWork({ problem, verifyWork }: Setting): number {
	const { verifications, perItem, base } = RUNS.least;
	return base + Math.max(verifications * verifyWork, perItem * problem.items.length);
}

export const leastAnnealingWork = (setting: Setting): number => 2 * leastEpochWork(setting);

/** Into how many runs to divide this work. */
export function runCount({ items: { length } }: Problem, work: number): number {
	const longest = Math.max(RUNS.longest.least, (RUNS.longest.perPair * length * length) / 2);
	return 2 * Math.max(1, Math.round(work / longest / 2));
}

export interface Annealing {
	/** The runs take these in turn. */
	starts: Layout[];
	/** Where in the schedule to begin, from 0 to 1. */
	from: number;
	/** The share of the items' volume that the starts leave out. */
	deferred: number;
	work: number;
}

/** Returns the lowest loss reached, the layout that has it, and the proofs that it has submitted. */
export async function anneal(
	setting: Setting,
	step: Step,
	{ starts, from, deferred, work }: Annealing,
): Promise<{ loss: number; best?: Layout; proofs: Promise<Packing | undefined>[] }> {
	const { problem } = setting;
	const count = runCount(problem, work);
	const chainOf = (run: number): Chain => {
		const start = starts[run % starts.length];
		return startChain({ ...start, extent: withFixedSides(problem.container, start.extent) }, deferred);
	};
	// Earlier pairs go first, so that a time limit finds most of them ended and not all of them half done.
	const pairs = Array.from({ length: count / 2 }, (_, pair) => {
		const course = { from, to: 1, work: ((1 - RUNS.proofShare) * work) / count, seed: step.random.below(2 ** 31) };
		return runPair(setting, step.executor.part(1 + pair), [chainOf(2 * pair), chainOf(2 * pair + 1)], course);
	});

	const proofs: Promise<Packing | undefined>[] = [];
	let loss = Infinity;
	let best: Layout | undefined;
	for (const pair of pairs) {
		// A second proof uses a worker that would wait, and may succeed where the first fails. A section has neither
		// need, and after an early round in an open box the next one is waiting.
		const isEarly = step.level < 0 && !step.isLast && !isClosed(problem.container);
		const ended = (await pair).slice(0, problem.container.exitSide || isEarly ? 1 : 2).map(({ layout }) => layout);
		loss = Math.min(loss, ...ended.map((layout) => lossOf(problem, layout)));
		const losses = ended.map((layout) => lossOf(problem, layout));
		best = ended[losses.indexOf(loss)] ?? best;
		// Two runs that made no move since they parted have one layout.
		const isTwin = (k: number): boolean => k > 0 && isSameLayout(ended[k], ended[0]);
		const contenders = ended.filter((_, k) => losses[k] <= RUNS.contender * Math.min(loss, step.record) && !isTwin(k));
		for (const layout of contenders) {
			const proof = prove(problem, step, layout, (RUNS.mostProof * work) / count);
			proofs.push(proof);
			step.submit(proof);
		}
	}
	return { loss, best, proofs };
}

/** `whole` is what each of the two runs has to do. If a time limit would cut them off, they cool faster instead. */
async function runPair(setting: Setting, executor: Executor, starts: Chain[], whole: Epoch): Promise<Chain[]> {
	const { problem } = setting;
	const random = new Random(whole.seed);
	const isShared = isWorthSharing(problem, whole.work, executor);
	const run = async (chain: Chain, epoch: Epoch): Promise<{ result: Chain; work: number }> =>
		isShared ? shareEpoch(problem, executor, chain, epoch) : executor.run('annealEpoch', problem, chain, epoch);
	const mostWork = isShared ? Infinity : RUNS.epochs.mostWork;
	const reserve = proofReserve(setting, executor);

	for (let [chains, from, work] = [starts, whole.from, whole.work]; ; ) {
		const left = Math.max(0, Math.min(work, executor.workLeft(isShared ? 2 * SPEED_UP : 2, reserve()) / 2));
		const share = (1 - whole.from) / RUNS.epochs.count / (1 - from);
		const wanted = Math.max(leastEpochWork(setting), Math.min(share * left, mostWork));
		const [to, taken] = left < 1.5 * wanted ? [1, left] : [from + ((1 - from) * wanted) / left, wanted];
		const ended = await Promise.all(
			chains.map((chain) => run(chain, { from, to, work: taken, seed: random.below(2 ** 31) })),
		);
		const [better, worse] = ended.map(({ result }) => result).sort((a, b) => a.score - b.score);
		if (to === 1) return [better, worse];
		if (better.isSolved || worse.isSolved) return [better, worse].filter(({ isSolved }) => isSolved);
		const least = (RUNS.leastLeft * whole.work * (1 - to)) / (1 - whole.from);
		[chains, from, work] = [[better, better], to, Math.max(least, work - (ended[0].work + ended[1].work) / 2)];
	}
}
