import { tidied } from '../api/weights.js';
import { Random } from '../math/random.js';
import { CARTON_CONFIG } from './config.js';
import type { Carton, Stock } from './stock.js';

/**
 * Shares items among cartons by backtracking, so that none is over its weight limit or has more of `measure` than it
 * has room for. Attempt 0 fills them evenly, and each later one leans another way. Undefined if no way is found.
 */
export function shareOut(
	stock: Stock,
	cartons: readonly Carton[],
	items: readonly number[],
	measure: 'bulk' | 'solid',
	attempt: number,
): number[][] | undefined {
	if (!items.every((item) => cartons.some((carton) => stock.takes(carton, item)))) return undefined;
	if (cartons.length === 1) return [[...items]];
	const random = new Random(stock.job.options.seed, attempt);
	const [allBulk, allWeight] = [stock.total(items, 'bulk'), stock.total(items, 'weight')];
	const isLimited = cartons.some(({ maxWeight }) => maxWeight < allWeight);
	const sizeOf = (item: number): number =>
		Math.max(stock.items[item].bulk / allBulk, isLimited ? stock.items[item].weight / allWeight : 0);
	const order = items.toSorted((a, b) => sizeOf(b) - sizeOf(a));
	const bins = cartons.map((carton) => ({ carton, items: [] as number[], weight: 0, bulk: 0, solid: 0 }));
	type Bin = (typeof bins)[number];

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
			if (chosen.push(bin) === order.length) return bins.map((each) => each.items);
			untried[chosen.length] = binsFor(order[chosen.length]);
		} else {
			const previous = chosen.pop();
			if (!previous) break;
			move(previous, order[chosen.length], -1);
		}
	}
	return undefined;
}
