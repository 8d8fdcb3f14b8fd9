// Tries swaps until none is left or the budget is spent.
import { workAt } from '../search/allot.js';
import type { Choice } from './choice.js';
import { CARTON_CONFIG } from './config.js';
import { type Mix, mixesOf } from './mixes.js';
import { type Load, type Plan, without } from './plan.js';
import { shareOut } from './share-out.js';
import type { Carton, Stock } from './stock.js';
import { isWithin, type Swap, swapsOf } from './swaps.js';

const mixesFor = ({ stock }: Choice): Mix[] =>
	mixesOf(stock, stock.job.options.overflow ? CARTON_CONFIG.mostRegrouped : 1);

/** Cuboid trials are cheap, so the greatest saving is tried first. Half the trials go to the likeliest swaps. */
export async function regroupCuboids(choice: Choice, level: number): Promise<void> {
	const { stock, trials, tried } = choice;
	const mixes = mixesFor(choice);
	const allowed = CARTON_CONFIG.leastTrials + CARTON_CONFIG.trialsPerWork * workAt(choice.unitWork, level);
	let count = 0;
	const pack = (carton: Carton, items: number[]): Promise<Load> => {
		count++;
		return trials.asCuboids(carton, items);
	};
	const improve = async (order: (a: Swap, b: Swap) => number, limit: number): Promise<boolean> => {
		const swaps = swapsOf(choice, mixes).filter((swap) => swap.crowding <= 1 && !tried.has(swap.key));
		for (const swap of swaps.sort(order)) {
			if (count >= limit) break;
			tried.add(swap.key);
			for (let attempt = 0; attempt < (swap.mix.cartons.length > 1 ? CARTON_CONFIG.sharings : 1); attempt++) {
				const shares = shareOut(stock, swap, 'bulk', attempt);
				// Finding that there is no way takes time too, though much less than a trial.
				if (!shares) count += 0.1;
				if (!shares) break;
				if (await trySwap(choice, swap, shares, pack)) return true;
			}
		}
		return false;
	};
	while (await improve((a, b) => b.saving - a.saving || a.crowding - b.crowding, allowed / 2));
	while (await improve((a, b) => a.crowding - b.crowding, allowed));
}

/**
 * A search that fails uses all its work, so the likeliest swap is tried first, and those after a failure lag a level.
 * Returns whether any swap has failed that more work might make.
 */
export async function regroupShapes(choice: Choice, round: number): Promise<boolean> {
	const { stock, trials } = choice;
	// The cuboid packer needs far less work than annealing does, and with less again it would find nothing new.
	const [level, lag] = stock.areCuboids(choice.wanted) ? [round - 1, 0] : [round, 1];
	const mixes = mixesFor(choice);
	const allowed = workAt(choice.unitWork, level);
	let start = trials.failedWork;
	let mayLeap = lag > 0;
	const tried = new Set<string>();
	const failed: Swap[] = [];
	const isOpen = (swap: Swap): boolean =>
		!tried.has(swap.key) && !isFewBoxes(stock, swap) && !failed.some((other) => isHarder(swap, other));
	let swaps: Swap[] = [];
	let listedFor: Plan | undefined;
	while (trials.failedWork - start < 2 * allowed) {
		if (listedFor !== choice.best) swaps = swapsOf(choice, mixes).sort((a, b) => b.crowding - a.crowding);
		listedFor = choice.best;
		const likeliest = swaps.findLast(isOpen);
		if (!likeliest) break;
		const swap: Swap = mayLeap ? await leapFrom(choice, likeliest, swaps, isOpen, level) : likeliest;
		swaps.length = swaps.lastIndexOf(likeliest) + 1;
		tried.add(swap.key);
		const shares = shareOut(stock, swap, 'solid', 0);
		if (!shares) continue;

		const at = trials.failedWork - start > allowed / 2 ? level - lag : level;
		const last = swap.mix.cartons.length - 1;
		const pack = (carton: Carton, items: number[], k: number): Promise<Load> =>
			trials.asShapes(carton, items, k < last ? at - lag : at, {
				isAllOrNothing: k === last,
				hasFallback: !choice.best.leftOver.length,
			});
		const before = trials.failedWork;
		if ((await trySwap(choice, swap, shares, pack)) && !choice.best.leftOver.length) continue;
		failed.push(swap);
		// A leap that fails must not cost the likelier swaps their turn.
		if (swap !== likeliest) [start, mayLeap] = [start + trials.failedWork - before, false];
	}
	return failed.length > 0;
}

/** Rather than go down one carton at a time: the cheapest that has some room to spare around the smallest box of all. */
async function leapFrom(
	{ stock, trials, best }: Choice,
	likeliest: Swap,
	swaps: readonly Swap[],
	isOpen: (swap: Swap) => boolean,
	level: number,
): Promise<Swap> {
	const { items, itemsKey, mix } = likeliest;
	if (mix.cartons.length > 1 || best.leftOver.length || stock.areCuboids(items)) return likeliest;
	const cheaper = swaps.filter(
		(swap) =>
			swap.itemsKey === itemsKey && swap.mix.cartons.length === 1 && swap.saving > likeliest.saving && isOpen(swap),
	);
	if (!cheaper.length || (await trials.asCuboids(mix.last, items)).items.length === items.length) return likeliest;
	const roomy = CARTON_CONFIG.leap * (await trials.smallestVolume(mix.last, items, level));
	return cheaper.reduce((a, b) => (b.mix.last.volume >= roomy && b.saving > a.saving ? b : a), likeliest);
}

function isFewBoxes(stock: Stock, { items, mix }: Swap): boolean {
	const isPlain = (item: number): boolean => mix.cartons.every((carton) => stock.isPlainBox(item, carton));
	return items.length <= CARTON_CONFIG.fewBoxes && items.every(isPlain) && stock.areCuboids(items);
}

/** Whether the swap has the same items as the other, and cartons that fit in the other's. */
function isHarder({ itemsKey, mix: { cartons } }: Swap, other: Swap): boolean {
	const outer = other.mix.cartons;
	if (itemsKey !== other.itemsKey || cartons.length > outer.length) return false;
	return cartons.every((carton, k) => isWithin(carton, outer[k]));
}

/** Packs each share into its carton. What one leaves out is offered to the next. Returns whether the plan improved. */
async function trySwap(
	choice: Choice,
	{ kept, mix }: Swap,
	shares: readonly number[][],
	pack: (carton: Carton, items: number[], place: number) => Promise<Load>,
): Promise<boolean> {
	const loads: Load[] = [];
	let spilled: number[] = [];
	for (const [k, carton] of mix.cartons.entries()) {
		const items = [...shares[k], ...spilled];
		if (!items.length) continue;
		if (choice.stock.total(items, 'weight') > carton.maxWeight) return false;
		loads.push(await pack(carton, items, k));
		spilled = without(items, loads[loads.length - 1].items);
	}
	return choice.offer([...kept, ...loads]);
}
