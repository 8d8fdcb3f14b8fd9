import { Random } from '../math/random.js';
import type { ResolvedOptions } from '../options.js';
import { isFixed } from '../problem/container.js';
import { isBetter, type Packing } from '../problem/layout.js';
import type { Problem } from '../problem/problem.js';
import type { Pool } from '../workers/pool.js';
import type { Proven } from '../workers/tasks.js';
import type { Allowance } from './budget.js';
import { EFFORT_LEVELS, effortSeconds } from './plan.js';

/** No packing is looked for beyond this share of the items' own volume. */
const PERFECT = 1.0005;

/** One search in progress: its lanes, its time, and the best proven packing so far. */
export class Run {
	best: Packing | undefined;
	onBest: (() => void) | undefined;
	readonly lanes: number;
	readonly rounds: number;
	readonly byClock: boolean;
	private readonly seconds: number;
	private secondsCounted = 0;
	private isComplete = false;

	/** `startedAt` is when the time limit began to run, by `performance.now()`. */
	constructor(
		readonly pool: Pool,
		readonly problem: Problem,
		private readonly options: ResolvedOptions,
		private readonly startedAt: number,
		/** In place of the options' own, for a run that is part of a larger job. */
		seconds?: number,
	) {
		const level = EFFORT_LEVELS[options.effort];
		this.byClock = options.timeLimit !== undefined;
		this.seconds = seconds ?? options.timeLimit ?? effortSeconds(options.effort, problem.items.length);
		this.lanes = this.byClock ? pool.size : level.lanes;
		this.rounds = this.byClock ? EFFORT_LEVELS.best.rounds : level.rounds;
	}

	get secondsLeft(): number {
		return this.seconds - (this.byClock ? (performance.now() - this.startedAt) / 1000 : this.secondsCounted);
	}

	get fraction(): number {
		return this.isComplete ? 1 : Math.min(1, 1 - this.secondsLeft / this.seconds);
	}

	/** The exact stage may end a little late, which is better than losing its result. */
	get isOverdue(): boolean {
		return this.byClock && -this.secondsLeft > Math.max(0.05 * this.seconds, 0.25);
	}

	complete(): void {
		this.isComplete = true;
	}

	/** Whether no search could do better. */
	get isPerfect(): boolean {
		const { best, problem } = this;
		const { items, shapes, container } = problem;
		if (!best || items.some((item, index) => item.stances.length && !best.present[index])) return false;
		if (isFixed(container) || !best.present.includes(1)) return true;
		if (items.length === 1 && container.limits.every((limit) => limit === Infinity)) return true;
		return items.every((item) => shapes[item.shape].mesh.closed) && best.volume <= PERFECT * best.value;
	}

	allow(seconds: number): Allowance {
		return { seconds, byClock: this.byClock };
	}

	seedOf(lane: number): number {
		return new Random(this.options.seed, lane).below(2 ** 31);
	}

	/** Runs a step in every lane, and counts `seconds` for it. */
	async inLanes<T>(seconds: number, step: (lane: number) => Promise<T>): Promise<T[]> {
		const results = await Promise.all(Array.from({ length: this.lanes }, (_, lane) => step(lane)));
		this.secondsCounted += seconds;
		return results;
	}

	/** Keeps the task's packing if it is the best so far. */
	async prove<T extends Proven>(task: Promise<T>): Promise<T> {
		const result = await task;
		if (result.packing && isBetter(result.packing, this.best)) {
			this.best = result.packing;
			this.onBest?.();
		}
		return result;
	}
}
