// Finds a loading order by unloading: takes out whatever can leave in a straight line, upward if possible,
// and groups when no single item can. See Wilson and Latombe's blocking graphs (1994).
import { gravityFrame } from '../exact/drop.js';
import { AXES, scale, type Vec3, vec3 } from '../math/vector.js';
import type { World } from '../problem/world.js';
import type { PackStep } from '../types.js';
import { findExit } from './exits.js';
import { Obstacles } from './obstacles.js';

export interface Unloading {
	/** In loading order, in the solver's frame. */
	steps: PackStep[];
	/** Items that had to be left out for the rest to come apart. */
	locked: number[];
}

export function takeApart(world: World, down: Vec3, items = world.presentItems): Unloading {
	const unloader = new Unloader(world, down, items);
	return { steps: unloader.unload(items), locked: unloader.locked };
}

class Unloader {
	readonly locked: number[] = [];
	private readonly obstacles: Obstacles;
	/** Up, then the four ways sideways, then down. */
	private readonly directions: Vec3[];

	constructor(
		private readonly world: World,
		private readonly down: Vec3,
		items: number[],
	) {
		this.obstacles = new Obstacles(world, items);
		const sideways = AXES.filter((axis) => !down[axis]).flatMap((axis) =>
			[1, -1].map((side) => vec3((k) => (k === axis ? side : 0))),
		);
		this.directions = [scale(down, -1), ...sideways, down];
	}

	unload(items: number[]): PackStep[] {
		const { top } = gravityFrame(this.down);
		const { bounds } = this.obstacles;
		const left = new Set(items.toSorted((a, b) => top(bounds[b]) - top(bounds[a])));
		const fromTop = this.world.problem.loadFrom === 'top';
		/** What was last seen to hold each item down, and to block each of its other ways out. */
		const heldBy = new Map<number, number>();
		const blockedBy = new Map<number, number[]>();
		const steps: PackStep[] = [];
		const take = (step: PackStep): void => {
			steps.push({ ...step, direction: scale(step.direction, -1) });
			for (const item of step.items) left.delete(item);
		};

		while (left.size) {
			const count = left.size;
			for (const item of left) {
				if (left.has(heldBy.get(item) ?? -1)) continue;
				const blocker = this.obstacles.blockerAlong(item, this.directions[0], left);
				if (blocker === undefined) take({ items: [item], direction: this.directions[0] });
				else heldBy.set(item, blocker);
			}
			if (left.size < count) continue;
			const step = fromTop ? undefined : (this.singleExit(left, blockedBy) ?? this.groupExit(left));
			if (step) take(step);
			else left.delete(this.giveUpOnCycle(left, heldBy));
		}
		return steps.reverse();
	}

	private singleExit(left: Set<number>, blockedBy: Map<number, number[]>): PackStep | undefined {
		for (const item of left) {
			if (blockedBy.get(item)?.every((blocker) => left.has(blocker))) continue;
			const blockers: number[] = [];
			const direction = findExit(this.world, item, this.directions.slice(0, -1), (way) => {
				const blocker = this.obstacles.blockerAlong(item, way, left);
				if (blocker !== undefined) blockers.push(blocker);
				return blocker;
			});
			if (direction) return { items: [item], direction };
			blockedBy.set(item, blockers);
		}
		return undefined;
	}

	/** The smallest group that holds everything in its own way along some axis, with how it then comes apart. */
	private groupExit(left: Set<number>): PackStep | undefined {
		let best: { group: Set<number>; direction: Vec3 } | undefined;
		for (const direction of this.directions) {
			const inWay = new Map<number, number[]>();
			for (const seed of left) {
				const limit = best?.group.size ?? left.size;
				const group = new Set([seed]);
				for (const item of group) {
					if (group.size >= limit) break;
					const others =
						inWay.get(item) ??
						[...left].filter((other) => other !== item && this.obstacles.blocks(item, other, direction));
					inWay.set(item, others);
					for (const other of others) group.add(other);
				}
				if (group.size < limit) best = { group, direction };
			}
		}
		if (!best) return undefined;
		const items = [...best.group];
		return { items, direction: best.direction, ...(items.length > 1 && { steps: this.unload(items) }) };
	}

	/** Follows what holds each item down until it comes round, and marks the smallest item of that cycle as locked. */
	private giveUpOnCycle(left: Set<number>, heldBy: Map<number, number>): number {
		const { items } = this.world.problem;
		const path = [left.values().next().value as number];
		let next = heldBy.get(path[0]) as number;
		for (; !path.includes(next); next = heldBy.get(next) as number) path.push(next);
		const smallest = path.slice(path.indexOf(next)).reduce((a, b) => (items[b].radius < items[a].radius ? b : a));
		this.locked.push(smallest);
		return smallest;
	}
}
