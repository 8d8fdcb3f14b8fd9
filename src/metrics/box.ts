import { basisOf } from '../math/quaternion.js';
import { add, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import type { PackPose } from '../types.js';

/** An axis-aligned box. */
export interface Box {
	low: Vec3;
	high: Vec3;
}

export const sizeOf = ({ low, high }: Box): Vec3 => subtract(high, low);
export const middleOf = ({ low, high }: Box): Vec3 => scale(add(low, high), 0.5);

/** The bounding box of a flat x, y, z array. */
export function boxOf(points: ArrayLike<number>): Box {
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

export function unionOf(boxes: readonly Box[]): Box {
	return {
		low: vec3((k) => boxes.reduce((least, { low }) => Math.min(least, low[k]), Infinity)),
		high: vec3((k) => boxes.reduce((most, { high }) => Math.max(most, high[k]), -Infinity)),
	};
}

/** The length that two boxes share along an axis. It is negative across a gap. */
export function sharedLength(a: Box, b: Box, axis: number): number {
	return Math.min(a.high[axis], b.high[axis]) - Math.max(a.low[axis], b.low[axis]);
}

/** A moved copy of a flat x, y, z array. */
export function movePoints(points: Float64Array, { rotation, translation }: PackPose): Float64Array {
	const [x, y, z] = basisOf(rotation);
	const moved = new Float64Array(points.length);
	for (let at = 0; at < points.length; at += 3) {
		for (let k = 0; k < 3; k++) {
			moved[at + k] = x[k] * points[at] + y[k] * points[at + 1] + z[k] * points[at + 2] + translation[k];
		}
	}
	return moved;
}
