import { sumOf } from '../api/weights.js';
import { CARTON_CONFIG } from './config.js';
import { jointTiers, priceAt, type Tier } from './pricing.js';
import type { Carton, Stock } from './stock.js';

/** Cartons that are used together, and their totals. */
export class Mix {
	/** Largest first, with equal ones together. */
	readonly cartons: Carton[];
	/** At the lowest tiers. */
	readonly price: number;
	readonly room: number;
	readonly maxWeight: number;
	private joint: Tier[] | undefined;

	constructor(
		readonly last: Carton,
		private readonly others?: Mix,
	) {
		this.cartons = [...(others?.cartons ?? []), last].sort((a, b) => b.room - a.room);
		this.price = sumOf(this.cartons, (carton) => carton.price);
		this.room = sumOf(this.cartons, (carton) => carton.room);
		this.maxWeight = sumOf(this.cartons, (carton) => carton.maxWeight);
	}

	/** No way of sharing out this weight costs less. */
	leastPrice(weight: number): number {
		return priceAt(this.tiers(), weight);
	}

	private tiers(): Tier[] {
		this.joint ??= this.others ? jointTiers(this.others.tiers(), this.last.tiers) : this.last.tiers;
		return this.joint;
	}
}

/** Every choice of up to `most` cartons in stock, with repeats. Smaller ones come first. */
export function mixesOf(stock: Stock, most: number): Mix[] {
	const cartons = stock.cartons.filter(({ count }) => count > 0);
	const allowed = CARTON_CONFIG.mostMixes / Math.max(...cartons.map(({ tiers }) => tiers.length));
	let level = cartons.map((carton) => new Mix(carton));
	const all = [...level];
	for (let size = 2; size <= most && level.length * cartons.length < allowed * size; size++) {
		level = level.flatMap((mix) => cartons.slice(cartons.indexOf(mix.last)).map((carton) => new Mix(carton, mix)));
		for (const mix of level) all.push(mix);
	}
	return all;
}
