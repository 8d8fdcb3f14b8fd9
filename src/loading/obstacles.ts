import { type Bounds, boundsOf, forNearBounds } from '../exact/bounds.js';
import { AXES, type Vec3 } from '../math/vector.js';
import type { World } from '../problem/world.js';
import { blocks } from './exits.js';

/** Answers what is in an item's way, among the items of a set. */
export class Obstacles {
	readonly bounds: Bounds[] = [];
	private readonly neighbours: number[][] = [];

	constructor(
		private readonly world: World,
		items: number[],
	) {
		for (const item of items) {
			this.bounds[item] = boundsOf(world, item);
			this.neighbours[item] = [];
		}
		const boxes = items.map((item) => this.bounds[item]);
		forNearBounds(boxes, AXES, world.problem.clearance + 0.01, (first, second) => {
			this.neighbours[items[first]].push(items[second]);
			this.neighbours[items[second]].push(items[first]);
		});
	}

	/** One item in the way, or none. Neighbours are asked first, since they are the likeliest. */
	blockerAlong(item: number, direction: Vec3, among: Set<number>): number | undefined {
		const near = this.neighbours[item];
		const blocker = near.find((other) => among.has(other) && this.blocks(item, other, direction));
		if (blocker !== undefined) return blocker;
		for (const other of among) {
			if (other !== item && this.boxesMeet(item, other, direction) && !near.includes(other)) {
				if (blocks(this.world, item, other, direction)) return other;
			}
		}
		return undefined;
	}

	blocks(item: number, other: number, direction: Vec3): boolean {
		return this.boxesMeet(item, other, direction) && blocks(this.world, item, other, direction);
	}

	private boxesMeet(item: number, other: number, direction: Vec3): boolean {
		const [mover, obstacle] = [this.bounds[item], this.bounds[other]];
		let enters = 0;
		let leaves = Infinity;
		for (let axis = 0; axis < 3; axis++) {
			const near = obstacle.low[axis] - mover.high[axis];
			const far = obstacle.high[axis] - mover.low[axis];
			const speed = direction[axis];
			if (speed === 0 && (near > 0 || far < 0)) return false;
			if (speed === 0) continue;
			enters = Math.max(enters, (speed > 0 ? near : far) / speed);
			leaves = Math.min(leaves, (speed > 0 ? far : near) / speed);
		}
		return enters <= leaves;
	}
}
