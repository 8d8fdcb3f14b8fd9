import type { Executor } from '../runtime/executor.js';
import { unitWorkFor } from '../search/allot.js';
import { isBetterPlan, type Load, type Plan, planOf } from './plan.js';
import type { Stock } from './stock.js';
import { Trials } from './trials.js';

/** One choice of cartons in progress, and the best proven plan so far. */
export class Choice {
	onBest: ((best: Plan) => void) | undefined;
	readonly trials: Trials;
	/** The items that some carton can take. */
	readonly wanted: number[];
	/** The work of a round at level 0. */
	readonly unitWork: number;
	/** The swaps that cuboids have been tried on. */
	readonly tried = new Set<string>();
	private plan: Plan | undefined;

	constructor(
		readonly stock: Stock,
		executor: Executor,
	) {
		this.trials = new Trials(stock, executor);
		const largestFirst = stock.cartons.toSorted((a, b) => b.volume - a.volume);
		this.wanted = [...stock.items.keys()].filter((item) => largestFirst.some((carton) => stock.takes(carton, item)));
		this.unitWork = unitWorkFor(this.wanted.length);
	}

	/** The first offer always gives a plan, if only one that leaves everything out. */
	get best(): Plan {
		return this.plan as Plan;
	}

	/** Keeps the loads if they make the best plan so far, once they have passed the exact checks. */
	async offer(loads: readonly Load[]): Promise<boolean> {
		const claimed = planOf(this.stock, this.wanted, loads);
		if (!isBetterPlan(claimed, this.plan)) return false;
		const proven = await Promise.all(claimed.loads.map((load) => this.trials.prove(load)));
		const plan = planOf(this.stock, this.wanted, proven);
		if (!isBetterPlan(plan, this.plan)) return false;
		this.plan = plan;
		this.onBest?.(plan);
		return true;
	}
}
