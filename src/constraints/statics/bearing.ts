// Passes weight down through a layout, from the top item to the floor, by vertical forces alone.
import type { CollisionScene } from '../../collision/scene.js';
import { rotate } from '../../math/quaternion.js';
import { AXES, add, dot, pointAt, scale, type Vec3 } from '../../math/vector.js';
import { GAPS } from '../../model/gaps.js';
import { rotationOf } from '../../model/layout.js';
import { STATICS } from './config.js';
import { type Foot, isOver, shareAmong } from './footing.js';

export interface Support extends Foot {
	/** Undefined for the floor. */
	on: number | undefined;
	/** Whether it is closed, and level enough for friction to hold a vertical force. */
	isSure: boolean;
}

/** A vertical force, and its moments about the two level axes' origin. */
export type Burden = [force: number, byX: number, byZ: number];

/** Items that rest on each other in a ring are gone over this often. */
const PASSES = 6;

export function centroidAt(scene: CollisionScene, item: number): Vec3 {
	const [pose, { centroid, radius }] = [scene.poseOf(item), scene.problem.items[item]];
	return add(pointAt(pose, 0), scale(rotate(rotationOf(pose), centroid), radius));
}

/** What rests on what, in a scene whose items are at rest on the floor of its extent. */
export class Bearing {
	/** For each item. */
	readonly supports: Support[][];
	/** The two level axes. */
	readonly level: number[];
	/** Each item before those that it rests on, as far as that can be. */
	private readonly topDown: number[];
	private hasRings = false;

	constructor(
		readonly scene: CollisionScene,
		readonly down: Vec3,
	) {
		const { gaps, leastUpward, friction } = STATICS;
		this.level = AXES.filter((axis) => !down[axis]);
		this.supports = scene.problem.items.map(() => []);
		const [u, v] = this.level;
		const meets = new Map<number, boolean>();
		/** Boxes that stand flush touch along their edges, though one would fall past the other. */
		const wouldMeet = (above: number, on: number): boolean => {
			const { items, clearance } = scene.problem;
			const [key, fall] = [above * items.length + on, (gaps.bearing * items[above].radius) / leastUpward];
			if (!meets.has(key)) {
				meets.set(key, scene.triangles.freeTravel(above, on, down, fall, clearance + GAPS.resting, GAPS.proven) < fall);
			}
			return meets.get(key) as boolean;
		};
		scene.physics.stop();
		for (const { item, other, point, normal, gap } of scene.physics.touches(down, 'all', gaps.bearing)) {
			const upward = -dot(normal, down);
			const [above, on] = upward > 0 ? [item, other] : [other, item];
			if (above === undefined || Math.abs(upward) < leastUpward) continue;
			if (on !== undefined && !wouldMeet(above, on)) continue;
			const stiffness = (upward * upward) / (1 + Math.max(0, gap) / gaps.closed);
			const isSure = gap < gaps.closed && upward * upward * (1 + friction * friction) > 1;
			this.supports[above].push({ on, x: point[u], z: point[v], stiffness, isSure });
		}
		this.topDown = this.sortTopDown();
	}

	/** The items that this one rests on. */
	under(item: number): number[] {
		return [...new Set(this.supports[item].flatMap(({ on }) => on ?? []))];
	}

	/** The item's own weight, if that is `force`. */
	burdenOf(item: number, force: number): Burden {
		const centroid = centroidAt(this.scene, item);
		return [force, force * centroid[this.level[0]], force * centroid[this.level[1]]];
	}

	/** Whether the supports hold the burden with some margin. */
	holds(item: number, supports: Support[], [force, byX, byZ]: Burden): boolean {
		const margin = STATICS.margin * this.scene.problem.items[item].radius;
		return isOver(
			supports.filter(({ isSure }) => isSure),
			byX / force,
			byZ / force,
			margin,
		);
	}

	/** Adds what the supports take of a burden on the item to the burdens of the items that they are on. */
	passOn(item: number, supports: Support[], [force, byX, byZ]: Burden, burdens: Burden[]): void {
		if (!force || supports.every(({ on }) => on === undefined)) return;
		shareAmong(supports, byX / force, byZ / force, this.scene.problem.items[item].radius).forEach((share, k) => {
			const { on, x, z } = supports[k];
			if (on !== undefined) burdens[on] = add(burdens[on], scale([1, x, z], share * force));
		});
	}

	/** The kilograms that bear on each item. */
	loads(): number[] {
		const { items } = this.scene.problem;
		const own = items.map(({ weight }, item) => this.burdenOf(item, weight));
		const [due, loads] = [[...own], items.map(({ weight }) => -weight)];
		for (let pass = 0; pass < (this.hasRings ? PASSES : 1); pass++) {
			for (const item of this.topDown) {
				const burden = due[item];
				loads[item] += burden[0];
				due[item] = [0, 0, 0];
				this.passOn(item, this.supports[item], burden, due);
			}
		}
		return loads.map((load, item) => (this.scene.present[item] ? Math.max(0, load + due[item][0]) : 0));
	}

	/** The items that vertical forces do not hold. If there are none, the forces found prove that the layout stands. */
	inDoubt(): number[] {
		const due = this.scene.problem.items.map(({ mass }, item) => this.burdenOf(item, mass));
		const isDone = new Set<number | undefined>();
		return this.topDown.filter((item) => {
			isDone.add(item);
			const below = this.supports[item].filter(({ on }) => !isDone.has(on));
			const isHeld = this.holds(item, below, due[item]);
			this.passOn(item, isHeld ? below.filter(({ isSure }) => isSure) : below, due[item], due);
			return !isHeld;
		});
	}

	private sortTopDown(): number[] {
		const heights = this.supports.map((_, item) => -dot(centroidAt(this.scene, item), this.down));
		const under = this.supports.map((_, item) => this.under(item));
		const resting = heights.map(() => 0);
		for (const item of under.flat()) resting[item]++;
		const byHeight = this.scene.presentItems.sort((a, b) => heights[b] - heights[a]);
		const order = new Set(byHeight.filter((item) => !resting[item]));
		let next = 0;
		const breakRing = (): void => {
			while (order.has(byHeight[next])) next++;
			order.add(byHeight[next]);
			this.hasRings = true;
		};
		if (!order.size && byHeight.length) breakRing();
		let done = 0;
		for (const item of order) {
			for (const below of under[item]) if (!--resting[below]) order.add(below);
			if (++done === order.size && done < byHeight.length) breakRing();
		}
		return [...order];
	}
}
