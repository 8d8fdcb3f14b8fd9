// Tries swaps until none is left or the budget is spent.
import type { CartonRun } from './carton-run.js';
import { CARTON_CONFIG } from './config.js';
import { type Load, type Plan, without } from './plan.js';
import { shareOut } from './share-out.js';
import type { Carton } from './stock.js';
import { isWithin, type Mix, mixesOf, type Swap, swapsOf } from './swaps.js';

const mixesFor = ({ stock, job }: CartonRun): Mix[] =>
	mixesOf(stock, job.options.overflow ? CARTON_CONFIG.mostRegrouped : 1);

/** Cuboid trials are cheap, so the greatest saving is tried first. Half the trials go to the likeliest swaps. */
export async function regroupCuboids(run: CartonRun): Promise<void> {
	const { stock, clock, trials } = run;
	const mixes = mixesFor(run);
	const tried = new Set<string>();
	const allowed = CARTON_CONFIG.leastTrials + CARTON_CONFIG.trialsPerSecond * clock.seconds;
	let count = 0;
	const pack = (carton: Carton, items: number[]): Promise<Load> => {
		count++;
		return trials.asCuboids(carton, items);
	};
	const improve = async (order: (a: Swap, b: Swap) => number, limit: number): Promise<boolean> => {
		const swaps = swapsOf(stock, run.best as Plan, mixes).filter((swap) => swap.crowding <= 1 && !tried.has(swap.key));
		for (const swap of swaps.sort(order)) {
			if (count >= limit) break;
			tried.add(swap.key);
			for (let attempt = 0; attempt < (swap.mix.cartons.length > 1 ? CARTON_CONFIG.sharings : 1); attempt++) {
				const shares = shareOut(stock, swap.mix.cartons, swap.items, 'bulk', attempt);
				// Finding that there is no way takes time too, though much less than a trial.
				if (!shares) count += 0.1;
				if (!shares) break;
				if (await trySwap(run, swap, shares, pack)) return true;
			}
		}
		return false;
	};
	while (await improve((a, b) => b.saving - a.saving || a.crowding - b.crowding, allowed / 2));
	while (await improve((a, b) => a.crowding - b.crowding, allowed));
}

/** A search that fails uses all its time, so the likeliest swap is tried first. */
export async function regroupShapes(run: CartonRun): Promise<void> {
	const { stock, clock, trials } = run;
	const mixes = mixesFor(run);
	const least = CARTON_CONFIG.leastSearchShare * clock.seconds;
	const tried = new Set<string>();
	const failed: Swap[] = [];
	let swaps: Swap[] = [];
	let listedFor: Plan | undefined;
	while (clock.secondsLeft > least) {
		if (listedFor !== run.best) swaps = swapsOf(stock, run.best as Plan, mixes).sort((a, b) => b.crowding - a.crowding);
		listedFor = run.best;
		const swap = swaps.pop();
		if (!swap) return;
		if (tried.has(swap.key) || failed.some((other) => isHarder(swap, other))) continue;
		tried.add(swap.key);
		const shares = shareOut(stock, swap.mix.cartons, swap.items, 'solid', 0);
		if (!shares) continue;

		const isLast = !run.best?.leftOver.length && swaps.every((other) => isHarder(other, swap));
		const before = clock.secondsLeft;
		const reserve = isLast ? 0 : (1 - CARTON_CONFIG.searchShare) * before;
		let cartonsLeft = shares.length;
		const pack = (carton: Carton, items: number[]): Promise<Load> =>
			trials.asShapes(carton, items, Math.max(0, clock.secondsLeft - reserve) / cartonsLeft--);
		if (!(await trySwap(run, swap, shares, pack)) || run.best?.leftOver.length) failed.push(swap);
		clock.spend(Math.max(0, least - (before - clock.secondsLeft)));
	}
}

/** Whether the swap has the same items as the other, and cartons that fit in the other's. */
function isHarder({ itemsKey, mix: { cartons } }: Swap, other: Swap): boolean {
	const outer = other.mix.cartons;
	if (itemsKey !== other.itemsKey || cartons.length > outer.length) return false;
	return cartons.every((carton, k) => isWithin(carton, outer[k]));
}

/** Packs each share into its carton. What one leaves out is offered to the next. Returns whether the plan improved. */
async function trySwap(
	run: CartonRun,
	{ kept, mix }: Swap,
	shares: readonly number[][],
	pack: (carton: Carton, items: number[]) => Promise<Load>,
): Promise<boolean> {
	const loads: Load[] = [];
	let spilled: number[] = [];
	for (const [k, carton] of mix.cartons.entries()) {
		const items = [...shares[k], ...spilled];
		if (!items.length) continue;
		if (run.stock.total(items, 'weight') > carton.maxWeight) return false;
		loads.push(await pack(carton, items));
		spilled = without(items, loads[loads.length - 1].items);
	}
	return run.offer([...kept, ...loads]);
}
