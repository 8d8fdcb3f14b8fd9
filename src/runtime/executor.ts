import { type Problem, staticShapesOf } from '../model/problem.js';
import type { StaticShape } from '../sites/types.js';
import type { Budget } from './budget.js';
import type { Client, Pool, Priority } from './pool.js';
import type { Outcome } from './protocol.js';
import type { EXACT_TASKS, PROXY_TASKS, SHAPE_TASKS } from './tasks.js';

type Tasks = typeof SHAPE_TASKS & typeof EXACT_TASKS & typeof PROXY_TASKS;
export type SceneTask = keyof typeof EXACT_TASKS | keyof typeof PROXY_TASKS;
/** Without the first, which the worker supplies. */
export type ArgumentsOf<Name extends keyof Tasks> = Tasks[Name] extends (first: never, ...rest: infer Rest) => unknown
	? Rest
	: never;
export type OutcomeOf<Name extends keyof Tasks> = Outcome<ReturnType<Tasks[Name]>>;

/** Where a call's tasks find the shapes of a problem. */
export interface ShapeSupply {
	shapesFor(problem: Problem): object[];
	proxiesFor(problem: Problem, priority: Priority): Promise<object[]>;
}

const NEEDS_PROXIES: Record<keyof typeof PROXY_TASKS, true> = {
	annealEpoch: true,
	propose: true,
	merge: true,
	legalize: true,
	makeRoom: true,
	shakeDown: true,
	topUp: true,
	findMisfits: true,
};

const SCRIPTED = new Set<SceneTask>(['boxLayout', 'calmLayout', 'findPatterns', 'arrangePatterns']);

interface Call {
	pool: Pool;
	client: Client;
	budget: Budget;
	fail(error: unknown): void;
	supply?: ShapeSupply;
	statics: StaticShape[];
}

/** Runs the tasks of one call, or of a part of it, on the pool. */
export class Executor {
	private isCancelled = false;
	private readonly cleanUps: (() => void)[] = [];

	private constructor(
		private readonly call: Call,
		private readonly parent: Executor | undefined,
		readonly priority: Priority,
		/** How many workers its tasks can count on, and the work and share of the time limit that must be left after them. */
		private readonly share: { workers: number; reserve: number; keptTime: number; span: number },
	) {}

	static forCall(pool: Pool, threads: number, budget: Budget, fail: Call['fail']): Executor {
		const workers = Math.min(threads, pool.size);
		const client = { threads: workers, queue: [], running: 0 };
		return new Executor({ pool, client, budget, fail, statics: [] }, undefined, [], {
			workers,
			reserve: 0,
			keptTime: 0,
			span: 1,
		});
	}

	get budget(): Budget {
		return this.call.budget;
	}

	/** How many its tasks can count on. */
	get workers(): number {
		return this.share.workers;
	}

	supplyShapes(supply: ShapeSupply): void {
		this.call.supply = supply;
	}

	/** Returns the number by which a site refers to it. */
	addStatic(shape: StaticShape): number {
		return this.call.statics.push(shape) - 1;
	}

	/** For a part whose tasks go before those of any part with a higher `rank`, and that can be cancelled alone. */
	part(...rank: Priority): Executor {
		return new Executor(this.call, this, [...this.priority, ...rank], this.share);
	}

	/** For one of `count` parts that run side by side, and after which `reserve` work remains to be done. */
	sideBySide(count: number, reserve: number): Executor {
		const share = { ...this.share, workers: this.share.workers / count, reserve: this.share.reserve + reserve };
		return new Executor(this.call, this, this.priority, share);
	}

	/** For one of `count` parts side by side, in the first of so many turns, after all of which `reserve` work remains. */
	forTurn(count: number, turns: number, reserve: number): Executor {
		const workers = this.share.workers / count;
		const keptTime = this.budget.shareAfter(this.workLeft(1, reserve) / Math.min(1, this.share.workers) / turns);
		return new Executor(this.call, this, this.priority, {
			workers,
			reserve: 0,
			keptTime,
			span: this.share.span / turns,
		});
	}

	/** For a part that leaves this share of its time to what follows it. */
	keepingTime(share: number): Executor {
		return this.forShare(0, 1 - share);
	}

	/** For a part that has the time between these two shares of this one's. */
	forShare(from: number, to: number): Executor {
		const { keptTime, span } = this.share;
		const share = { ...this.share, keptTime: keptTime + Math.max(0, 1 - to) * span, span: (to - from) * span };
		return new Executor(this.call, this, this.priority, share);
	}

	get hasTime(): boolean {
		return this.budget.leftBefore(this.share.keptTime) > 0;
	}

	/** What `width` tasks at a time can still do in all before the time limit, if `reserve` work must follow them. */
	workLeft(width: number, reserve: number): number {
		const { workers, keptTime } = this.share;
		const alone =
			this.budget.workLeft * this.budget.leftBefore(keptTime) - this.share.reserve - reserve / Math.min(1, workers);
		return Math.max(0, alone) * Math.min(width, workers);
	}

	async run<Name extends SceneTask>(
		task: Name,
		problem: Problem,
		...args: ArgumentsOf<Name>
	): Promise<OutcomeOf<Name>> {
		const supply = this.call.supply as ShapeSupply;
		const proxies = task in NEEDS_PROXIES ? await supply.proxiesFor(problem, this.priority) : [];
		const statics = staticShapesOf(problem).map((shape) => this.call.statics[shape]);
		const outcome = await this.submit(task, args, [problem, ...statics, ...supply.shapesFor(problem), ...proxies]);
		this.call.budget.count(outcome, SCRIPTED.has(task) ? task : undefined);
		return outcome as OutcomeOf<Name>;
	}

	/** Has the proxies made that later tasks will need. */
	foresee(problem: Problem): void {
		this.watch(this.proxiesOf(problem));
	}

	/** In the order of `shapesOf`. */
	proxiesOf(problem: Problem): Promise<object[]> {
		return (this.call.supply as ShapeSupply).proxiesFor(problem, this.priority);
	}

	async prepare<Name extends keyof typeof SHAPE_TASKS>(
		task: Name,
		...args: ArgumentsOf<Name>
	): Promise<ReturnType<Tasks[Name]>> {
		const outcome = await this.submit(task, args, []);
		this.call.budget.countPreparation(outcome, task);
		return (outcome as OutcomeOf<Name>).result;
	}

	/** Its tasks, and those of its parts, will never settle. The workers stay. */
	cancel(): void {
		this.isCancelled = true;
		for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
		this.call.pool.prune();
	}

	/** Every call's own executor is cancelled in the end, however the call ends. */
	onCancel(cleanUp: () => void): void {
		if (this.isCancelled) cleanUp();
		else this.cleanUps.push(cleanUp);
	}

	/** For work that nothing waits for yet. If it fails, the whole call does, and the returned promise never settles. */
	watch<T>(work: Promise<T>): Promise<T> {
		return new Promise((resolve) => work.then(resolve, this.call.fail));
	}

	private get isWanted(): boolean {
		return !this.isCancelled && (this.parent?.isWanted ?? true);
	}

	private submit(task: string, args: unknown[], needs: object[]): Promise<Outcome> {
		const { pool, client } = this.call;
		return this.watch(pool.run(client, { task, args, needs, priority: this.priority, isWanted: () => this.isWanted }));
	}
}
