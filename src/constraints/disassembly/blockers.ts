import type { Energy } from '../../collision/energy.js';
import type { CollisionScene } from '../../collision/scene.js';
import { type Bounds, forNearBounds, MANY_BOXES } from '../../geometry/bounds.js';
import { BoxGrid } from '../../geometry/box-grid.js';
import { AXES, type Vec3 } from '../../math/vector.js';

/** Answers what is in an item's way, among the items of a set and the static bodies. */
export class Blockers {
	readonly bounds: Bounds[] = [];
	readonly neighbours: number[][] = [];
	/** Whether the static bodies count. They do not while a group is put together elsewhere. */
	isOnSite = true;
	private readonly solids: number[];
	private readonly solidsAlong = new Map<Vec3, Map<number, number | undefined>>();
	private readonly count: number;
	private readonly columns: BoxGrid[] = [];
	private readonly answers = new Map<Vec3, Map<number, boolean>>();

	constructor(
		private readonly scene: CollisionScene,
		items: number[],
		private readonly energy: Energy,
	) {
		this.count = items.length;
		this.solids = scene.statics.flatMap(({ index, role }) => (role === 'vessel' || role === 'obstacle' ? index : []));
		for (const item of items) {
			this.bounds[item] = scene.triangles.boundsOf(item);
			this.neighbours[item] = [];
		}
		const boxes = items.map((item) => this.bounds[item]);
		forNearBounds(boxes, AXES, scene.problem.clearance + 0.01, (first, second) => {
			this.neighbours[items[first]].push(items[second]);
			this.neighbours[items[second]].push(items[first]);
		});
	}

	/** A copy of a direction whose answers are kept. They leave no `blockingNormal` when they are given again. */
	remembered(direction: Vec3): Vec3 {
		const copy: Vec3 = [...direction];
		this.answers.set(copy, new Map());
		return copy;
	}

	/** One item in the way that is not `except`ed, or none. Neighbours are asked first, since they are the likeliest. */
	blockerAlong(item: number, direction: Vec3, among: Set<number>, except?: Set<number>): number | undefined {
		const solid = this.solidAlong(item, direction);
		if (solid !== undefined) return solid;
		const isInWay = (other: number): boolean =>
			other !== item &&
			this.boxesMeet(item, other, direction) &&
			!except?.has(other) &&
			this.blocks(item, other, direction);
		const near = this.neighbours[item];
		const at = near.findIndex((other) => among.has(other) && isInWay(other));
		if (at >= 0) {
			// Showing that one is not in the way takes far longer, and this one is likely to block the next way too.
			near.unshift(...near.splice(at, 1));
			return near[0];
		}
		for (const other of this.inLine(item, direction) ?? among)
			if (among.has(other) && this.boxesMeet(item, other, direction) && !near.includes(other) && isInWay(other))
				return other;
		return undefined;
	}

	isStatic(body: number | undefined): boolean {
		return body !== undefined && this.solids.includes(body);
	}

	/** Asked again with the same array, it leaves no `blockingNormal`. */
	private solidAlong(item: number, direction: Vec3): number | undefined {
		if (!this.solids.length || !this.isOnSite) return undefined;
		const known = this.solidsAlong.get(direction) ?? new Map<number, number | undefined>();
		this.solidsAlong.set(direction, known);
		const isInWay = (solid: number): boolean => this.scene.triangles.blocks(item, solid, direction, this.energy);
		if (!known.has(item)) known.set(item, this.solids.find(isInWay));
		return known.get(item);
	}

	/** Among many items, those whose boxes are in line with this one's along an axis. */
	private inLine(item: number, direction: Vec3): number[] | undefined {
		const across = AXES.filter((axis) => !direction[axis]);
		if (this.count <= MANY_BOXES || across.length < 2) return undefined;
		this.columns[across[0] + across[1]] ??= new BoxGrid(this.bounds, across, 0);
		return this.columns[across[0] + across[1]].near(item);
	}

	private blocks(item: number, other: number, direction: Vec3): boolean {
		const known = this.answers.get(direction);
		const key = item * this.bounds.length + other;
		const answer = known?.get(key) ?? this.scene.triangles.blocks(item, other, direction, this.energy);
		known?.set(key, answer);
		return answer;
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
