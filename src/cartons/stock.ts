// The cartons and the items, and what can be said of them without packing anything.

import type { ResolvedCarton } from '../api/check-cartons.js';
import { sumOf, tidied } from '../api/weights.js';
import { product, type Vec3, vec3 } from '../math/vector.js';
import { boxVolumeOf, type Problem, subproblem } from '../model/problem.js';
import { type Job, stateProblem } from '../model/state-problem.js';
import { CARTON_CONFIG } from './config.js';
import { type Tier, tiersOf } from './pricing.js';

export interface Carton {
	/** Its place in the order of price. */
	rank: number;
	/** Undefined for a plain fixed container. */
	listed: ResolvedCarton | undefined;
	size: Vec3;
	volume: number;
	/** What the choice minimises, by the weight of its contents. Tiers beyond the weight of all the items are left out. */
	tiers: Tier[];
	/** The least of those. */
	price: number;
	/** Of its contents. Negative if it cannot be shipped at all. */
	maxWeight: number;
	/** How many are in stock. */
	count: number;
	/** The volume open to the items' `bulk`. */
	room: number;
}

/** In scene units and kilograms. */
export interface StockItem {
	/** Equal for items that are interchangeable, but for their weight. */
	kind: number;
	weight: number;
	/** The volume of its smallest box, with its share of the clearance. */
	bulk: number;
	/** Volume that no other item can share. An open mesh promises none. */
	solid: number;
	/** What placing it is worth. */
	worth: number;
	/** Whether it is a solid that fills its box. */
	isCuboid: boolean;
}

/** A flat item's box is this share of its radius thick, so that every item has some bulk. */
const THINNEST = 1e-6;

export class Stock {
	/** Cheapest first. */
	readonly cartons: Carton[];
	readonly items: StockItem[];
	/** Whether the price of any carton depends on which items go into it. */
	readonly isTiered: boolean;
	private readonly problems: Problem[] = [];

	constructor(readonly job: Job) {
		const { weights, options } = job;
		const { clearance, padding } = options;
		const boxes = options.cartons ?? [{ size: options.container as Vec3 }];
		const allWeight = sumOf(weights, (weight) => weight ?? 0);
		this.cartons = tiersOf(boxes, options, weights.length)
			.map((all, index) => {
				const [listed, { size }] = [options.cartons?.[index], boxes[index]];
				const tiers = all.filter((_, k) => !k || all[k - 1].limit < allWeight);
				const price = Math.min(...tiers.map((tier) => tier.price));
				const [maxWeight, count] = [all.at(-1)?.limit ?? -1, all.length ? (listed?.stock ?? Infinity) : 0];
				const volume = tidied(product(size));
				const room = product(vec3((axis) => size[axis] - 2 * padding + clearance)) * (1 + CARTON_CONFIG.slack);
				return { listed, size, volume, tiers, price, maxWeight, count, room };
			})
			.sort((a, b) => a.price - b.price || a.volume - b.volume)
			.map((carton, rank) => ({ ...carton, rank }));
		this.isTiered = this.cartons.some(({ tiers }) => tiers.length > 1);

		const { items, unit } = stateProblem(job, ['auto', 'auto', 'auto']);
		this.items = items.map(({ kind, radius, orientations: [{ size }], solidVolume, value }, item) => ({
			kind,
			weight: weights[item] ?? 0,
			bulk: product(vec3((axis) => Math.max(size[axis], THINNEST * radius) * unit + clearance)),
			solid: solidVolume * unit * unit * unit,
			worth: value,
			isCuboid: product(size) <= solidVolume * (1 + CARTON_CONFIG.slack),
		}));
	}

	total(items: readonly number[], measure: Exclude<keyof StockItem, 'kind' | 'isCuboid'>): number {
		return sumOf(items, (item) => this.items[item][measure]);
	}

	/** Whether any of them bears only so much. */
	limitsLoad(items: readonly number[]): boolean {
		return items.some((item) => this.job.maxLoads[item] !== undefined);
	}

	/** Whether the cuboid packer knows all that there is to know of them. */
	areCuboids(items: readonly number[]): boolean {
		return items.every((item) => this.items[item].isCuboid) && !this.limitsLoad(items);
	}

	fitsInside(item: number, carton: Carton): boolean {
		return this.wholeProblem(carton).items[item].orientations.length > 0;
	}

	/** Whether the carton can take the item alone. */
	takes(carton: Carton, item: number): boolean {
		return this.items[item].weight <= carton.maxWeight && this.fitsInside(item, carton);
	}

	/** Whether the carton has the volume for the boxes round the items, which are larger for those that fit only at a slant. */
	hasRoomForBoxes(carton: Carton, items: readonly number[]): boolean {
		const { items: stated, container } = this.wholeProblem(carton);
		const volumeOf = (item: number): number => boxVolumeOf(stated[item]);
		return sumOf(items, volumeOf) <= product(container.limits) * (1 + CARTON_CONFIG.slack);
	}

	/** Whether the item is a solid cuboid that the carton takes square to its walls, or not at all. */
	isPlainBox(item: number, carton: Carton): boolean {
		const { orientations, solidVolume } = this.wholeProblem(carton).items[item];
		return orientations.every(({ size }) => product(size) <= solidVolume * (1 + CARTON_CONFIG.slack));
	}

	/** The problem of putting these items, renumbered from 0, into the carton. */
	problemOf(carton: Carton, items: readonly number[]): Problem {
		return subproblem(this.wholeProblem(carton), items);
	}

	/** Stated on demand, as looking for slanted fits is slow. */
	private wholeProblem({ rank, size, listed }: Carton): Problem {
		const { job } = this;
		this.problems[rank] ??= stateProblem(
			{ ...job, site: listed && job.cartonSites?.[job.options.cartons?.indexOf(listed) ?? -1] },
			size,
		);
		return this.problems[rank];
	}
}
