// Drives annealing runs from their starts to their proofs. Runs go in pairs, and after each epoch the worse of the two
// goes on from the better: Aldous and Vazirani's "go with the winners" (1994).
import { type Chain, startChain } from '../anneal/chain.js';
import { dueAt } from '../anneal/deferral.js';
import type { Epoch } from '../anneal/epoch.js';
import { sumOf } from '../api/weights.js';
import { Random } from '../math/random.js';
import { isClosed, withFixedSides } from '../model/container.js';
import { isSameLayout, type Layout, type Packing } from '../model/layout.js';
import { lossOf } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import type { Executor } from '../runtime/executor.js';
import { isTimed, proofReserve } from './pacing.js';
import { prove } from './proofs.js';
import { isWorthSharing, SPEED_UP, shareEpoch } from './shared-epoch.js';
import type { Setting, Step } from './strategy.js';

export const RUNS = {
	/** A run has this many epochs, or more so that none holds a worker for longer than `mostWork`. */
	epochs: { count: 8, mostWork: 1 },
	/** A run gains little from more work than this for each pair of items, and another run gains more. */
	longest: { perPair: 0.012, least: 2 },
	/**
	 * Where there is work for many, only the first share of the runs start afresh. The others go back to this point with
	 * the best layout: iterated local search (Lourenço et al., 2003). Without a time limit, so many teams go at once.
	 */
	again: { freshShare: 0.3, from: 0.18, abreast: 2 },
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

/** How many runs go side by side. Other sections keep the other workers busy, and one long run beats two short ones. */
export const teamSizeOf = ({ container }: Problem): number => (container.exitSide ? 1 : 2);

/** Into how many runs to divide this work. */
export function runCount(problem: Problem, work: number): number {
	const [{ length }, team] = [problem.items, teamSizeOf(problem)];
	const longest = Math.max(RUNS.longest.least, (RUNS.longest.perPair * length * length) / 2);
	return team * Math.max(1, Math.round(work / longest / team));
}

export interface Annealing {
	/** The runs take these in turn. */
	starts: Layout[];
	/** Where in the schedule to begin, from 0 to 1. */
	from: number;
	/** The share of the items' volume that the starts leave out. */
	deferred: number;
	work: number;
	/** For whole runs in an open box: the best end of earlier ones, which later runs go back to. */
	elite?: { layout: Layout | undefined };
}

/** Returns the lowest loss reached, the layout that has it, and the proofs that it has submitted. */
export async function anneal(
	setting: Setting,
	step: Step,
	{ starts, from, deferred, work, elite }: Annealing,
): Promise<{ loss: number; best?: Layout; proofs: Promise<Packing | undefined>[] }> {
	const { problem } = setting;
	const [count, size] = [runCount(problem, work), teamSizeOf(problem)];
	const runWork = ((1 - RUNS.proofShare) * work) / count;
	const run = (team: number, layouts: Layout[], at: number, seed: number): Promise<Layout[]> => {
		const chains = layouts.map((start) =>
			startChain({ ...start, extent: withFixedSides(problem.container, start.extent) }, deferred),
		);
		// Earlier teams go first, so that a time limit finds most of them ended and not all of them half done.
		return runTeam(setting, step.executor.part(1 + team), chains, { from: at, to: 1, work: runWork, seed });
	};
	const abreast = isTimed(step.executor) ? Math.ceil(step.executor.workers / size) : RUNS.again.abreast;
	const fresh = Math.max(abreast, Math.floor((RUNS.again.freshShare * count) / size));
	const teams: Promise<Layout[]>[] = [];
	for (let team = 0; team < count / size; team++) {
		const seed = step.random.below(2 ** 31);
		const own = Array.from({ length: size }, (_, k) => starts[(size * team + k) % starts.length]);
		const again = (ended: Layout[][]): Promise<Layout[]> => {
			const start = loosened(problem, lowest(problem, ended.flat().concat(elite?.layout ?? [])), deferred);
			return run(team, Array(size).fill(start), RUNS.again.from, seed);
		};
		const earlier = teams.slice(0, Math.max(fresh, team + 1 - abreast));
		teams.push(
			step.executor.watch(elite && team >= fresh ? Promise.all(earlier).then(again) : run(team, own, from, seed)),
		);
	}

	const proofs: Promise<Packing | undefined>[] = [];
	let best: Layout | undefined;
	for (const team of teams) {
		// A second proof uses a worker that would wait, and may succeed where the first fails. After an early round in
		// an open box, the next one is waiting.
		const isEarly = step.level < 0 && !step.isLast && !isClosed(problem.container);
		const ended = (await team).slice(0, isEarly ? 1 : 2);
		best = lowest(problem, ended.concat(best ?? []));
		const limit = RUNS.contender * Math.min(lossOf(problem, best), step.record);
		// Two runs that made no move since they parted have one layout.
		const isTwin = (k: number): boolean => k > 0 && isSameLayout(ended[k], ended[0]);
		for (const layout of ended.filter((each, k) => lossOf(problem, each) <= limit && !isTwin(k))) {
			const proof = prove(problem, step, layout, (RUNS.mostProof * work) / count);
			proofs.push(proof);
			step.submit(proof);
		}
	}
	if (elite && best) elite.layout = lowest(problem, [best].concat(elite.layout ?? []));
	return { loss: best ? lossOf(problem, best) : Infinity, best, proofs };
}

const lowest = (problem: Problem, layouts: Layout[]): Layout =>
	layouts.reduce((a, b) => (lossOf(problem, b) < lossOf(problem, a) ? b : a));

/** Without the small items, which join again as they would in any run. */
function loosened(problem: Problem, layout: Layout, deferred: number): Layout {
	const due = new Set(dueAt(problem, deferred, RUNS.again.from));
	return { ...layout, present: layout.present.map((isIn, item) => (due.has(item) ? isIn : 0)) };
}

/** `whole` is what each of the runs has to do. If a time limit would cut them off, they cool faster instead. */
async function runTeam(setting: Setting, executor: Executor, starts: Chain[], whole: Epoch): Promise<Layout[]> {
	const { problem } = setting;
	const random = new Random(whole.seed);
	const isShared = isWorthSharing(problem, whole.work, executor);
	const run = async (chain: Chain, epoch: Epoch): Promise<{ result: Chain; work: number }> =>
		isShared ? shareEpoch(problem, executor, chain, epoch) : executor.run('annealEpoch', problem, chain, epoch);
	const mostWork = isShared ? Infinity : RUNS.epochs.mostWork;
	const [team, reserve] = [starts.length, proofReserve(setting, executor)];

	for (let [chains, from, work] = [starts, whole.from, whole.work]; ; ) {
		const left = Math.max(0, Math.min(work, executor.workLeft(isShared ? team * SPEED_UP : team, reserve()) / team));
		const share = (1 - whole.from) / RUNS.epochs.count / (1 - from);
		const wanted = Math.max(leastEpochWork(setting), Math.min(share * left, mostWork));
		const [to, taken] = left < 1.5 * wanted ? [1, left] : [from + ((1 - from) * wanted) / left, wanted];
		const ended = await Promise.all(
			chains.map((chain) => run(chain, { from, to, work: taken, seed: random.below(2 ** 31) })),
		);
		const ranked = ended.map(({ result }) => result).sort((a, b) => a.score - b.score);
		if (to === 1) return ranked.map(({ layout }) => layout);
		if (ranked.some(({ isSolved }) => isSolved))
			return ranked.flatMap(({ isSolved, layout }) => (isSolved ? [layout] : []));
		const least = (RUNS.leastLeft * whole.work * (1 - to)) / (1 - whole.from);
		[chains, from, work] = [
			ranked.map(() => ranked[0]),
			to,
			Math.max(least, work - sumOf(ended, (each) => each.work) / team),
		];
	}
}
