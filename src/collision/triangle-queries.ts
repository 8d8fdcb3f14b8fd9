import type { Bounds } from '../geometry/bounds.js';
import { type Vec3, vec3 } from '../math/vector.js';
import type { Bindings } from './bindings.js';
import { type Energy, EXACT } from './energy.js';

/** Overlapping items are judged as if parted. If no move of this many typical radii parts them, they interpenetrate. */
export const PARTING_MOVE = 0.1;

/** In cells. */
const FIELD_ERROR = 0.25;

/** Questions about the items' triangles, answered in double precision. */
export class TriangleQueries {
	constructor(private readonly bindings: Bindings) {}

	/** The box around every vertex of an item. */
	boundsOf(item: number): Bounds {
		const { call } = this.bindings;
		return {
			low: vec3((axis) => -call.farthestAlong(item, axis, -1)),
			high: vec3((axis) => call.farthestAlong(item, axis, 1)),
		};
	}

	areWithin(first: number, second: number, distance: number): boolean {
		return this.bindings.use(EXACT).bodiesWithin(first, second, distance) !== 0;
	}

	/** Whether `inner`, which does not cross `outer`, lies in its solid or in a sealed cavity. */
	liesInside(inner: number, outer: number): boolean {
		return this.bindings.use(EXACT).liesInside(inner, outer) !== 0;
	}

	/** Whether an item that does not cross a vessel or a volume is on the side of it that holds items. */
	isHeldBy(item: number, walls: number): boolean {
		return this.bindings.use(EXACT).meanDistance(item, walls) > -FIELD_ERROR;
	}

	/** How far `mover` can go, up to `limit`, before it is `distance` from `obstacle`, give or take `tolerance`. */
	freeTravel(mover: number, obstacle: number, way: Vec3, limit: number, distance: number, tolerance: number): number {
		return this.bindings.use(EXACT).freeTravel(mover, obstacle, ...way, limit, distance, tolerance);
	}

	/** Whether `mover` meets `obstacle` on a straight way out. Under a `fields` energy, their proxies are asked. */
	blocks(mover: number, obstacle: number, way: Vec3, energy: Energy): boolean {
		return this.bindings.use(energy).blocks(mover, obstacle, ...way, PARTING_MOVE) !== 0;
	}

	/** The unit vector from the mover into the obstacle, where `blocks` last found them to meet. */
	get blockingNormal(): Vec3 {
		return vec3((axis) => this.bindings.call.blockingNormal(axis));
	}
}
