import { sumOf, tidied } from '../api/weights.js';
import { Random } from '../math/random.js';
import { CARTON_CONFIG } from './config.js';
import { justBelow, priceAt } from './pricing.js';
import type { Stock } from './stock.js';
import type { Swap } from './swaps.js';

/**
 * Shares items among cartons by backtracking, so that none is over its weight limit or has more of `measure` than it
 * has room for. Attempt 0 fills them evenly, and each later one leans another way. Where prices go by weight, it is
 * the cheapest way that it finds. Undefined if it finds none within the swap's ceiling.
 */
export function shareOut(
	stock: Stock,
	{ mix, items, ceiling: most }: Swap,
	measure: 'bulk' | 'solid',
	attempt: number,
): number[][] | undefined {
	const { cartons } = mix;
	if (!items.every((item) => cartons.some((carton) => stock.takes(carton, item)))) return undefined;
	// Without a carton that takes none of them, the mix is another swap.
	if (!cartons.every((carton) => items.some((item) => stock.takes(carton, item)))) return undefined;
	if (cartons.length === 1) return [[...items]];
	const random = new Random(stock.job.options.seed, attempt);
	const [allBulk, allWeight] = [stock.total(items, 'bulk'), stock.total(items, 'weight')];
	const isLimited = cartons.some(({ tiers }) => tiers[0].limit < allWeight);
	const sizeOf = (item: number): number =>
		Math.max(stock.items[item].bulk / allBulk, isLimited ? stock.items[item].weight / allWeight : 0);
	const order = items.toSorted((a, b) => sizeOf(b) - sizeOf(a));
	const bins = cartons.map((carton) => ({ carton, items: [] as number[], weight: 0, bulk: 0, solid: 0 }));
	type Bin = (typeof bins)[number];
	let ceiling = most;
	let cheapest: number[][] | undefined;
	/** Prices rise with weight, so this is the least that the bins can come to. */
	const leastPrice = (): number => sumOf(bins, ({ carton, weight }) => priceAt(carton.tiers, tidied(weight)));
	// Copies lead to the same state in many orders.
	const seen = new Set<string>();
	const isHopeless = (depth: number): boolean => {
		const state = `${depth} ${bins.map((bin) => [tidied(bin.weight), tidied(Math.abs(bin[measure]))])}`;
		return leastPrice() > ceiling || seen.size === seen.add(state).size;
	};

	const binsFor = (item: number): Bin[] => {
		const own = stock.items[item];
		const isTwin = (a: Bin, b: Bin): boolean => a.carton === b.carton && a.weight === b.weight && a.bulk === b.bulk;
		return bins
			.filter((bin, k) => stock.takes(bin.carton, item) && !bins.slice(0, k).some((other) => isTwin(bin, other)))
			.filter((bin) => tidied(bin.weight + own.weight) <= bin.carton.maxWeight)
			.filter((bin) => bin[measure] + own[measure] <= bin.carton.room)
			.map((bin) => ({ bin, fill: (bin.bulk + own.bulk) / bin.carton.room + (attempt ? random.next() / 2 : 0) }))
			.sort((a, b) => b.fill - a.fill)
			.map(({ bin }) => bin);
	};
	const move = (bin: Bin, item: number, sign: 1 | -1): void => {
		if (sign > 0) bin.items.push(item);
		else bin.items.pop();
		for (const key of ['weight', 'bulk', 'solid'] as const) bin[key] += sign * stock.items[item][key];
	};

	// For each item so far, the bins that it has not been tried in. The best is last.
	const untried = [binsFor(order[0])];
	const chosen: Bin[] = [];
	for (let step = 0; step < CARTON_CONFIG.sharingSteps + order.length; step++) {
		const bin = untried[chosen.length].pop();
		if (bin) {
			move(bin, order[chosen.length], 1);
			const depth = chosen.push(bin);
			untried[depth] = [];
			if (stock.isTiered && isHopeless(depth)) continue;
			if (depth < order.length) untried[depth] = binsFor(order[depth]);
			else {
				cheapest = bins.map((each) => [...each.items]);
				ceiling = justBelow(leastPrice());
				if (ceiling < mix.leastPrice(allWeight)) break;
			}
		} else {
			const previous = chosen.pop();
			if (!previous) break;
			move(previous, order[chosen.length], -1);
		}
	}
	return cheapest;
}
