// Ways to make a plan cheaper: some of its cartons go, and a mix of others takes their items.
import { sumOf, tidied } from '../api/weights.js';
import type { Choice } from './choice.js';
import { CARTON_CONFIG } from './config.js';
import type { Mix } from './mixes.js';
import { countLeft, itemsOf, type Load, type Plan, priceOf } from './plan.js';
import { justBelow } from './pricing.js';
import type { Carton, Stock } from './stock.js';

export interface Swap {
	/** The loads that stay as they are. */
	kept: Load[];
	items: number[];
	mix: Mix;
	/** At best. Where prices go by weight, it depends on how the items are shared out. */
	saving: number;
	/** The most that the mix may cost, for the plan to improve. */
	ceiling: number;
	/** The items' bulk over the mix's room. Above 1, only true shapes can fit. */
	crowding: number;
	/** Equal for swaps that give the same items to the same cartons. */
	key: string;
	itemsKey: string;
}

/** The swaps that would improve the best plan, and that weight, volume and stock do not rule out. */
export function swapsOf({ stock, best: plan, apart }: Choice, mixes: readonly Mix[]): Swap[] {
	return groupsOf(stock, plan).flatMap((group) => {
		const kept = plan.loads.filter((load) => !group.includes(load));
		const items = [...itemsOf(group), ...plan.leftOver].sort((a, b) => a - b);
		const [weight, solid, bulk] = (['weight', 'solid', 'bulk'] as const).map((measure) => stock.total(items, measure));
		const left = stock.cartons.map((carton) => countLeft(carton, [...kept, ...apart]));
		const isInStock = ({ cartons }: Mix): boolean =>
			cartons.every((carton, k) => k - cartons.indexOf(carton) < left[carton.rank]);
		const price = priceOf(stock, group);
		const volume = sumOf(group, ({ carton }) => carton.volume);
		const winsTie = ({ cartons }: Mix): boolean =>
			cartons.length === group.length
				? sumOf(cartons, (carton) => carton.volume) < volume
				: cartons.length < group.length;
		const itemsKey = items.join();
		return mixes
			.filter((mix) => mix.cartons.length <= items.length && weight <= mix.maxWeight && solid <= mix.room)
			.filter((mix) => (plan.leftOver.length || mix.price <= price) && isInStock(mix))
			.flatMap((mix) => {
				const least = mix.leastPrice(weight);
				const ceiling = plan.leftOver.length ? Number.MAX_VALUE : winsTie(mix) ? price : justBelow(price);
				if (least > ceiling) return [];
				const key = `${mix.cartons.map(({ rank }) => rank)} ${itemsKey}`;
				return { kept, items, mix, saving: tidied(price - least), ceiling, crowding: bulk / mix.room, key, itemsKey };
			});
	});
}

/** Loads that might be replaced together: each of the emptiest, the very emptiest with each, and the first few. */
function groupsOf(stock: Stock, { loads }: Plan): Load[][] {
	const fullness = ({ items, carton }: Load): number =>
		Math.max(stock.total(items, 'bulk') / carton.room, stock.total(items, 'weight') / carton.maxWeight || 0);
	const emptiest = loads
		.map((load) => ({ load, share: fullness(load) }))
		.sort((a, b) => a.share - b.share)
		.slice(0, CARTON_CONFIG.emptiest)
		.map(({ load }) => load);
	const groups = emptiest.flatMap((load, k) => (k ? [[load], [emptiest[0], load]] : [[load]]));
	for (let size = 3; size <= Math.min(emptiest.length, CARTON_CONFIG.mostRegrouped); size++) {
		groups.push(emptiest.slice(0, size));
	}
	return groups.length ? groups : [[]];
}

/** Whether the one carton fits in the other, as it stands or after a quarter turn about y. */
export function isWithin({ size: [x, y, z] }: Carton, { size }: Carton): boolean {
	return y <= size[1] && ((x <= size[0] && z <= size[2]) || (z <= size[0] && x <= size[2]));
}
