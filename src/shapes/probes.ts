// Small sets of points that stand for a shape where speed matters most.
import type { Hull } from '../hull/convex-hull.js';
import { add, pointAt, scale, type Vec3 } from '../math/vector.js';
import { SHAPE_CONFIG } from './config.js';
import { STEPS_PER_CELL } from './distance-field.js';
import { toPackets } from './sample-tree.js';
import type { DistanceField } from './types.js';

type Sphere = [x: number, y: number, z: number, radius: number];

const INSIDE_STRIDE = 2;
const SMALLEST_SPHERE = 0.04;

/** Picks `count` spheres, each time the one that reaches farthest out of those before it, times its own size. */
function spreadOut(spheres: Sphere[], count: number): Sphere[] {
	const chosen: Sphere[] = [];
	const apart = spheres.map(([x, y, z, radius]) => (radius ? 2 : Math.sqrt(x * x + y * y + z * z) + 2));
	while (chosen.length < Math.min(count, spheres.length)) {
		let best = 0;
		const worth = (k: number): number => apart[k] * (spheres[k][3] || 1);
		for (let k = 1; k < spheres.length; k++) if (worth(k) > worth(best)) best = k;
		const [x, y, z] = spheres[best];
		chosen.push(spheres[best]);
		for (let k = 0; k < spheres.length; k++) {
			const [dx, dy, dz] = [spheres[k][0] - x, spheres[k][1] - y, spheres[k][2] - z];
			apart[k] = Math.min(apart[k], Math.sqrt(dx * dx + dy * dy + dz * dz));
		}
	}
	return chosen;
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
	const outside = spreadOut(
		surface.map((point): Sphere => [...point, 0]),
		SHAPE_CONFIG.probes - inside.length,
	);
	const probes: Sphere[] = [];
	while (inside.length || outside.length) probes.push(...inside.splice(0, 1), ...outside.splice(0, 2));
	return new Float32Array(toPackets(probes, probes[0]));
}

/** Packets of the hull's vertices, at most `count` that are far apart. Unused lanes hold a point inside it. */
export function hullPackets({ points }: Hull, count: number): Float32Array {
	const vertices = Array.from({ length: points.length / 3 }, (_, vertex) => pointAt(points, vertex));
	const middle = scale(vertices.reduce(add), 1 / vertices.length);
	const spheres = (): Sphere[] => vertices.map((point) => [...point, 0]);
	return new Float32Array(toPackets(vertices.length <= count ? vertices : spreadOut(spheres(), count), middle));
}
