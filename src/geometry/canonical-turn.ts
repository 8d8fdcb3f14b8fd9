import { basisOf, invert, multiply, QUARTER_TURNS, type Quat } from '../math/quaternion.js';
import { dot, type Vec3, vec3 } from '../math/vector.js';
import { boundsAfter } from './calipers.js';
import { HULL_CONFIG } from './config.js';
import type { Hull } from './convex-hull.js';
import type { Turns } from './descend.js';

/** For each quarter turn and each new axis: the old axis that it comes from, and with which sign. */
export const SHUFFLES: { from: Vec3; sign: Vec3 }[] = QUARTER_TURNS.map((turn) => {
	const rows = basisOf(invert(turn));
	const from = vec3((axis) => rows[axis].findIndex((value) => Math.abs(value) > 0.5));
	return { from, sign: vec3((axis) => Math.sign(rows[axis][from[axis]])) };
});

/** Weights with no simple ratio, so that only a true symmetry ties. The heavy end goes down. */
const FIRST_WEIGHTS: Vec3 = [-0.61, -1, -0.37];
const SQUARE_WEIGHTS: Vec3 = [0.23, 0, 0.13];
const PAIR_WEIGHTS: Vec3 = [0.29, 0.17, 0.43];
const TRIPLE_WEIGHT = 0.53;

/** The corners' shares in the samples of a triangle, then the sample's weight. Exact for cubics (Hammer et al. 1956). */
const SAMPLES = [1 / 3, 1 / 3, 1 / 3, -27, 0.6, 0.2, 0.2, 25, 0.2, 0.6, 0.2, 25, 0.2, 0.2, 0.6, 25];

/**
 * Of the rotations that give the same box, the one with sides x ≥ z ≥ y that the shape's own asymmetry picks.
 * Where the hull is symmetric, the smallest turn wins.
 */
export function canonicalTurn(hull: Hull, areas: Float64Array, rotation: Quat, turns: Turns): Quat {
	const { size, center } = boundsAfter(hull.points, rotation);
	const longest = Math.max(...size) || 1;
	const slack = HULL_CONFIG.tie * longest;
	const moments = surfaceMoments(hull, areas, rotation, center, longest);
	let best = rotation;
	let highest = -Infinity;
	for (let k = 0; k < (turns === 'free' ? 24 : 4); k++) {
		const { from, sign } = SHUFFLES[k];
		if (size[from[0]] < size[from[2]] - slack) continue;
		if (turns === 'free' && size[from[2]] < size[from[1]] - slack) continue;
		const turned = multiply(QUARTER_TURNS[k], rotation);
		const parity = sign[0] * sign[1] * sign[2];
		let score = TRIPLE_WEIGHT * parity * moments[9] + 0.1 * HULL_CONFIG.tie * Math.abs(turned[3]);
		for (let axis = 0; axis < 3; axis++) {
			score += FIRST_WEIGHTS[axis] * sign[axis] * moments[from[axis]];
			score += SQUARE_WEIGHTS[axis] * moments[3 + from[axis]];
			score += PAIR_WEIGHTS[axis] * parity * sign[axis] * moments[6 + from[axis]];
		}
		if (score > highest) [best, highest] = [turned, score];
	}
	return best;
}

/** Means over the rotated surface, about `center` and in `unit`s, of x, y, z, xx, yy, zz, yz, zx, xy and xyz. */
function surfaceMoments(hull: Hull, areas: Float64Array, rotation: Quat, center: Vec3, unit: number): Float64Array {
	const { points, triangles } = hull;
	const rows = basisOf(invert(rotation));
	const turned = new Float64Array(points.length);
	for (let at = 0; at < points.length; at += 3) {
		const point: Vec3 = [points[at], points[at + 1], points[at + 2]];
		for (let axis = 0; axis < 3; axis++) turned[at + axis] = (dot(rows[axis], point) - center[axis]) / unit;
	}
	const moments = new Float64Array(10);
	let total = 0;
	for (let triangle = 0; triangle < areas.length; triangle++) {
		const a = 3 * triangles[3 * triangle];
		const b = 3 * triangles[3 * triangle + 1];
		const c = 3 * triangles[3 * triangle + 2];
		for (let s = 0; s < SAMPLES.length; s += 4) {
			const x = SAMPLES[s] * turned[a] + SAMPLES[s + 1] * turned[b] + SAMPLES[s + 2] * turned[c];
			const y = SAMPLES[s] * turned[a + 1] + SAMPLES[s + 1] * turned[b + 1] + SAMPLES[s + 2] * turned[c + 1];
			const z = SAMPLES[s] * turned[a + 2] + SAMPLES[s + 1] * turned[b + 2] + SAMPLES[s + 2] * turned[c + 2];
			const weight = SAMPLES[s + 3] * areas[triangle];
			total += weight;
			moments[0] += weight * x;
			moments[1] += weight * y;
			moments[2] += weight * z;
			moments[3] += weight * x * x;
			moments[4] += weight * y * y;
			moments[5] += weight * z * z;
			moments[6] += weight * y * z;
			moments[7] += weight * z * x;
			moments[8] += weight * x * y;
			moments[9] += weight * x * y * z;
		}
	}
	return moments.map((sum) => sum / (total || 1));
}
