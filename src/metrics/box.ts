import type { Bounds } from '../exact/bounds.js';
import { movePoints } from '../math/points.js';
import { add, scale, type Vec3, vec3 } from '../math/vector.js';
import type { PackPose } from '../types.js';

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
