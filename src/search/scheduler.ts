// The search for one problem is a fixed sequence of rounds that grow geometrically, in the manner of Luby, Sinclair and
// Zuckerman's restarts (1993). Every decision rests on counted work and on finished steps, so the sequence is the same
// on any number of workers. A budget only says where it is cut.
import { Random } from '../math/random.js';
import type { Packing } from '../model/layout.js';
import { fullestSteady, headroomOf, isBetter, isOptimal, lossBound, lossOf } from '../model/objective.js';
import type { Executor } from '../runtime/executor.js';
import { allot, type Entry, lagBehindGoal, type Standing } from './allot.js';
import { openSearch } from './opening.js';
import { isHurried, PACING, paceOf } from './pacing.js';
import { expectedProofWork } from './proofs.js';
import type { Brief, Setting, Step, Strategy } from './strategy.js';

type Proof = Promise<Packing | undefined>;

/** No strategy can afford a step at a lower level. */
export const FIRST_LEVEL = -4;

/** A loss that falls by less than this factor has stalled. */
const LEAST_GAIN = 0.9999;

export class Search {
	/** The best packing of all steps that have begun, once they are proven. */
	result: Proof = Promise.resolve(undefined);
	/** Resolves, if ever, with the first packing in the sequence that cannot be bettered. */
	readonly optimum: Promise<Packing>;
	/** Gets each better packing as soon as it is proven. Their order depends on the workers' speed. */
	onBest: ((best: Packing) => void) | undefined;
	/** The fullest of the committed packings in which every item stands. */
	steady: Packing | undefined;
	/** Of the steps that have begun. */
	work = 0;
	setting: Setting | undefined;
	isSolved = false;
	private best: Packing | undefined;
	private entries: Entry[] = [];
	private nextLevel: number;
	private stepCount = 0;
	private record = Infinity;
	/** Rounds since the record last fell. */
	private stalls = 0;
	/** The result as it stood a round ago, which is proven by now. */
	private earlier = this.result;
	private resolveOptimum!: (packing: Packing) => void;

	constructor(
		readonly brief: Brief,
		private readonly portfolio: (setting: Setting) => Strategy[],
		firstLevel = FIRST_LEVEL,
	) {
		this.nextLevel = firstLevel;
		this.optimum = new Promise((resolve) => {
			this.resolveOptimum = resolve;
		});
	}

	/** The lowest loss so far, proven or not. */
	get loss(): number {
		return Math.min(this.record, ...this.rivals.map(({ loss }) => loss));
	}

	/** How many levels short of its pace the search for a place for every item is. Infinity if there is no hope. */
	get lagBehindComplete(): number {
		const aimed = this.entries.filter(({ strategy }) => strategy.goal !== undefined);
		return Math.min(...aimed.map((entry) => lagBehindGoal(entry, this.standing(this.nextLevel, Infinity))));
	}

	/** Searches up to this level, or until it has an optimum, and returns the best packing. */
	finish(level: number, executor: Executor): Proof {
		if (this.isSolved) return this.optimum;
		const own = executor.part();
		const searched = this.advanceTo(level, own).then(() => this.result);
		return Promise.race([this.optimum, searched]).finally(() => own.cancel());
	}

	/** Resolves when the rounds up to this level are over, though some proofs may not be. */
	async advanceTo(level: number, executor: Executor): Promise<void> {
		if (!this.setting) await this.open(executor);
		for (; this.nextLevel <= level; this.nextLevel++) {
			const proven = await this.earlier;
			if (!executor.hasTime) return;
			if (proven && isOptimal(this.brief.problem, proven)) return;
			const headroom = proven ? headroomOf(this.brief.problem, proven) : Infinity;
			const setting = this.setting as Setting;
			const pace = paceOf(setting, executor, this.nextLevel, level);
			this.nextLevel = pace.level;
			// Each round without a gain halves what is expected of the next.
			await this.round(this.standing(pace.level, headroom / 2 ** this.stalls), pace.share, executor);
			if (pace.share === 1) continue;
			await this.result;
			if (!executor.workLeft(1, expectedProofWork(setting))) level = pace.level;
		}
	}

	private async open(executor: Executor): Promise<void> {
		const { setting, packings } = await openSearch(this.brief, executor.part(this.stepCount++), (packing) =>
			this.offer(packing),
		);
		this.setting = setting;
		this.work += 2 * setting.verifyWork;
		this.record = Math.min(...[setting.boxes, ...packings].map((layout) => lossOf(setting.problem, layout)));
		this.commit(Promise.resolve(packings), executor);
		this.earlier = this.result;
		const first = await this.result;
		if (!first || !isOptimal(setting.problem, first)) {
			this.entries = this.portfolio(setting).map((strategy) => ({ strategy, level: undefined, stalls: 0 }));
		}
	}

	/** `share` is how much of the round's work there is time for. */
	private async round(standing: Standing, share: number, executor: Executor): Promise<void> {
		const { record, result: incumbent } = this;
		const isLast = share < 1;
		const allotted = allot(this.entries, standing).filter(
			({ level, work }, _, [lead]) =>
				!(isLast || isHurried(executor)) || level === lead.level || share * work > PACING.warmUp,
		);
		const losses = allotted.map(({ entry }) => entry.strategy.loss);
		const steps = allotted.map(({ entry, level, work }) => {
			const proofs: Proof[] = [];
			const step: Step = {
				level,
				work: share * work,
				isLast,
				random: new Random(this.brief.seed, this.entries.indexOf(entry), level),
				executor: executor.part(this.stepCount++),
				record: Math.min(record, this.brief.ceiling ?? Infinity),
				incumbent,
				show: (packing) => this.offer(packing),
				submit: (proof) => proofs.push(executor.watch(proof.then((packing) => this.offer(packing)))),
			};
			entry.level = level;
			this.work += step.work;
			const stepped = executor.watch(entry.strategy.step(step));
			this.commit(
				stepped.then(() => Promise.all(proofs)),
				executor,
			);
			return stepped;
		});
		if (!steps.length) return;
		await Promise.all(steps);
		for (const [k, { entry }] of allotted.entries())
			entry.stalls = entry.strategy.loss < LEAST_GAIN * losses[k] ? 0 : entry.stalls + 1;
		this.earlier = incumbent;
		this.record = this.loss;
		this.stalls = this.record < LEAST_GAIN * record ? 0 : this.stalls + 1;
	}

	/** Results count in the order of their steps, whichever is proven first. */
	private commit(packings: Promise<(Packing | undefined)[]>, executor: Executor): void {
		const { problem } = this.brief;
		const committed = this.result.then(async (before) => {
			if (before && isOptimal(problem, before)) return before;
			const found = await packings;
			this.steady = fullestSteady([this.steady, ...found]);
			const best = found.reduce((a, b) => (b && isBetter(problem, b, a) ? b : a), before);
			this.isSolved = best !== undefined && isOptimal(problem, best);
			if (this.isSolved) this.resolveOptimum(best as Packing);
			return best;
		});
		this.result = executor.watch(committed);
	}

	private offer(packing: Packing | undefined): Packing | undefined {
		if (packing && isBetter(this.brief.problem, packing, this.best)) {
			this.best = packing;
			this.onBest?.(packing);
		}
		return packing;
	}

	private get rivals(): Strategy[] {
		return this.entries.map(({ strategy }) => strategy).filter(({ goal }) => goal === undefined);
	}

	private standing(level: number, headroom: number): Standing {
		const { problem, unitWork } = this.setting as Setting;
		return {
			level,
			unitWork,
			itemCount: problem.items.length,
			record: this.record,
			bound: lossBound(problem),
			headroom,
		};
	}
}
