// Many copies of an item go into rows, layers and lattices. The search opens with them, because how good they are
// decides how much annealing is worth.
import { SECTIONS } from '../../decompose/sections.js';
import { Random } from '../../math/random.js';
import { product } from '../../math/vector.js';
import { isClosed, withFixedSides } from '../../model/container.js';
import { type Layout, type Packing, poseIn, scaleLayout } from '../../model/layout.js';
import { isBetter, isOptimal, lossOf } from '../../model/objective.js';
import { bySize, hasLoadLimits, needsStacks, subproblem } from '../../model/problem.js';
import { withLimits } from '../../model/state-problem.js';
import type { Executor } from '../../runtime/executor.js';
import { anneal, leastAnnealingWork } from '../annealing-runs.js';
import { firstWorkFor, packRegularly, productsOf, type RegularPacking, standingLoss } from '../regular-packing.js';
import type { Setting, Step, Strategy } from '../strategy.js';
import { REHEAT } from './reheat.js';

const PATTERNS = {
	/** The share of a later step's work that is for patterns. The rest is for annealing. */
	share: 0.5,
	/** An unrivalled pattern has at least this many copies. */
	manyCopies: 64,
	/** Blocks of several products with fewer copies seldom beat a jumble, and get at most this share of a time limit. */
	motleyShare: 0.2,
	/**
	 * It leaves the search this much work at level 0, or more if other kinds of item may find gaps, or the boxes pack
	 * within this factor of it.
	 */
	restWork: { usual: 0.05, hopeful: 3, within: 1.03 },
	/** No jumble of many items fills more of a box. */
	densestJumble: 0.8,
	/** A short annealing of a sample tells how well items jumble. They start this much farther apart than their boxes. */
	sample: { items: 24, work: 0.4, spread: 1.2 },
	/** By how much a jumble of all may beat the sample's; and sections, if the sample hardly beat its own boxes. */
	gain: { usual: 1.3, boxLike: 1.08 },
};

export interface FirstPatterns extends RegularPacking {
	work: number;
	/** The best packing so far, if no jumble is likely to come near it. */
	unrivalled?: Packing;
	/** In place of the search's own, if that is less. */
	unitWork: number;
}

/** Undefined for a problem without many copies. `rival` is the best packing without patterns. */
export async function firstPatterns(
	setting: Setting,
	executor: Executor,
	rival: Packing | undefined,
	onPacking: (packing: Packing | undefined) => void,
): Promise<FirstPatterns | undefined> {
	const { problem } = setting;
	const products = productsOf(problem);
	const work = firstWorkFor(problem.items.length);
	const isMotley = products.length > 1 && products.every(({ length }) => length < PATTERNS.manyCopies);
	if (!products.length || (isMotley && work > PATTERNS.motleyShare * executor.workLeft(1, 0))) return undefined;
	const record = rival ? standingLoss(rival) : Infinity;
	const found = await packRegularly(setting, executor, work, record);
	const { packing } = found;
	onPacking(packing);
	// The boxes of many copies are a pattern too.
	const best = packing && isBetter(problem, packing, rival) ? packing : rival;
	if (!best || !(await isUnrivalled(setting, best, executor))) return { ...found, work, unitWork: Infinity };
	const { usual, hopeful, within } = PATTERNS.restWork;
	const isMixed = problem.items.some(({ kind }) => kind !== problem.items[0].kind);
	const unitWork = isMixed || record < within * lossOf(problem, best) ? hopeful : usual;
	return { ...found, work, unrivalled: best, unitWork };
}

async function isUnrivalled(setting: Setting, packing: Packing, executor: Executor): Promise<boolean> {
	const { problem } = setting;
	const count = packing.present.filter(Boolean).length;
	if (count < PATTERNS.manyCopies || (packing.unstable.length && count <= SECTIONS.mostItems)) return false;
	// Level layers share their weight evenly, which no jumble does.
	if (hasLoadLimits(problem) && packing.isRegular) return true;
	// Among very many items, the room that a pattern leaves along the walls is too little to help a jumble.
	const isLarge = count > SECTIONS.mostItems;
	const loss = product(isLarge ? packing.extent : withFixedSides(problem.container, packing.extent)) / packing.value;
	if (isOptimal(problem, packing) || loss * PATTERNS.densestJumble < 1) return true;
	const { usual, boxLike } = PATTERNS.gain;
	const { annealed, boxed } = await sampleLosses(setting, executor);
	return loss * (isLarge && annealed * boxLike > boxed ? boxLike : usual) < annealed;
}

/** What a short annealing and a packing of boxes reach with a few of the items, in a box of any size. */
async function sampleLosses(setting: Setting, executor: Executor): Promise<{ annealed: number; boxed: number }> {
	const { problem: whole, shapes, seed } = setting;
	const { items: count, work, spread } = PATTERNS.sample;
	const all = bySize(whole);
	const items = Array.from({ length: count }, (_, k) => all[Math.floor(((k + 0.5) * all.length) / count)]);
	const bare = { ...subproblem(whole, items), container: { ...whole.container, padding: 0, maxAspect: 2 } };
	const problem = withLimits(bare, shapes, [Infinity, Infinity, Infinity]);
	const { result: boxes } = await executor.run('boxLayout', problem, { work: 0, seed: 0 });
	const random = new Random(seed);
	const melted = scaleLayout(boxes, [spread, spread, spread]);
	for (const [item, { turns }] of problem.items.entries()) {
		if (turns.freeAxis === 'any') poseIn(melted, item).set(random.rotation(), 3);
	}
	// With a record of 0, nothing is worth a proof.
	const incumbent = Promise.resolve(undefined);
	const step = { level: 0, work, random, executor, record: 0, incumbent, submit: (): void => {} };
	const annealing = { starts: [melted], from: 0, deferred: 0, work };
	const { loss } = await anneal({ ...setting, problem, boxes, verifyWork: 0 }, step, annealing);
	return { annealed: loss, boxed: lossOf(problem, boxes) };
}

/** Looks for more patterns, and lets annealing fit in what the best one leaves out or packs as boxes. */
export class Patterns implements Strategy {
	loss: number;
	readonly slope = REHEAT.slope;
	readonly leastWork: number;
	private start: Layout | undefined;
	private isComplete: boolean;

	constructor(
		private readonly setting: Setting,
		private readonly first: FirstPatterns,
	) {
		this.start = first.packing ?? first.layout;
		this.loss = first.packing ? standingLoss(first.packing) : Infinity;
		this.isComplete = first.isComplete;
		this.leastWork = Math.min(first.work / PATTERNS.share, leastAnnealingWork(setting));
	}

	async step(step: Step): Promise<void> {
		const { setting } = this;
		const { problem, verifyWork } = setting;
		const work = Math.min(PATTERNS.share * step.work, step.executor.workLeft(1, 2 * verifyWork));
		if (!this.isComplete && work > 2 * this.first.work) {
			const record = Math.min(step.record, 0.99 * this.loss);
			const { packing, isComplete } = await packRegularly(setting, step.executor, work, record);
			step.submit(Promise.resolve(packing));
			this.isComplete = isComplete;
			if (packing && standingLoss(packing) < this.loss) [this.start, this.loss] = [packing, standingLoss(packing)];
		}
		const rest = (1 - PATTERNS.share) * step.work;
		if (!this.start || needsStacks(problem) || rest < leastAnnealingWork(setting)) return;
		const { loss, proofs } = await anneal(setting, step, {
			starts: [this.start],
			from: REHEAT.from,
			deferred: 0,
			work: rest,
		});
		// In a closed box, overlaps can hide a whole item too many.
		const proven = isClosed(problem.container) ? await Promise.all(proofs) : undefined;
		const reached = proven?.map((packing) => (packing ? lossOf(problem, packing) : Infinity)) ?? [loss];
		this.loss = Math.min(this.loss, ...reached);
	}
}
