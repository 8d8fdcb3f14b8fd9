// Greedy plans: one carton for everything, or one carton after another.
import { tidied } from '../api/weights.js';
import type { Choice } from './choice.js';
import { CARTON_CONFIG } from './config.js';
import { type Load, priceOf, without } from './plan.js';
import type { Carton, Stock } from './stock.js';

/** The cheapest carton that holds all the items' boxes, if any does for less than `ceiling`. */
export async function cheapestForAll(
	{ stock, trials }: Choice,
	items: readonly number[],
	ceiling = Infinity,
): Promise<Load | undefined> {
	const [weight, bulk] = [stock.total(items, 'weight'), stock.total(items, 'bulk')];
	for (const carton of stock.cartons) {
		if (carton.price >= ceiling || weight > carton.maxWeight || bulk > carton.room) continue;
		if (!items.every((item) => stock.fitsInside(item, carton))) continue;
		const load = await trials.asCuboids(carton, items);
		if (load.items.length === items.length) return load;
	}
	return undefined;
}

/** The carton that takes the most, when none takes all. */
export async function fullestCarton({ stock, trials, wanted }: Choice): Promise<Load> {
	const loads: Load[] = [];
	for (const carton of stock.cartons) loads.push(await trials.asCuboids(carton, shortlist(stock, carton, wanted)));
	return loads.reduce((a, b) => (stock.total(b.items, 'worth') > stock.total(a.items, 'worth') ? b : a));
}

/**
 * Fills the carton that gives the most for its price, again and again. Before each, it also tries to end with one
 * carton for all the rest. With a `level` it searches the true shapes, and without one only boxes are packed.
 */
export async function fillInTurn(choice: Choice, level?: number): Promise<Load[]> {
	const { stock, trials } = choice;
	const workPerBulk = (CARTON_CONFIG.fillShare * choice.unitWork) / stock.total(choice.wanted, 'bulk');
	const loads: Load[] = [];
	let cheapest: Load[] | undefined;
	let rest = choice.wanted.toSorted((a, b) => stock.items[b].bulk - stock.items[a].bulk);
	while (rest.length) {
		const ceiling = cheapest ? tidied(priceOf(cheapest) - priceOf(loads)) : Infinity;
		if (ceiling <= 0) break;
		const last = await cheapestForAll(choice, rest, ceiling);
		if (last) cheapest = [...loads, last];

		let load = await bestValue(choice, rest);
		const unitWork = workPerBulk * stock.total(load.items, 'bulk');
		if (level !== undefined && unitWork) load = await trials.asShapes(load.carton, load.offered, level, { unitWork });
		loads.push(load);
		// An item that not even an empty carton took is left over, and must not stop the others.
		rest = load.items.length ? without(rest, load.items) : rest.slice(1);
	}
	return cheapest && (rest.length || priceOf(cheapest) <= priceOf(loads)) ? cheapest : loads;
}

/** The load with the lowest price for its bulk. Its carton takes the first item, or the large ones would be left alone. */
async function bestValue({ stock, trials }: Choice, items: readonly number[]): Promise<Load> {
	const bulk = stock.total(items, 'bulk');
	const atBest = (carton: Carton): number => carton.price / Math.min(carton.room, bulk);
	const rateOf = (load: Load): number => load.carton.price / stock.total(load.items, 'bulk');
	let best: Load | undefined;
	for (const carton of stock.cartons.toSorted((a, b) => atBest(a) - atBest(b) || b.room - a.room)) {
		if (best && atBest(carton) >= rateOf(best)) break;
		if (!stock.takes(carton, items[0])) continue;
		const load = await trials.asCuboids(carton, shortlist(stock, carton, items));
		if (!best?.items.length || rateOf(load) < rateOf(best)) best = load;
	}
	return best as Load;
}

/** Items to offer a carton: more than fit, so that there is a choice, but within its weight limit whichever go in. */
export function shortlist(stock: Stock, carton: Carton, items: readonly number[]): number[] {
	const shareOf = (item: number): number =>
		Math.max(stock.items[item].bulk / carton.room, stock.items[item].weight / carton.maxWeight || 0);
	const candidates = items.filter((item) => stock.takes(carton, item)).sort((a, b) => shareOf(b) - shareOf(a));
	const volume = CARTON_CONFIG.shortlist * carton.room;
	const chosen: number[] = [];
	let [weight, bulk] = [0, 0];
	const choose = (item: number): void => {
		if (tidied(weight + stock.items[item].weight) > carton.maxWeight) return;
		chosen.push(item);
		weight += stock.items[item].weight;
		bulk += stock.items[item].bulk;
	};
	let next = 0;
	while (next < candidates.length && bulk < volume) choose(candidates[next++]);
	// An even sample of the smaller ones fills the gaps.
	const stride = Math.max(1, stock.total(candidates.slice(next), 'bulk') / volume);
	for (let at = next; at < candidates.length; at += stride) choose(candidates[Math.floor(at)]);
	return chosen;
}
