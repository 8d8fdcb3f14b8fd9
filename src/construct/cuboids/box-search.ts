import { Random } from '../../math/random.js';
import { AXES, product, type Vec3, vec3 } from '../../math/vector.js';
import { BOX_CONFIG } from './config.js';
import { groupKinds, type Kind } from './kinds.js';
import type { Box, BoxJob, BoxLayout, Placements } from './types.js';

/** A job with what all its searches share: the kinds of box, the work spent, and the best layout so far. */
export class BoxSearch {
	readonly boxes: Box[];
	readonly limits: Vec3;
	readonly cost: (extent: Vec3) => number;
	readonly random: Random;
	/** The axes without a limit. */
	readonly open: number[];
	/** How far a layout may exceed a limit. */
	readonly slack: number;
	/** Lengths that differ by less are equal during a search. */
	readonly tolerance: number;
	/** Kinds of the boxes that fit the container alone; how many boxes those are, and their volume. */
	readonly kinds: Kind[];
	readonly count: number;
	readonly volume: number;
	/** The longest side of any of them. */
	readonly longest: number;
	/** The squattest container that the boxes would fill without a gap. */
	readonly ideal: Vec3;
	/** In steps of a few nanoseconds. */
	readonly budget: number;
	spent = 0;
	private readonly checkpoint: (() => void) | undefined;

	best: Omit<BoxLayout, 'work'>;
	/** `Infinity` until a layout holds all boxes. */
	bestCost = Infinity;
	private bestValue = -Infinity;

	constructor({ boxes, limits, cost, work, checkpoint, seed }: BoxJob) {
		this.boxes = boxes;
		this.limits = limits;
		this.cost = cost;
		this.random = new Random(seed);
		const enough = boxes.slice(2).reduce((most) => most * BOX_CONFIG.workPerBox, 1);
		this.budget = Math.min(Math.max(work, BOX_CONFIG.leastWork), enough) * BOX_CONFIG.stepsPerWork;
		this.checkpoint = checkpoint;
		this.open = AXES.filter((axis) => limits[axis] === Infinity);
		this.slack = BOX_CONFIG.tolerance * Math.max(0, ...limits.filter(Number.isFinite));
		this.kinds = groupKinds(boxes, (size) => this.holds(size));
		this.count = this.kinds.reduce((sum, kind) => sum + kind.members.length, 0);
		this.volume = this.kinds.reduce((sum, kind) => sum + kind.members.length * kind.volume, 0);
		const sides = this.kinds.flatMap((kind) => kind.sizes[0]);
		const shortest = sides.reduce((a, b) => Math.min(a, b), Infinity);
		const longest = sides.reduce((a, b) => Math.max(a, b), 0);
		this.longest = longest;
		const withSide = (side: number): Vec3 => vec3((axis) => (limits[axis] === Infinity ? side : limits[axis]));
		this.ideal = withSide(largest((side) => product(withSide(side)) <= this.volume, longest));
		this.tolerance = Math.min(Math.max(this.slack, BOX_CONFIG.tolerance * longest), shortest / 4);
		this.best = { placements: boxes.map(() => undefined), extent: [0, 0, 0] };
	}

	holds(extent: Vec3): boolean {
		return extent.every((side, axis) => side <= this.limits[axis] + this.slack);
	}

	/** Whether no layout could be better than the best. */
	get solved(): boolean {
		if (this.open.length === 0) return this.bestCost < Infinity;
		return this.bestCost <= this.cost(this.ideal) * (1 + 10 * BOX_CONFIG.tolerance);
	}

	/** Whether to go on, for a search that may run until this share of the budget is spent. */
	hasWork(share = 1): boolean {
		this.checkpoint?.();
		return this.spent < share * this.budget && !this.solved;
	}

	/** Keeps placements, which must not overlap, if they are the best so far. Returns whether they were. */
	offer(placements: Placements): boolean {
		const extent: Vec3 = [0, 0, 0];
		let count = 0;
		let value = 0;
		placements.forEach((placement, box) => {
			if (!placement) return;
			const size = this.boxes[box].sizes[placement.choice];
			for (const axis of AXES) extent[axis] = Math.max(extent[axis], placement.corner[axis] + size[axis]);
			count++;
			value += this.boxes[box].value;
		});
		this.spent += 10 * placements.length;
		const cost = count === this.count ? this.cost(extent) : Infinity;
		const better = cost < this.bestCost || (this.bestCost === Infinity && value > this.bestValue);
		if (!better || !this.holds(extent)) return false;
		this.best = { placements, extent };
		this.bestCost = cost;
		this.bestValue = value;
		return true;
	}
}

/** The largest length that passes a test which all shorter ones pass too, or 0. `guess` sets the scale. */
export function largest(passes: (length: number) => boolean, guess: number): number {
	let low = 0;
	let high = guess;
	for (let doublings = 0; doublings < 60 && passes(high); doublings++) [low, high] = [high, 2 * high];
	for (let halvings = 0; halvings < 30; halvings++) {
		const middle = (low + high) / 2;
		if (passes(middle)) low = middle;
		else high = middle;
	}
	return low;
}
