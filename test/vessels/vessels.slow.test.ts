import { describe, expect, it } from 'vitest';
import { ball, bottle, cuboid, lBracket, rod } from '../../fixtures/shapes/index.js';
import { prism } from '../../fixtures/shapes/parts.js';
import { carBoot, fruitBowl, openBox, shelves, slattedCrate, urn } from '../../fixtures/vessels.js';
import { convexHull } from '../../src/geometry/convex-hull.js';
import { packMeshes } from '../../src/index.js';
import { Body, copies, placed } from '../oracle.js';
import { packOnSite } from './judge.js';

const orange = ball({ radius: 0.035, segments: 12 });
const cube = cuboid([0.1, 0.1, 0.1]);
const tin = prism({ radius: 0.04, height: 0.11, sides: 12 });
const top = (boxes) => Math.max(...boxes.map(({ max }) => max.y));

describe('a vessel', () => {
	it('is filled with the items in turn, and they stand', async () => {
		const { count, copyOf, unstable } = await packOnSite([orange, cuboid([0.05, 0.05, 0.06])], {
			into: fruitBowl(),
			copies: 'max',
		});
		expect(count).toBeGreaterThanOrEqual(15);
		expect(copyOf.filter(Boolean).length / count).toBeCloseTo(0.5, 0);
		expect(unstable).toEqual([]);
	});

	it('has a few items at its bottom', async () => {
		const { count, boxes, unstable } = await packOnSite(copies(3, orange), { into: fruitBowl() });
		expect([count, unstable]).toEqual([3, []]);
		expect(top(boxes)).toBeLessThan(0.085);
	});

	it('takes only what its mouth lets by', async () => {
		const melon = ball({ radius: 0.07, segments: 12 });
		const { unplaced } = await packOnSite([melon, orange, orange], { into: urn() });
		expect(unplaced).toEqual([{ item: 0, reason: 'too-large' }]);
	});

	it('has nothing over a gap that it would fall through', async () => {
		const { count, boxes } = await packOnSite(copies(12, rod({ length: 0.1, radius: 0.006, segments: 8 })), {
			into: slattedCrate(),
		});
		expect(count).toBe(12);
		expect(Math.min(...boxes.map(({ min }) => min.y))).toBeGreaterThan(0.007);
	});

	it('has every shelf filled from the front', async () => {
		const into = shelves({ inside: [0.25, 0.23, 0.17] });
		const { count, containers, unstable } = await packOnSite([tin], { into, copies: 'max' });
		expect([count, containers.length, unstable]).toEqual([3 * 12, 1, []]);
		expect(containers[0].loading.every(({ direction }) => direction[2] < -0.8)).toBe(true);
	});

	it('has one layer on each shelf', async () => {
		const into = shelves({ inside: [0.25, 0.23, 0.17], count: 2 });
		const { count, boxes } = await packOnSite([tin], { into, copies: 'max', oneLayer: true, rotation: 'upright' });
		expect(count).toBe(2 * 6);
		expect([...new Set(boxes.map(({ min }) => min.y.toFixed(3)))].sort()).toEqual(['0.018', '0.266']);
	});

	it('has several products stacked on a shelf, each on its own kind', async () => {
		const flask = bottle({ height: 0.2, radius: 0.035, neckRadius: 0.01, neck: 0.04, segments: 10 });
		const into = shelves({ inside: [0.32, 0.24, 0.17], count: 1 });
		const { copyOf, unstable } = await packOnSite([tin, flask], { into, copies: 'max', up: 'y' });
		expect([0, 1].map((item) => copyOf.filter((each) => each === item).length >= 4)).toEqual([true, true]);
		expect(unstable).toEqual([]);
	});

	it('takes one layer of items that are nearly as tall as it is', async () => {
		const options = { into: slattedCrate(), oneLayer: true, rotation: 'upright' };
		expect((await packOnSite(copies(6, cuboid([0.08, 0.205, 0.08])), options)).count).toBe(6);
	});

	it('keeps the padding, and the clearance from an obstacle in it', async () => {
		const obstacles = placed(cuboid([0.01, 0.15, 0.3]), { translation: [0, 0.085, 0] });
		const { count } = await packOnSite([cuboid([0.08, 0.08, 0.08])], {
			into: openBox(),
			obstacles,
			padding: 0.01,
			clearance: 0.005,
			copies: 'max',
		});
		expect(count).toBe(2 * 2 * 2 * 3);
	});

	it('is one of several containers', async () => {
		const into = [0, 1, 2].map((k) => placed(openBox({ inside: [0.2, 0.1, 0.2] }), { translation: [0.3 * k, 0, 0] }));
		const { containers } = await packOnSite(copies(6, cube), { into });
		expect(containers.map(({ items }) => items.length)).toEqual([4, 2, 0]);
	});

	it('is filled the same on any number of threads, and from its own result no worse', async () => {
		const [items, options] = [copies(22, orange), { into: fruitBowl(), effort: 'fast', support: 'contact' }];
		const [one, two] = [
			await packMeshes(items, { ...options, threads: 1 }),
			await packMeshes(items, { ...options, threads: 2 }),
		];
		expect(two.poses).toEqual(one.poses);
		const again = await packOnSite(
			items.map((item, k) => placed(item, one.poses[k])),
			{ ...options, seed: 1 },
		);
		expect(again.count).toBeGreaterThanOrEqual(one.containers[0].items.length);
	});
});

describe('a volume', () => {
	it('is filled round its wheel arches', async () => {
		const volume = carBoot({ size: [0.4, 0.2, 0.4], arch: [0.1, 0.1, 0.2] });
		expect((await packOnSite([cube], { volume, copies: 'max' })).count).toBe(4 * 2 * 4 - 2 * 2);
	});
});

it('fits the record number of octahedra into an octahedron that is 3% larger', async () => {
	const octahedron = (edge) => {
		const tips = [0, 1, 2].flatMap((axis) =>
			[1, -1].flatMap((side) => [0, 0, 0].with(axis, (side * edge) / Math.SQRT2)),
		);
		const { points, triangles } = convexHull(Float64Array.from(tips));
		return { positions: Float32Array.from(points), indices: triangles };
	};
	const options = { volume: octahedron(3.09), support: 'contact', effort: 'normal' };
	expect((await packOnSite(copies(19, octahedron(1)), options)).count).toBe(19);
});

describe('obstacles', () => {
	const post = placed(cuboid([0.1, 0.3, 0.1]), { translation: [0, 0.15, 0] });

	it('leave an open height no taller than it need be', async () => {
		const { containers } = await packOnSite(copies(16, cube), { container: [0.3, 'auto', 0.3], obstacles: post });
		expect(containers[0].size[1]).toBeCloseTo(0.2, 3);
	});

	it('stay in the middle of a box with every side open', async () => {
		const items = copies(8, lBracket({ size: [0.15, 0.15, 0.06], thickness: 0.03 }));
		const { count, containers } = await packOnSite(items, { obstacles: post });
		expect([count, containers[0].position]).toEqual([8, [0, 0, 0]]);
		expect(containers[0].volume).toBeLessThan(0.02);
	});

	it('have no item set down in them', async () => {
		const wall = placed(cuboid([0.5, 0.3, 1]), { translation: [0.36, 0.15, 0] });
		const items = copies(5, cube);
		const { poses, unplaced } = await packOnSite(items, { container: [0.2, 0.1, 0.2], obstacles: wall });
		expect(unplaced.map(({ item }) => new Body(items[item], poses[item]).box.min.x > 0.61)).toEqual([true]);
	});

	it('call for a larger carton', async () => {
		const cartons = [0.2, 0.3, 0.4].map((side) => ({ name: `${side}`, size: [side, 0.1, side] }));
		const { containers } = await packOnSite(copies(4, cube), { cartons, obstacles: post });
		expect(containers.map(({ carton }) => carton)).toEqual(['0.3']);
	});

	it('are in the first of several containers', async () => {
		const { containers } = await packOnSite(copies(17, cube), {
			container: [0.3, 0.1, 0.3],
			overflow: true,
			obstacles: post,
		});
		expect(containers.map(({ items }) => items.length)).toEqual([8, 9]);
	});
});
