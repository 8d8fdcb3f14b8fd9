// The cartons and the items, and what can be said of them without packing anything.

import type { ResolvedCarton } from '../../api/check-cartons.js';
import { sumOf, tidied } from '../../api/weights.js';
import type { Job } from '../../job.js';
import { product, type Vec3, vec3 } from '../../math/vector.js';
import { type Problem, stateProblem } from '../../model/problem.js';
import { CARTON_CONFIG } from './config.js';

export interface Carton {
	/** Its place in the order of price. */
	rank: number;
	/** Undefined for a plain fixed container. */
	listed: ResolvedCarton | undefined;
	size: Vec3;
	volume: number;
	/** Its cost, or its volume if there are no costs. */
	price: number;
	maxWeight: number;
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
}

/** A flat item's box is this share of its radius thick, so that every item has some bulk. */
const THINNEST = 1e-6;

export class Stock {
	/** Cheapest first. */
	readonly cartons: Carton[];
	readonly items: StockItem[];
	private readonly problems: Problem[] = [];

	constructor(readonly job: Job) {
		const { shapes, uses, rules, weights, options } = job;
		const { clearance, padding } = options;
		this.cartons = (options.cartons ?? [undefined])
			.map((listed) => {
				const size = listed?.size ?? (options.container as Vec3);
				const volume = tidied(product(size));
				const room = product(vec3((axis) => size[axis] - 2 * padding + clearance)) * (1 + CARTON_CONFIG.slack);
				return { listed, size, volume, price: listed?.cost ?? volume, maxWeight: listed?.maxWeight ?? Infinity, room };
			})
			.sort((a, b) => a.price - b.price || a.volume - b.volume)
			.map((carton, rank) => ({ ...carton, rank }));

		const { items, unit } = stateProblem(shapes, uses, rules, { ...options, container: ['auto', 'auto', 'auto'] });
		const kinds = new Map<unknown, number>();
		this.items = items.map(({ shape, radius, orientations, value }, item) => {
			// Interchangeable items are given the very same list of orientations.
			if (!kinds.has(orientations)) kinds.set(orientations, kinds.size);
			const sides = vec3((axis) => Math.max(orientations[0].size[axis], THINNEST * radius) * unit + clearance);
			return {
				kind: kinds.get(orientations) as number,
				weight: weights[item] ?? 0,
				bulk: product(sides),
				solid: shapes[shape].mesh.closed ? value * unit * unit * unit : 0,
				worth: value,
			};
		});
	}

	total(items: readonly number[], measure: Exclude<keyof StockItem, 'kind'>): number {
		return sumOf(items, (item) => this.items[item][measure]);
	}

	fitsInside(item: number, carton: Carton): boolean {
		return this.wholeProblem(carton).items[item].orientations.length > 0;
	}

	/** Whether the carton can take the item alone. */
	takes(carton: Carton, item: number): boolean {
		return this.items[item].weight <= carton.maxWeight && this.fitsInside(item, carton);
	}

	/** The problem of putting these items, renumbered from 0, into the carton. */
	problemOf(carton: Carton, items: readonly number[]): Problem {
		const whole = this.wholeProblem(carton);
		const used = [...new Set(items.map((item) => whole.items[item].shape))];
		const renumbered = new Map(used.map((shape, index) => [shape, index]));
		return {
			...whole,
			shapes: used.map((shape) => whole.shapes[shape]),
			items: items.map((item) => ({ ...whole.items[item], shape: renumbered.get(whole.items[item].shape) as number })),
		};
	}

	/** Stated on demand, as looking for slanted fits is slow. */
	private wholeProblem({ rank, size }: Carton): Problem {
		const { shapes, uses, rules, options } = this.job;
		this.problems[rank] ??= stateProblem(shapes, uses, rules, { ...options, container: size });
		return this.problems[rank];
	}
}
