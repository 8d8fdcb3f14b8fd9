import type { Job } from '../../job.js';
import { graceSeconds } from '../../search/plan.js';
import { Clock } from './clock.js';
import { isBetterPlan, type Load, type Plan, planOf } from './plan.js';
import { Stock } from './stock.js';
import { Trials } from './trials.js';

/** One choice of cartons in progress, and the best proven plan so far. */
export class CartonRun {
	best: Plan | undefined;
	onBest: (() => void) | undefined;
	readonly stock: Stock;
	readonly clock: Clock;
	readonly trials: Trials;
	/** The items that some carton can take. */
	readonly wanted: number[];
	private isComplete = false;

	constructor(readonly job: Job) {
		const stock = new Stock(job);
		this.stock = stock;
		this.clock = new Clock(job);
		this.trials = new Trials(stock, this.clock);
		const largestFirst = stock.cartons.toSorted((a, b) => b.volume - a.volume);
		this.wanted = [...stock.items.keys()].filter((item) => largestFirst.some((carton) => stock.takes(carton, item)));
	}

	get fraction(): number {
		return this.isComplete ? 1 : Math.min(1, 1 - this.clock.secondsLeft / this.clock.seconds);
	}

	get isOverdue(): boolean {
		const { byClock, seconds, secondsLeft } = this.clock;
		return byClock && -secondsLeft > graceSeconds(seconds);
	}

	complete(): void {
		this.isComplete = true;
	}

	/** Keeps the loads if they make the best plan so far, once they have passed the exact checks. */
	async offer(loads: readonly Load[]): Promise<boolean> {
		const claimed = planOf(this.stock, this.wanted, loads);
		if (!isBetterPlan(claimed, this.best)) return false;
		const proven: Load[] = [];
		for (const load of claimed.loads) proven.push(await this.trials.prove(load));
		const plan = planOf(this.stock, this.wanted, proven);
		if (!isBetterPlan(plan, this.best)) return false;
		this.best = plan;
		this.onBest?.();
		return true;
	}
}
