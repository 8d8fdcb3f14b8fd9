// Items' boxes set down from above, with y up, and what each place costs in height, balance and load.
import { isOver } from '../../constraints/statics/footing.js';
import { product, type Vec3, vec3 } from '../../math/vector.js';
import { centroidInBox, importances, unrestOnFloor } from '../../model/calmness.js';
import { gapIn } from '../../model/gaps.js';
import { emptyLayout, type Layout, poseIn } from '../../model/layout.js';
import type { Orientation } from '../../model/orientations.js';
import { hasLoadLimits, type Problem } from '../../model/problem.js';

/** An item's box in one orientation. It carries the clearance on its high sides. */
export interface Block {
	item: number;
	orientation: Orientation;
	size: Vec3;
	/** From the low corner. */
	centroid: Vec3;
	/** What it costs on the floor. */
	unrest: number;
	/** The share of the box that the item's hull fills. Only a full box has a level top and bottom. */
	fullness: number;
}

export interface Placed {
	block: Block;
	low: Vec3;
	/** What it lies on, and the share of its weight that each takes. */
	supports: { on: Placed; share: number }[];
	load: number;
	price: number;
}

/** As heights, in the item's radii: a place where it tips, one that is all overhang, and one on a box that is all air. */
const PRICES = { tipping: 3, overhang: 0.5, uneven: 2 };
/** In typical radii, or as a share of the radius. */
export const PILE_TOLERANCE = 1e-6;
const MARGIN = 0.05;
/** The work of one look at a placed box. */
const LOOK = 4e-8;

export function blockOf(problem: Problem, index: number, orientation: Orientation): Block {
	const item = problem.items[index];
	const centroid = centroidInBox(item, orientation);
	return {
		item: index,
		orientation,
		size: vec3((axis) => orientation.size[axis] + gapIn(problem)),
		centroid,
		unrest: unrestOnFloor(item, orientation),
		fullness: Math.min(1, item.hullVolume / product(orientation.size)) || 1,
	};
}

export class Pile {
	readonly placed: Placed[] = [];
	work = 0;
	private readonly isLimited: boolean;

	constructor(readonly problem: Problem) {
		this.isLimited = hasLoadLimits(problem);
	}

	/** Where the block lands when it is let down at (x, z). Undefined if that would overload another. */
	land(block: Block, x: number, z: number): Placed | undefined {
		const [width, , depth] = block.size;
		let y = 0;
		let under: { on: Placed; x0: number; x1: number; z0: number; z1: number }[] = [];
		this.work += LOOK * (30 + this.placed.length);
		for (const on of this.placed) {
			const { low, block: other } = on;
			const x0 = Math.max(x, low[0]);
			const x1 = Math.min(x + width, low[0] + other.size[0]);
			if (x1 - x0 < PILE_TOLERANCE) continue;
			const z0 = Math.max(z, low[2]);
			const z1 = Math.min(z + depth, low[2] + other.size[2]);
			const top = low[1] + other.size[1];
			if (z1 - z0 < PILE_TOLERANCE || top < y - PILE_TOLERANCE) continue;
			if (top > y + PILE_TOLERANCE) under = [];
			under.push({ on, x0, x1, z0, z1 });
			y = Math.max(y, top);
		}
		const areas = under.map(({ x0, x1, z0, z1 }) => (x1 - x0) * (z1 - z0));
		const area = areas.reduce((a, b) => a + b, 0);
		const supports = under.map(({ on }, k) => ({ on, share: areas[k] / area }));
		const placed: Placed = { block, low: [x, y, z], supports, load: 0, price: y + block.unrest };
		if (!under.length) return placed;

		const { radius } = this.problem.items[block.item];
		const gap = gapIn(this.problem);
		const feet = under.flatMap(({ x0, x1, z0, z1 }) =>
			[x0, x1 - gap].flatMap((at) => [
				{ x: at, z: z0 },
				{ x: at, z: z1 - gap },
			]),
		);
		const stands = isOver(
			feet,
			x + block.centroid[0],
			z + block.centroid[2],
			Math.min(MARGIN * radius, width / 4, depth / 4),
		);
		const fullness = supports.reduce((sum, { on, share }) => sum + share * on.block.fullness, 0);
		const overhang = 1 - area / (width * depth);
		const faults = (stands ? 0 : PRICES.tipping) + PRICES.uneven * (1 - fullness) + PRICES.overhang * overhang;
		placed.price += radius * faults;
		this.work += LOOK * 40 * feet.length;
		return this.isLimited && this.overloads(placed) ? undefined : placed;
	}

	add(placed: Placed): void {
		if (this.isLimited) for (const [on, weight] of this.weightUnder(placed)) on.load += weight;
		this.placed.push(placed);
	}

	/** Of the items, without the last one's clearance. */
	get extent(): Vec3 {
		const far = (axis: number): number =>
			this.placed.reduce((most, { low, block }) => Math.max(most, low[axis] + block.size[axis]), 0);
		return vec3((axis) => Math.max(0, far(axis) - gapIn(this.problem)));
	}

	/** About what `unrestOf` gives once the items have settled. */
	get unrest(): number {
		const counts = importances(this.problem);
		return this.placed.reduce((sum, { block, price }) => sum + counts[block.item] * price, 0);
	}

	get centreOfMass(): Vec3 {
		const massOf = ({ block }: Placed): number => this.problem.items[block.item].mass;
		const mass = this.placed.reduce((sum, each) => sum + massOf(each), 0) || 1;
		return vec3(
			(axis) =>
				this.placed.reduce((sum, each) => sum + massOf(each) * (each.low[axis] + each.block.centroid[axis]), 0) / mass,
		);
	}

	toLayout(): Layout {
		const layout = emptyLayout(this.problem.items.length, this.extent);
		for (const { block, low } of this.placed) {
			const { rotation, size, center } = block.orientation;
			poseIn(layout, block.item).set([
				...vec3((axis) => low[axis] + (size[axis] - layout.extent[axis]) / 2 - center[axis]),
				...rotation,
			]);
			layout.present[block.item] = 1;
		}
		return layout;
	}

	private overloads(placed: Placed): boolean {
		return [...this.weightUnder(placed)].some(([{ block, load }, weight]) => {
			const { maxLoad } = this.problem.items[block.item];
			return !maxLoad || load + weight > maxLoad * (1 + 1e-9);
		});
	}

	/** How much of its weight comes to bear on each box beneath it. */
	private weightUnder(placed: Placed): Map<Placed, number> {
		const weights = new Map([[placed, this.problem.items[placed.block.item].weight]]);
		const passOn = (each: Placed): void => {
			const weight = weights.get(each);
			if (weight === undefined) return;
			for (const { on, share } of each.supports) weights.set(on, (weights.get(on) ?? 0) + share * weight);
		};
		passOn(placed);
		for (let at = this.placed.length - 1; at >= 0; at--) passOn(this.placed[at]);
		this.work += LOOK * 3 * this.placed.length;
		weights.delete(placed);
		return weights;
	}
}
