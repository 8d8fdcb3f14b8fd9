import { basisOf, type Quat } from './quaternion.js';
import { length, pointAt, type Vec3 } from './vector.js';

/** Replaces each point `p` with `(turn * p - center) / radius`. */
export function movePoints(points: Float64Array, turn: Quat, center: Vec3, radius: number): Float64Array {
	const [x, y, z] = basisOf(turn);
	for (let at = 0; at < points.length; at += 3) {
		const a = points[at];
		const b = points[at + 1];
		const c = points[at + 2];
		for (let axis = 0; axis < 3; axis++) {
			points[at + axis] = (a * x[axis] + b * y[axis] + c * z[axis] - center[axis]) / radius;
		}
	}
	return points;
}

/** The distance from the origin to the farthest point. */
export function radiusOf(points: Float64Array): number {
	let radius = 0;
	for (let point = 0; point < points.length / 3; point++) radius = Math.max(radius, length(pointAt(points, point)));
	return radius;
}
