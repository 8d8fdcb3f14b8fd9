// What a vessel's convex hull is used for.
import { boundsAfter } from '../geometry/calipers.js';
import { areaNormal, convexHull, type Hull } from '../geometry/convex-hull.js';
import { smallestBox } from '../geometry/smallest-box.js';
import { IDENTITY, invert, multiply, QUARTER_TURNS, type Quat } from '../math/quaternion.js';
import { AXES, dot, length, pointAt, subtract, type Vec3, vec3 } from '../math/vector.js';
import type { Triangles } from '../shapes/types.js';
import { clippedTriangles } from './clip.js';
import { type Grid, positionOf } from './grid.js';

const HULL = {
	/** A face of the hull that is thinner than this share of its length has no normal that can be trusted. */
	sliver: 1e-4,
	/** The frame stays square to the scene unless another saves this share of the floor. */
	turnGain: 0.005,
};

/** The least turn about y after which the box round the hull is smallest. */
export function squareTurn(hull: Hull): Quat {
	const { rotation, size } = smallestBox(hull, 'upright');
	const [width, , depth] = boundsAfter(hull.points, IDENTITY).size;
	// A box that is off square by a degree gains hardly more than a round one does by chance, but it has few corners.
	const gain = hull.points.length > 3 * 32 ? HULL.turnGain : 1e-6;
	if (size[0] * size[2] > (1 - gain) * width * depth) return IDENTITY;
	const turns = QUARTER_TURNS.slice(0, 4).map((turn) => invert(multiply(turn, rotation)));
	return turns.reduce((a, b) => (Math.abs(b[3]) > Math.abs(a[3]) ? b : a));
}

export function nodesInHull(grid: Grid, hull: Hull): Uint8Array {
	const [nx, ny, nz] = grid.counts;
	const planes = Array.from({ length: hull.triangles.length / 3 }, (_, triangle) => {
		const [a, b, c] = AXES.map((which) => pointAt(hull.points, hull.triangles[3 * triangle + which]));
		const [normal, span] = [areaNormal(hull, triangle), length(subtract(b, a)) + length(subtract(c, a))];
		return length(normal) > HULL.sliver * span * span ? { normal, offset: dot(normal, a) } : [];
	}).flat();
	const inside = new Uint8Array(nx * ny * nz);
	for (let row = 0; row < ny * nz; row++) {
		const start = positionOf(grid, [0, row % ny, Math.floor(row / ny)]);
		let [first, last] = [0, nx - 1];
		for (let k = 0; k < planes.length && first <= last; k++) {
			const { normal, offset } = planes[k];
			const room = offset - dot(normal, start);
			if (normal[0] > 0) last = Math.min(last, room / normal[0] / grid.cell);
			else if (normal[0] < 0) first = Math.max(first, room / normal[0] / grid.cell);
			else if (room < 0) last = -1;
		}
		if (first <= last) inside.fill(1, nx * row + Math.ceil(first), nx * row + Math.floor(last) + 1);
	}
	return inside;
}

/** The hull, cut off at a height. */
export function hullBelow({ points, triangles }: Hull, level: number): Triangles {
	const below = { low: vec3(() => -Infinity), high: [Infinity, level, Infinity] as Vec3 };
	const cut = convexHull(clippedTriangles({ points, corners: triangles }, below).points);
	return { points: cut.points, corners: cut.triangles };
}
