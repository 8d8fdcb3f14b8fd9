// How a shape can lie on a table. It rests where the height of its centre of mass is a local minimum, which is on a
// face of its hull that has that centre over it.
import { AXES, add, cross, dot, length, normalize, pointAt, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import { areaNormal, type Hull } from './convex-hull.js';

/** `firm` takes a tilt of 14°. `rolls` is about as low when it is tilted, as a can on its side is. */
export type Poise = 'firm' | 'rolls' | 'topples';

/** The tangent of 20°. A box that is tilted by twice the angle at which it topples has its centre as high as before. */
const TILT = 0.364;
/** A rounded shape's facets lower its centre by no more than this share as it rolls. */
const FACETING = 0.004;
/** A firm one's centre is higher by this share. */
const FIRM_RISE = 0.025;
/** Faces whose normals are within 30° are the same way to lie, and only so many ways are looked at. */
const [SAME_WAY, MOST_WAYS] = [0.866, 24];

/** Of the centre of mass over a table that the shape lies on with `up`, a unit vector of its own frame, pointing up. */
export function restHeight({ points }: Hull, centroid: Vec3, [x, y, z]: Vec3): number {
	let lowest = Infinity;
	for (let at = 0; at < points.length; at += 3) {
		lowest = Math.min(lowest, x * points[at] + y * points[at + 1] + z * points[at + 2]);
	}
	return dot(centroid, [x, y, z]) - lowest;
}

/** The shape's frame must be that of its smallest box, about whose edges it topples most easily. */
export function poiseOf(hull: Hull, centroid: Vec3, up: Vec3): Poise {
	const level = AXES.reduce((a, b) => (Math.abs(up[b]) < Math.abs(up[a]) ? b : a));
	const u = normalize(
		cross(
			up,
			vec3((axis) => Number(axis === level)),
		),
	);
	const v = cross(up, u);
	const height = restHeight(hull, centroid, up);
	const leastRise = (tilt: number): number => {
		const ways = [0, 1, 2, 3, 5, 6, 7, 8].map((k) =>
			normalize(add(scale(u, (k % 3) - 1), scale(v, Math.floor(k / 3) - 1))),
		);
		return Math.min(...ways.map((way) => restHeight(hull, centroid, normalize(add(up, scale(way, tilt)))))) - height;
	};
	if (leastRise(TILT / 8) < -FACETING * height) return 'topples';
	const rise = leastRise(TILT);
	return rise > FIRM_RISE * height ? 'firm' : rise > -FACETING * height ? 'rolls' : 'topples';
}

/** The directions of the shape that point up when it rests, those with the lowest centre of mass first. */
export function restingUps(hull: Hull, centroid: Vec3): Vec3[] {
	const rests: { up: Vec3; height: number }[] = [];
	for (let triangle = 0; triangle < hull.triangles.length / 3; triangle++) {
		const normal = areaNormal(hull, triangle);
		const corners = AXES.map((k) => subtract(pointAt(hull.points, hull.triangles[3 * triangle + k]), centroid));
		const slack = -1e-6 * dot(normal, normal);
		if (!length(normal) || AXES.some((k) => dot(cross(corners[k], corners[(k + 1) % 3]), normal) < slack)) continue;
		const down = normalize(normal);
		// Rounded, so that equal faces keep their order.
		rests.push({ up: scale(down, -1), height: Math.round(1e6 * dot(down, corners[0])) });
	}
	const ups: Vec3[] = [];
	for (const { up } of rests.sort((a, b) => a.height - b.height)) {
		if (ups.length < MOST_WAYS && ups.every((known) => dot(known, up) < SAME_WAY)) ups.push(up);
	}
	return ups;
}
