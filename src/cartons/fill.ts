// Greedy plans: one carton for everything, or one carton after another.
import { tidied } from '../api/weights.js';
import type { Choice } from './choice.js';
import { CARTON_CONFIG } from './config.js';
import { isBetterPlan, type Load, planOf, priceOf, without } from './plan.js';
import { priceAt, type Tier } from './pricing.js';
import type { Carton, Stock } from './stock.js';

/** The cartons that are left after `loads` and that bear these items, by what they would cost with them. */
export function cheapestFirst(choice: Choice, items: readonly number[], loads: readonly Load[] = []): Carton[] {
	const weight = choice.stock.total(items, 'weight');
	return choice
		.cartonsLeft(loads)
		.filter((carton) => weight <= carton.maxWeight)
		.sort((a, b) => priceAt(a.tiers, weight) - priceAt(b.tiers, weight) || a.volume - b.volume);
}

/** The cheapest carton that holds all the items' boxes, if any does for less than `ceiling`. */
async function cheapestForAll(
	choice: Choice,
	items: readonly number[],
	loads: readonly Load[] = [],
	ceiling = Infinity,
): Promise<Load | undefined> {
	const { stock, trials } = choice;
	const [weight, bulk] = [stock.total(items, 'weight'), stock.total(items, 'bulk')];
	for (const carton of cheapestFirst(choice, items, loads)) {
		if (priceAt(carton.tiers, weight) >= ceiling || bulk > carton.room) continue;
		if (!items.every((item) => stock.fitsInside(item, carton))) continue;
		const load = await trials.asCuboids(carton, items);
		if (load.items.length === items.length) return load;
	}
	return undefined;
}

/** The cheapest carton that takes all, or else the one that takes the most. None if there is nothing to fill. */
export async function fillOne(choice: Choice): Promise<Load[]> {
	const { stock, trials, wanted } = choice;
	if (!wanted.length) return [];
	const whole = await cheapestForAll(choice, wanted);
	if (whole) return [whole];
	const loads: Load[] = [];
	for (const carton of choice.cartonsLeft([])) {
		loads.push(await trials.asCuboids(carton, shortlist(stock, carton, wanted)));
	}
	return loads.sort((a, b) => stock.total(b.items, 'worth') - stock.total(a.items, 'worth')).slice(0, 1);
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
		const ceiling = cheapest ? tidied(priceOf(stock, cheapest) - priceOf(stock, loads)) : Infinity;
		if (ceiling <= 0) break;
		const last = await cheapestForAll(choice, rest, loads, ceiling);
		if (last) cheapest = [...loads, last];

		let load = await bestValue(choice, rest, loads);
		if (!load) {
			rest = rest.slice(1);
			continue;
		}
		const unitWork = workPerBulk * stock.total(load.items, 'bulk');
		if (level !== undefined && unitWork) load = await trials.asShapes(load.carton, load.offered, level, { unitWork });
		if (load.items.length) loads.push(load);
		// An item that not even an empty carton took is left over, and must not stop the others.
		rest = load.items.length ? without(rest, load.items) : rest.slice(1);
	}
	const [ended, filled] = [cheapest ?? [], loads].map((each) => planOf(stock, choice.wanted, each));
	return isBetterPlan(filled, ended) ? loads : ended.loads;
}

/**
 * The load with the lowest price for its bulk. Its carton takes the first item, or the large ones would be left alone.
 * Undefined if no carton that is left after `loads` does.
 */
async function bestValue(choice: Choice, items: readonly number[], loads: readonly Load[]): Promise<Load | undefined> {
	const { stock, trials } = choice;
	const [bulk, weight] = [stock.total(items, 'bulk'), stock.total(items, 'weight')];
	const rateOf = (load: Load): number => priceOf(stock, [load]) / stock.total(load.items, 'bulk');
	const candidates = choice.cartonsLeft(loads).flatMap((carton) => {
		// It may pay to stop short of a dearer tier. The best one is judged by the items' mean density.
		const rateAt = ({ limit, price }: Tier): number =>
			price / Math.min(carton.room, bulk, (bulk * limit) / weight || bulk);
		const tiers = carton.tiers.filter(({ limit }) => limit >= stock.items[items[0]].weight);
		const [tier] = tiers.sort((a, b) => rateAt(a) - rateAt(b));
		return tier ? [{ carton, limit: tier.limit, atBest: carton.price / Math.min(carton.room, bulk) }] : [];
	});
	let best: Load | undefined;
	for (const { carton, limit, atBest } of candidates.sort(
		(a, b) => a.atBest - b.atBest || b.carton.room - a.carton.room,
	)) {
		if (best && atBest >= rateOf(best)) break;
		if (!stock.takes(carton, items[0])) continue;
		const load = await trials.asCuboids(carton, shortlist(stock, carton, items, limit));
		if (!best?.items.length || rateOf(load) < rateOf(best)) best = load;
	}
	return best;
}

/** Items to offer a carton: more than fit, so that there is a choice, but within its weight limit whichever go in. */
export function shortlist(stock: Stock, carton: Carton, items: readonly number[], limit = carton.maxWeight): number[] {
	const shareOf = (item: number): number =>
		Math.max(stock.items[item].bulk / carton.room, stock.items[item].weight / limit || 0);
	const candidates = items.filter((item) => stock.takes(carton, item)).sort((a, b) => shareOf(b) - shareOf(a));
	const volume = CARTON_CONFIG.shortlist * carton.room;
	const chosen: number[] = [];
	let [weight, bulk] = [0, 0];
	const choose = (item: number): void => {
		if (tidied(weight + stock.items[item].weight) > limit) return;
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
