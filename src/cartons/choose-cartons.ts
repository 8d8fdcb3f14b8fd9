// The choice of cartons from start to end. Every step is made of packings into one closed container.
import type { Executor } from '../runtime/executor.js';
import type { Anytime } from '../runtime/supervise.js';
import { workUpTo } from '../search/allot.js';
import { leavingTime } from '../search/calm.js';
import { packApart } from './alone.js';
import { calmPlan } from './calm-plan.js';
import { Choice } from './choice.js';
import { CARTON_CONFIG } from './config.js';
import { fillInTurn, fillOne, shortlist } from './fill.js';
import type { Plan } from './plan.js';
import { regroupCuboids, regroupShapes } from './regroup.js';
import type { Stock } from './stock.js';

export function chooseCartons(stock: Stock, executor: Executor): Anytime<Plan> {
	const searching = leavingTime(executor, stock.job.options.support);
	const choice = new Choice(stock, searching);
	const { lastLevel } = executor.budget;
	return {
		get fraction(): number {
			return executor.budget.work / workUpTo(choice.unitWork, lastLevel);
		},
		async run(onBest) {
			const { overflow } = stock.job.options;
			const whole = (plan: Plan): Plan => ({ ...plan, loads: [...plan.loads, ...choice.apart] });
			choice.onBest = (plan) => onBest(whole(plan));
			await packApart(choice);
			// A plan from the items' boxes, so that there is a proven result from the start.
			if (overflow) await choice.offer(await fillInTurn(choice));
			else await choice.offer(await fillOne(choice));
			for (
				let level = CARTON_CONFIG.firstLevel;
				level <= lastLevel && searching.hasTime && (await improve(choice, level));
				level++
			);
			return calmPlan(stock, whole(choice.best), executor, onBest);
		},
	};
}

/** One round. Returns whether more work could still gain anything. */
async function improve(choice: Choice, level: number): Promise<boolean> {
	const { stock, trials, wanted } = choice;
	const { overflow } = stock.job.options;

	// 1. Cheaper mixes of cartons that the boxes fit too.
	if (overflow) await regroupCuboids(choice, level);

	// 2. Too many cartons to regroup at once are filled again one by one, with the true shapes.
	const isLarge = choice.best.loads.length > CARTON_CONFIG.mostRegrouped;
	if (isLarge && (await choice.offer(await fillInTurn(choice, level)))) await regroupCuboids(choice, level);

	// 3. Cheaper cartons that only the true shapes fit.
	const hasSwaps = await regroupShapes(choice, level);

	// 4. If no one carton holds everything, it should hold as much as it can.
	const [load] = !overflow && choice.best.leftOver.length ? choice.best.loads : [];
	if (load) await choice.offer([await trials.asShapes(load.carton, shortlist(stock, load.carton, wanted), level)]);
	return isLarge || hasSwaps || load !== undefined;
}
