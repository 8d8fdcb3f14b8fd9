import type { PackPose } from '../api/types.js';
import { movePoints } from '../math/points.js';
import { add, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import { BoxGrid } from './box-grid.js';

export interface Bounds {
	low: Vec3;
	high: Vec3;
}

export const sizeOf = ({ low, high }: Bounds): Vec3 => subtract(high, low);

export function unionOf(all: Bounds[]): Bounds {
	if (!all.length) return { low: [0, 0, 0], high: [0, 0, 0] };
	return all.reduce((a, b) => ({
		low: vec3((axis) => Math.min(a.low[axis], b.low[axis])),
		high: vec3((axis) => Math.max(a.high[axis], b.high[axis])),
	}));
}

export const middleOf = ({ low, high }: Bounds): Vec3 => scale(add(low, high), 0.5);

/** The bounding box of a flat x, y, z array. */
export function boxOf(points: ArrayLike<number>): Bounds {
	const low = vec3(() => Infinity);
	const high = vec3(() => -Infinity);
	for (let at = 0; at < points.length; at += 3) {
		for (let k = 0; k < 3; k++) {
			if (points[at + k] < low[k]) low[k] = points[at + k];
			if (points[at + k] > high[k]) high[k] = points[at + k];
		}
	}
	return { low, high };
}

/** The length that two boxes share along an axis. It is negative across a gap. */
export function sharedLength(a: Bounds, b: Bounds, axis: number): number {
	return Math.min(a.high[axis], b.high[axis]) - Math.max(a.low[axis], b.low[axis]);
}

/** A moved copy of a flat x, y, z array. */
export function posedPoints(points: Float64Array, { rotation, translation }: PackPose): Float64Array {
	return movePoints(points.slice(), rotation, scale(translation, -1), 1);
}

/** With more boxes than this, a grid finds near ones sooner than a sweep or a scan. */
export const MANY_BOXES = 400;

/** Calls `visit` for each two boxes, by their places in `all`, that are within `reach` along each of `axes`. */
export function forNearBounds(
	all: Bounds[],
	axes: readonly number[],
	reach: number,
	visit: (first: number, second: number) => void,
): void {
	if (all.length > MANY_BOXES) {
		forNearInGrid(all, axes, reach, visit);
		return;
	}
	const [lead, ...others] = axes;
	const order = [...all.keys()].sort((a, b) => all[a].low[lead] - all[b].low[lead]);
	for (let at = 0; at < order.length; at++) {
		const a = all[order[at]];
		for (let next = at + 1; next < order.length; next++) {
			const b = all[order[next]];
			if (b.low[lead] > a.high[lead] + reach) break;
			if (others.every((k) => a.low[k] <= b.high[k] + reach && b.low[k] <= a.high[k] + reach)) {
				visit(order[at], order[next]);
			}
		}
	}
}

function forNearInGrid(
	all: Bounds[],
	axes: readonly number[],
	reach: number,
	visit: (first: number, second: number) => void,
): void {
	const grid = new BoxGrid(all, axes, reach);
	for (let first = 0; first < all.length; first++) {
		for (const second of grid.near(first)) if (second > first) visit(first, second);
	}
}

/** The axis that `down` lies along, and the heights of a box's bottom and top. */
export function gravityFrame(down: Vec3): { axis: number; bottom(box: Bounds): number; top(box: Bounds): number } {
	const axis = down.findIndex((part) => part !== 0);
	return {
		axis,
		bottom: ({ low, high }) => (down[axis] < 0 ? low[axis] : -high[axis]),
		top: ({ low, high }) => (down[axis] < 0 ? high[axis] : -low[axis]),
	};
}

/** Smaller by this much on every side, or larger if it is negative. */
export const inset = ({ low, high }: Bounds, by: number): Bounds => ({
	low: vec3((axis) => low[axis] + by),
	high: vec3((axis) => high[axis] - by),
});

/** A box of this size with the middle of its floor on the origin. */
export const standingBox = ([x, y, z]: Vec3): Bounds => ({ low: [-x / 2, 0, -z / 2], high: [x / 2, y, z / 2] });
