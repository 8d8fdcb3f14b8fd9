import type { ResolvedOptions } from '../api/options.js';
import type { Effort } from '../api/types.js';
import type { Stack } from '../construct/stacks.js';
import { Random } from '../math/random.js';
import { containerVolume, isFixed } from '../model/container.js';
import { isBetter, isDenser, type Packing } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Crew } from '../runtime/pool.js';
import type { Proven } from '../runtime/tasks.js';
import type { Allowance } from './budget.js';
import { EFFORT_LEVELS, effortSeconds, graceSeconds, PLAN } from './plan.js';

/** No packing is looked for beyond this share of the items' own volume. */
const PERFECT = 1.0005;

/** One search in progress: its lanes, its time, and the best proven packing so far. */
export class Run {
	best: Packing | undefined;
	onBest: (() => void) | undefined;
	/** What one verification takes, which sets the scale of the exact stage. */
	verifySeconds = 0;
	/** False once one lane has the result of the latest cooling. The others are then not worth passing the limit for. */
	deservesGrace = true;
	/** The sets of copies that nest. */
	stacks: Stack[] = [];
	readonly effort: Effort;
	readonly lanes: number;
	readonly rounds: number;
	readonly byClock: boolean;
	private readonly seconds: number;
	private secondsCounted = 0;
	private seedsDrawn = 0;
	private isComplete = false;

	/** `startedAt` is when the time limit began to run, by `performance.now()`. */
	constructor(
		readonly pool: Crew,
		readonly problem: Problem,
		private readonly options: Pick<ResolvedOptions, 'effort' | 'seed' | 'timeLimit'> & { lanes?: number },
		private readonly startedAt: number,
		/** In place of the options' own, for a run that is part of a larger job. */
		seconds?: number,
	) {
		const level = EFFORT_LEVELS[options.effort];
		this.byClock = options.timeLimit !== undefined;
		this.seconds = seconds ?? options.timeLimit ?? effortSeconds(options.effort, problem.items.length);
		this.lanes = options.lanes ?? (this.byClock ? pool.size : level.lanes);
		this.effort = options.effort;
		this.rounds = level.rounds;
	}

	get secondsLeft(): number {
		return this.seconds - (this.byClock ? (performance.now() - this.startedAt) / 1000 : this.secondsCounted);
	}

	get fraction(): number {
		return this.isComplete ? 1 : Math.min(1, 1 - this.secondsLeft / this.seconds);
	}

	get isOverdue(): boolean {
		return this.byClock && -this.secondsLeft > (this.deservesGrace ? graceSeconds(this.seconds) : 0);
	}

	complete(): void {
		this.isComplete = true;
	}

	/** Whether no search could do better. */
	get isPerfect(): boolean {
		const { best, problem } = this;
		const { items, shapes, container } = problem;
		if (!best || items.some((item, index) => item.orientations.length && !best.present[index])) return false;
		if (isFixed(container) || !best.present.includes(1)) return true;
		if (items.length === 1 && container.limits.every((limit) => limit === Infinity)) return true;
		return items.every((item) => shapes[item.shape].mesh.closed) && best.volume <= PERFECT * best.value;
	}

	allow(seconds: number): Allowance {
		return { seconds, byClock: this.byClock };
	}

	/** What the exact stage is expected to take. */
	get finishSeconds(): number {
		return PLAN.roundCost * (this.rounds + 2) * this.verifySeconds;
	}

	/** Without proxys, only the items' boxes can be packed. */
	get hasProxies(): boolean {
		return this.problem.shapes.every(({ proxy }) => proxy);
	}

	/** Whether this share of the time left is enough for a cooling. */
	canCool(share = 1): boolean {
		return this.hasProxies && share * this.secondsLeft > PLAN.leastFinishes * this.finishSeconds;
	}

	nextSeed(lane: number): number {
		return new Random(this.options.seed, lane, this.seedsDrawn++).below(2 ** 31);
	}

	inLanes<T>(step: (lane: number) => Promise<T>, lanes = this.lanes): Promise<T[]> {
		return Promise.all(Array.from({ length: lanes }, (_, lane) => step(lane)));
	}

	/** Counts steps that lanes took side by side against the effort. */
	count(...seconds: number[]): void {
		this.secondsCounted += Math.max(...seconds);
	}

	/** Keeps a packing that fits the problem's container, if it is the best so far. */
	offer(packing: Packing): void {
		const measured = { ...packing, volume: containerVolume(this.problem.container, packing.extent) };
		if (!(this.problem.mayPassOn ? isDenser : isBetter)(measured, this.best)) return;
		this.best = measured;
		this.onBest?.();
	}

	/** Offers the packing that a task comes back with. */
	async prove<T extends Proven>(task: Promise<T>): Promise<T> {
		const result = await task;
		if (result.packing) this.offer(result.packing);
		return result;
	}
}
