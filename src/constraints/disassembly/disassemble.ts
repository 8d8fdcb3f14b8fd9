// Finds a loading order by unloading: takes out whatever can leave in a straight line, upward if possible,
// and groups when no single item can. See Wilson and Latombe's blocking graphs (1994).

import type { PackStep } from '../../api/types.js';
import type { Energy } from '../../collision/energy.js';
import type { CollisionScene } from '../../collision/scene.js';
import { gravityFrame } from '../../geometry/bounds.js';
import { AXES, add, normalize, pointAt, scale, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { pointInLayout } from '../../model/site.js';
import { Blockers } from './blockers.js';
import { DISASSEMBLY_CONFIG } from './config.js';
import { findExit, keepsTo } from './exits.js';

export interface Disassembly {
	/** In loading order, in the solver's frame. */
	steps: PackStep[];
	/** Items that had to be left out for the rest to come apart. */
	interlocked: number[];
}

/** If `under` gives the items that each rests on, none is pulled out from under another while there is any other way. */
export function disassemble(
	scene: CollisionScene,
	down: Vec3,
	items: number[],
	energy: Energy,
	under: (item: number) => number[] = () => [],
): Disassembly {
	const disassembler = new Disassembler(scene, down, items, energy, under);
	return { steps: disassembler.unload(items, scene.problem.container.exitSide), interlocked: disassembler.interlocked };
}

/** Out at a side, an item may have to be lifted over the edge of the one that it stands on. */
function waysThrough(opening: Vec3): Vec3[] {
	const lifts = opening[1] ? [0] : [0, ...DISASSEMBLY_CONFIG.lifts];
	return lifts.map((lift) => normalize(add(opening, [0, lift, 0])));
}

class Disassembler {
	readonly interlocked: number[] = [];
	private readonly blockers: Blockers;
	/** Up, then the four ways sideways, then down. */
	private readonly directions: Vec3[];
	private readonly groupDirections: Vec3[];
	/** Along a vessel's opening. */
	private readonly wayOff: Vec3;
	private readonly onTopOf = new Map<number, number[]>();

	constructor(
		private readonly scene: CollisionScene,
		private readonly down: Vec3,
		items: number[],
		private readonly energy: Energy,
		private readonly under: (item: number) => number[],
	) {
		this.blockers = new Blockers(scene, items, energy);
		const sideways = AXES.filter((axis) => !down[axis]).flatMap((axis) =>
			[1, -1].map((side) => vec3((k) => (k === axis ? side : 0))),
		);
		this.directions = [scale(down, -1), ...sideways, down];
		this.groupDirections = this.directions.map((direction) => this.blockers.remembered(direction));
		const opening = scene.problem.container.site?.opening?.direction;
		this.wayOff = this.blockers.remembered(opening ?? [0, 0, 0]);
		for (const item of opening ? items : []) {
			for (const below of under(item)) this.onTopOf.set(below, [...(this.onTopOf.get(below) ?? []), item]);
		}
	}

	/** No move goes against an axis of `side`. */
	unload(items: number[], side: Vec3 = [0, 0, 0]): PackStep[] {
		const { top } = gravityFrame(this.down);
		const { bounds } = this.blockers;
		const left = new Set(items.toSorted((a, b) => top(bounds[b]) - top(bounds[a])));
		const fromTop = this.scene.problem.container.loadFrom === 'top';
		const opening =
			fromTop || !this.blockers.isOnSite ? undefined : this.scene.problem.container.site?.opening?.direction;
		const ways = opening
			? waysThrough(opening)
			: this.directions.slice(0, -1).filter((direction) => keepsTo(side, direction));
		const [main, ...sideways] = ways;
		/** What was last seen to block each item along each axis, and along all the slanted ways that were tried. */
		const heldBy = new Map(ways.map((direction) => [direction, new Map<number, number>()]));
		const blockedBy = new Map<number, number[]>();
		const steps: PackStep[] = [];
		const carried = new Map<number, number>();
		const carry = (item: number, count: number): void => {
			for (const below of this.under(item)) carried.set(below, (carried.get(below) ?? 0) + count);
		};
		for (const item of items) carry(item, 1);
		const leave = (item: number): void => {
			left.delete(item);
			carry(item, -1);
		};
		const take = (step: PackStep): void => {
			steps.push({ ...step, direction: scale(step.direction, -1) });
			step.items.forEach(leave);
		};
		const takeAlong = (direction: Vec3, most: number, mayGo: (item: number) => boolean): boolean => {
			const held = heldBy.get(direction) as Map<number, number>;
			const count = left.size;
			for (const item of left) {
				if (this.isThere(held.get(item), left) || !mayGo(item)) continue;
				const blocker = this.blockers.blockerAlong(item, direction, left);
				if (blocker === undefined) take({ items: [item], direction });
				else held.set(item, blocker);
				if (count - left.size >= most) break;
			}
			return left.size < count;
		};
		const takeOne = (mayGo: (item: number) => boolean): boolean => {
			if (takeAlong(main, Infinity, mayGo)) return true;
			if (fromTop) return false;
			if (sideways.some((direction) => takeAlong(direction, 1, mayGo))) return true;
			// What is stacked on a shelf goes in as a stack.
			const stack = opening && !opening[1] ? this.groupExit(left, [this.wayOff]) : undefined;
			if (stack) take(stack);
			if (stack) return true;
			// Slanted ways are slow to find. On a shelf, and during the search, one is sought only where the vessel leaves no other.
			const isWorthIt = (item: number): boolean =>
				!opening ||
				(this.energy.model === 'contacts' && opening[1] > 0) ||
				this.blockers.isStatic(heldBy.get(main)?.get(item));
			const step = this.slantedExit(left, side, blockedBy, (item) => mayGo(item) && isWorthIt(item));
			if (step) take(step);
			return step !== undefined;
		};

		while (left.size) {
			this.scene.checkpoint();
			if (takeOne((item) => !carried.get(item)) || (carried.size && takeOne(() => true))) continue;
			const directions = this.groupDirections.filter((way) => keepsTo(side, way));
			const group = fromTop || opening ? undefined : this.groupExit(left, directions);
			if (group) take(group);
			else leave(this.giveUpOnCycle(left, heldBy.get(main) as Map<number, number>));
		}
		return steps.reverse();
	}

	private isThere(body: number | undefined, left: Set<number>): boolean {
		return left.has(body ?? -1) || this.blockers.isStatic(body);
	}

	/** Through the middle of a vessel's mouth, and along its opening; or else up. */
	private guessesFor(item: number): Vec3[] {
		const { problem, extent } = this.scene;
		const { site } = problem.container;
		if (!site?.opening) return [[...this.directions[0]]];
		const toMouth = subtract(pointInLayout(site, extent, site.opening.mouth), pointAt(this.scene.poseOf(item), 0));
		return [normalize(toMouth), [...site.opening.direction] as Vec3].filter((way) => way.some(Boolean));
	}

	/** Items with the fewest neighbours left are the likeliest to get out, and a failure costs the most. */
	private slantedExit(
		left: Set<number>,
		side: Vec3,
		blockedBy: Map<number, number[]>,
		mayGo: (item: number) => boolean,
	): PackStep | undefined {
		const hopeful = [...left]
			.filter((item) => mayGo(item) && !blockedBy.get(item)?.every((blocker) => this.isThere(blocker, left)))
			.map((item) => ({ item, crowding: this.blockers.neighbours[item].filter((other) => left.has(other)).length }))
			.sort((a, b) => a.crowding - b.crowding);
		for (const { item } of hopeful) {
			const blockers: number[] = [];
			const blockerAlong = (way: Vec3): number | undefined => {
				const blocker = this.blockers.blockerAlong(item, way, left);
				if (blocker !== undefined) blockers.push(blocker);
				return blocker;
			};
			const isQuick = this.energy.model === 'fields' && this.scene.problem.container.site?.opening !== undefined;
			const direction = findExit(this.scene, item, this.guessesFor(item), side, blockerAlong, isQuick);
			if (direction) return { items: [item], direction };
			blockedBy.set(item, blockers);
		}
		return undefined;
	}

	/** A small group that holds everything in its own way along some axis, with how it then comes apart. */
	private groupExit(left: Set<number>, directions: Vec3[]): PackStep | undefined {
		for (const size of DISASSEMBLY_CONFIG.groupSizes) {
			for (const direction of directions) {
				for (const seed of left) {
					const items = this.groupAround(
						seed,
						direction,
						left,
						Math.min(size, left.size - Number(direction !== this.wayOff)),
					);
					if (items) return { items, direction, ...(items.length > 1 && { steps: this.takeApart(items) }) };
				}
			}
			if (size >= left.size - 1) break;
		}
		return undefined;
	}

	private takeApart(group: number[]): PackStep[] {
		const { isOnSite } = this.blockers;
		this.blockers.isOnSite = false;
		const steps = this.unload(group);
		this.blockers.isOnSite = isOnSite;
		return steps;
	}

	private groupAround(seed: number, direction: Vec3, left: Set<number>, most: number): number[] | undefined {
		const group = new Set([seed]);
		for (const item of group) {
			for (const above of this.onTopOf.get(item) ?? []) if (left.has(above)) group.add(above);
			for (let next: number | undefined = item; next !== undefined; ) {
				if (this.blockers.isStatic(next) || group.add(next).size > most) return undefined;
				next = this.blockers.blockerAlong(item, direction, left, group);
			}
		}
		return [...group];
	}

	/** Follows what holds each item down until it comes round, and marks the smallest item of that cycle as interlocked. */
	private giveUpOnCycle(left: Set<number>, heldBy: Map<number, number>): number {
		const { items } = this.scene.problem;
		const path = [left.values().next().value as number];
		let next = heldBy.get(path[0]) as number;
		for (; left.has(next) && !path.includes(next); next = heldBy.get(next) as number) path.push(next);
		// A path that ends at a static body leaves just its last item.
		const smallest = path.slice(path.indexOf(next)).reduce((a, b) => (items[b].radius < items[a].radius ? b : a));
		this.interlocked.push(smallest);
		return smallest;
	}
}
