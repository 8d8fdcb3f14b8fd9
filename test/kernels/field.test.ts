import { Triangle, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { ball, cuboid, cup, hollowBox, lBracket, merged, posed, ring } from '../../fixtures/shapes/index.js';
import { Random } from '../../src/math/random.js';
import { distanceAt } from '../../src/shapes/distance-field.js';

async function prepared(item) {
	const { shapes, proxies } = await loadScene([item]);
	return { ...proxies[0], mesh: shapes[0].mesh };
}

function trianglesOf({ points, corners }) {
	const cornerAt = (at) => new Vector3().fromArray(points, 3 * corners[at]);
	return Array.from(
		{ length: corners.length / 3 },
		(_, k) => new Triangle(...[0, 1, 2].map((c) => cornerAt(3 * k + c))),
	);
}

/** The distance to the nearest triangle, negative where their solid angles add up to a whole turn. */
function bruteForce(triangles, point) {
	const nearest = new Vector3();
	let [distance, angle] = [Infinity, 0];
	for (const triangle of triangles) {
		distance = Math.min(distance, triangle.closestPointToPoint(point, nearest).distanceTo(point));
		const [a, b, c] = [triangle.a, triangle.b, triangle.c].map((corner) => corner.clone().sub(point).normalize());
		angle += 2 * Math.atan2(a.dot(b.clone().cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
	}
	return Math.abs(angle) > 2 * Math.PI ? -distance : distance;
}

describe('the distance field', () => {
	it.each([
		['a bracket', lBracket()],
		['an inside-out bracket', { ...lBracket(), indices: lBracket().indices.toReversed() }],
		['a ring', ring({ segments: 12, tubeSegments: 6 })],
		['a cup thinner than a cell', cup({ segments: 12, wall: 0.005 })],
	])('matches brute force at the nodes round %s', async (_, item) => {
		const { field, mesh } = await prepared(item);
		const [triangles, random] = [trianglesOf(mesh), new Random(1)];
		const errors = Array.from({ length: 600 }, () => {
			const node = field.counts.map((count) => (random.below(count - 1) - (count - 1) / 2) * field.cell);
			const truth = bruteForce(triangles, new Vector3(...node)) / field.cell;
			return { truth, error: Math.abs(distanceAt(field, ...node) / field.cell - truth) };
		});
		// In cells. Distances are measured next to the surface, and passed on from node to node beyond.
		const near = errors.filter(({ truth }) => truth > 0 && truth < 1);
		expect(near.length).toBeGreaterThan(10);
		expect(Math.max(...near.map(({ error }) => error))).toBeLessThan(0.01);
		expect(Math.max(...errors.map(({ error }) => error))).toBeLessThan(0.5);
	});

	it('takes a scan with a small hole for solid, but for a dent at the hole', async () => {
		const scan = ball({ segments: 16 });
		const { field } = await prepared({ ...scan, indices: scan.indices.slice(3) });
		expect(distanceAt(field, 0, 0, 0)).toBeLessThan(-2 / 3);
	});

	const slab = cuboid([0.6, 1, 1]);
	it.each([
		['a sealed cavity', hollowBox(), -0.5 / Math.sqrt(0.75)],
		['shells that overlap', merged([posed(slab, [-0.2, 0, 0]), posed(slab, [0.2, 0, 0])]), -0.5 / Math.sqrt(0.75)],
		['an open crate', hollowBox({ open: true }), 0.45 / Math.sqrt(0.75)],
	])('tells solid from empty in the middle of %s', async (_, item, distance) => {
		const { field } = await prepared(item);
		expect(Math.abs(distanceAt(field, 0, 0, 0) - distance)).toBeLessThan(1.5 * field.cell);
	});
});
