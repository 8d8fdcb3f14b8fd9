import fc from 'fast-check';
import Module from 'manifold-3d';
import { describe, expect, it } from 'vitest';
import { areaNormal, convexHull, triangleAreas } from '../../src/geometry/convex-hull.js';
import { rotate } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { dot, normalize, pointAt } from '../../src/math/vector.js';
import { flat, lattice, randomCloud, turned } from './clouds.js';

const wasm = await Module();
wasm.setup();

/** Every edge is matched, and the hull reaches as far as the points do, along its normals and at random. */
function expectEncloses(hull, points) {
	const edges = [...hull.triangles].map((from, at) => [from, hull.triangles[at % 3 === 2 ? at - 2 : at + 1]]);
	expect(edges.map(([a, b]) => `${a} ${b}`).sort()).toEqual(edges.map(([a, b]) => `${b} ${a}`).sort());
	const vertices = Array.from({ length: hull.points.length / 3 }, (_, k) => pointAt(hull.points, k));
	const reach = (cloud, direction) => Math.max(...cloud.map((point) => dot(point, direction)));
	const random = new Random(0);
	let worst = 0;
	for (let k = 0; k < 50; k++) {
		const direction = rotate(random.rotation(), [1, 0, 0]);
		worst = Math.max(worst, reach(points, direction) - reach(vertices, direction));
	}
	triangleAreas(hull).forEach((area, triangle) => {
		if (area < 1e-3) return;
		const normal = normalize(areaNormal(hull, triangle));
		worst = Math.max(worst, reach(points, normal) - dot(vertices[hull.triangles[3 * triangle]], normal));
	});
	expect(worst).toBeLessThan(1e-8);
}

describe('convexHull', () => {
	it.each([4, 30, 2000])('has the volume that Manifold finds for %i random points', (count) => {
		const points = randomCloud(new Random(count), count);
		const hull = convexHull(flat(points));
		expectEncloses(hull, points);
		expect(hull.volume).toBeCloseTo(wasm.Manifold.hull(points).volume(), 6);
	});

	it('copes with repeated, collinear and coplanar points, however they are turned and rounded', () => {
		const coordinate = fc.integer({ min: 0, max: 3 });
		const cloud = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, maxLength: 60 });
		const noise = fc.constantFrom(0, 1e-15, 1e-10, 1e-7);
		const property = fc.property(cloud, fc.nat(), noise, fc.constantFrom(1, 1e-9, 0), (grid, seed, shake, height) => {
			const random = new Random(seed);
			const squashed = grid.map(([x, y, z]) => [x, y * height, z]);
			const points = turned(squashed, random.rotation()).map((point) => point.map((x) => x + shake * random.next()));
			const hull = convexHull(flat(points));
			expectEncloses(hull, points);
			expect(hull.volume).toBeCloseTo(convexHull(flat(squashed)).volume, 4);
		});
		fc.assert(property, { seed: 1, numRuns: 300 });
	});

	it.each([1e-9, 1, 1e9])('measures a lattice in units of %d', (unit) => {
		expect(convexHull(flat(lattice([unit, 2 * unit, 3 * unit], 6))).volume / unit ** 3).toBeCloseTo(6, 9);
	});

	it('gives the outline of a sheet, the ends of a line, a point, and nothing', () => {
		const hulls = [
			[2, 0, 1],
			[0, 0, 1],
			[0, 0, 0],
		].map((size) => convexHull(flat(lattice(size, 3))));
		expect(hulls.map(({ points, volume }) => [points.length / 3, volume])).toEqual([
			[4, 0],
			[2, 0],
			[1, 0],
		]);
		expect(convexHull(new Float64Array()).points).toHaveLength(0);
	});

	it('keeps all of 30,000 points on a sphere', () => {
		const random = new Random(1);
		const hull = convexHull(flat(Array.from({ length: 30_000 }, () => rotate(random.rotation(), [1, 0, 0]))));
		expect(hull.points.length / 3).toBe(30_000);
		expect(hull.volume).toBeCloseTo((4 * Math.PI) / 3, 2);
	});
});
