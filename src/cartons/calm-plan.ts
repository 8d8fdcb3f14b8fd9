import type { Packing } from '../model/layout.js';
import type { Executor } from '../runtime/executor.js';
import { calmDown } from '../search/calm.js';
import type { Plan } from './plan.js';
import type { Stock } from './stock.js';

/** Makes each carton's packing stand and lie low. Equal cartons are done once. `onBest` is told as each is done. */
export async function calmPlan(
	stock: Stock,
	plan: Plan,
	executor: Executor,
	onBest: (best: Plan) => void,
): Promise<Plan> {
	const { shapes, options } = stock.job;
	let best = plan;
	const packings = [...new Set(plan.loads.map(({ packing }) => packing as Packing))];
	const calm = async (packing: Packing, rank: number): Promise<void> => {
		const [{ carton, offered }] = plan.loads.filter((load) => load.packing === packing);
		const brief = { problem: stock.problemOf(carton, offered), shapes, seed: options.seed };
		await calmDown(brief, packing, executor.budget.lastLevel, executor.part(rank), (calmer) => {
			const loads = best.loads.map((load, k) =>
				plan.loads[k].packing === packing ? { ...load, packing: calmer } : load,
			);
			best = { ...best, loads };
			onBest(best);
		});
	};
	await Promise.all(packings.map(calm));
	return best;
}
