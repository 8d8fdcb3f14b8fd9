import type { Executor } from '../runtime/executor.js';
import { unitWorkFor } from '../search/allot.js';
import { countLeft, isBetterPlan, type Load, type Plan, planOf, without } from './plan.js';
import type { Carton, Stock } from './stock.js';
import { Trials } from './trials.js';

/** One choice of cartons in progress, and the best proven plan so far. */
export class Choice {
	onBest: ((best: Plan) => void) | undefined;
	readonly trials: Trials;
	/** The items that some carton in stock can take, and that may share it. */
	readonly wanted: number[];
	/** The loads of the items that ship alone. They are no part of a plan, but they use up cartons. */
	readonly apart: Load[] = [];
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
		const largestFirst = this.cartonsLeft([]).toSorted((a, b) => b.volume - a.volume);
		this.wanted = without([...stock.items.keys()], stock.job.alone ?? []).filter((item) =>
			largestFirst.some((carton) => stock.takes(carton, item)),
		);
		this.unitWork = unitWorkFor(this.wanted.length);
	}

	/** The first offer always gives a plan, if only one that leaves everything out. */
	get best(): Plan {
		return this.plan as Plan;
	}

	/** The kinds of carton that are still in stock after these loads, cheapest first. */
	cartonsLeft(loads: readonly Load[]): Carton[] {
		const used = [...this.apart, ...loads];
		return this.stock.cartons.filter((carton) => countLeft(carton, used) > 0);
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
