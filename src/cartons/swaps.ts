// Ways to make a plan cheaper: some of its cartons go, and a mix of others takes their items.
import { sumOf, tidied } from '../api/weights.js';
import { CARTON_CONFIG } from './config.js';
import { itemsOf, type Load, type Plan, priceOf } from './plan.js';
import type { Carton, Stock } from './stock.js';

/** Cartons that are used together, and their totals. */
export interface Mix {
	cartons: Carton[];
	price: number;
	room: number;
	maxWeight: number;
}

export interface Swap {
	/** The loads that stay as they are. */
	kept: Load[];
	items: number[];
	mix: Mix;
	saving: number;
	/** The items' bulk over the mix's room. Above 1, only true shapes can fit. */
	crowding: number;
	/** Equal for swaps that give the same items to the same cartons. */
	key: string;
	itemsKey: string;
}

/** Every choice of up to `most` cartons, with repeats. Smaller ones come first, and each has its largest carton first. */
export function mixesOf({ cartons }: Stock, most: number): Mix[] {
	let level = cartons.map((carton) => [carton]);
	const all = [...level];
	while (level[0].length < most && level.length * cartons.length < CARTON_CONFIG.mostMixes * (level[0].length + 1)) {
		level = level.flatMap((mix) => cartons.slice(mix[mix.length - 1].rank).map((carton) => [...mix, carton]));
		for (const mix of level) all.push(mix);
	}
	return all.map((mix) => ({
		cartons: mix.toSorted((a, b) => b.room - a.room),
		price: sumOf(mix, (carton) => carton.price),
		room: sumOf(mix, (carton) => carton.room),
		maxWeight: sumOf(mix, (carton) => carton.maxWeight),
	}));
}

/** The swaps that would improve the plan, and that weight and volume do not rule out. */
export function swapsOf(stock: Stock, plan: Plan, mixes: readonly Mix[]): Swap[] {
	return groupsOf(stock, plan).flatMap((group) => {
		const kept = plan.loads.filter((load) => !group.includes(load));
		const items = [...itemsOf(group), ...plan.leftOver].sort((a, b) => a - b);
		const [weight, solid, bulk] = (['weight', 'solid', 'bulk'] as const).map((measure) => stock.total(items, measure));
		const price = priceOf(group);
		const volume = sumOf(group, ({ carton }) => carton.volume);
		const improves = ({ cartons, price: other }: Mix): boolean => {
			if (plan.leftOver.length || other !== price) return plan.leftOver.length > 0 || other < price;
			if (cartons.length !== group.length) return cartons.length < group.length;
			return sumOf(cartons, (carton) => carton.volume) < volume;
		};
		const itemsKey = items.join();
		return mixes
			.filter((mix) => mix.cartons.length <= items.length && weight <= mix.maxWeight && solid <= mix.room)
			.filter(improves)
			.map((mix) => {
				const key = `${mix.cartons.map(({ rank }) => rank)} ${itemsKey}`;
				return { kept, items, mix, saving: tidied(price - mix.price), crowding: bulk / mix.room, key, itemsKey };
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
