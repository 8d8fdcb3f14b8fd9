// Small sets of points that stand for a shape where speed matters most.
import type { Hull } from '../geometry/convex-hull.js';
import { add, pointAt, scale, type Vec3 } from '../math/vector.js';
import { SHAPE_CONFIG } from './config.js';
import { STEPS_PER_CELL } from './distance-field.js';
import { toPackets } from './sample-tree.js';
import type { DistanceField } from './types.js';

type Sphere = [x: number, y: number, z: number, radius: number];

const toSphere = (point: Vec3): Sphere => [point[0], point[1], point[2], 0];

const INSIDE_STRIDE = 2;
const SMALLEST_SPHERE = 0.04;

/** Picks `count` spheres, each time the one that reaches farthest out of those before it, times its own size. */
function spreadOut(spheres: Sphere[], count: number): Sphere[] {
	const chosen: Sphere[] = [];
	const apart = new Float64Array(spheres.length).fill(Infinity);
	const head = (sphere: Sphere): number =>
		sphere[3] || sphere[0] * sphere[0] + sphere[1] * sphere[1] + sphere[2] * sphere[2];
	let next = spheres.length ? spheres.reduce((a, b) => (head(b) > head(a) ? b : a)) : undefined;
	while (next && chosen.push(next) < Math.min(count, spheres.length)) next = farthestAfter(next, spheres, apart);
	return chosen;
}

/** Brings the squared distances `apart` up to date with a newly chosen sphere, and returns the next to choose. */
function farthestAfter(chosen: Sphere, spheres: Sphere[], apart: Float64Array): Sphere {
	let best = 0;
	let greatest = -1;
	for (let k = 0; k < spheres.length; k++) {
		const sphere = spheres[k];
		const x = sphere[0] - chosen[0];
		const y = sphere[1] - chosen[1];
		const z = sphere[2] - chosen[2];
		const squared = x * x + y * y + z * z;
		if (squared < apart[k]) apart[k] = squared;
		const worth = apart[k] * (sphere[3] * sphere[3] || 1);
		if (worth > greatest) {
			greatest = worth;
			best = k;
		}
	}
	return spheres[best];
}

function spheresInside({ values, counts: [nx, ny, nz], cell }: DistanceField): Sphere[] {
	const spheres: Sphere[] = [];
	for (let k = 0; k < nz; k += INSIDE_STRIDE) {
		for (let j = 0; j < ny; j += INSIDE_STRIDE) {
			for (let i = (j + k) % (2 * INSIDE_STRIDE); i < nx; i += 2 * INSIDE_STRIDE) {
				const depth = (-values[i + nx * (j + ny * k)] * cell) / STEPS_PER_CELL;
				if (depth < SMALLEST_SPHERE) continue;
				spheres.push([(i - (nx - 1) / 2) * cell, (j - (ny - 1) / 2) * cell, (k - (nz - 1) / 2) * cell, depth]);
			}
		}
	}
	return spheres;
}

/** Spheres inside the shape, deepest first, and points on it, in turns so that the first few already outline it. */
export function probePackets(field: DistanceField, surface: Vec3[]): Float32Array {
	const inside = spreadOut(spheresInside(field), SHAPE_CONFIG.innerProbes);
	const outside = spreadOut(surface.map(toSphere), SHAPE_CONFIG.probes - inside.length);
	const probes: Sphere[] = [];
	while (inside.length || outside.length) probes.push(...inside.splice(0, 1), ...outside.splice(0, 2));
	return new Float32Array(toPackets(probes, probes[0]));
}

/** Packets of the hull's vertices, at most `count` that are far apart. Unused lanes hold a point inside it. */
export function hullPackets({ points }: Hull, count: number): Float32Array {
	const vertices = Array.from({ length: points.length / 3 }, (_, vertex) => pointAt(points, vertex));
	const middle = scale(vertices.reduce(add), 1 / vertices.length);
	return new Float32Array(
		toPackets(vertices.length <= count ? vertices : spreadOut(vertices.map(toSphere), count), middle),
	);
}
