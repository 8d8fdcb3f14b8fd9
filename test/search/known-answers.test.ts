import { describe, expect, it } from 'vitest';
import { ball, cuboid, cutBox, hollowBox, lBracket, posed, ring, rod } from '../../fixtures/shapes/index.js';
import { Random } from '../../src/math/random.js';
import { bodiesOf, copies, packAll, packJudged } from '../oracle.js';

describe('exact fits', () => {
	it('puts 8 unit cubes in a 2 × 2 × 2 box', async () => {
		expect((await packAll(copies(8, cuboid()), { container: [2, 2, 2] })).size).toEqual([2, 2, 2]);
	});

	it('finds a volume of 27 for 27 unit cubes', async () => {
		expect((await packAll(copies(27, cuboid()))).volume).toBeLessThan(27 * 1.001);
	});

	it.each([1, 2, 3])('puts a box that was cut into unequal cuboids together again (seed %i)', async (seed) => {
		await packAll(cutBox(new Random(seed), [3, 2, 4], 6 + 2 * seed), { container: [3, 2, 4] });
	});

	it('does so when the pieces lie at random angles', async () => {
		const random = new Random(4);
		const pieces = cutBox(random, [3, 2, 4], 8).map((piece) => posed(piece, [0, 0, 0], random.rotation()));
		await packAll(pieces, { container: [3, 2, 4] });
	});
});

describe('one item', () => {
	it.each([
		['cuboid', cuboid([1, 2, 3]), 6],
		['long cuboid', cuboid([0.1, 0.2, 9]), 0.18],
		// A 16-sided prism is 2 cos(π / 16) radii across its flats.
		['rod', rod({ radius: 0.25 }), (0.5 * Math.cos(Math.PI / 16)) ** 2],
	])('gives a %s its smallest box, however it is turned', async (_, shape, volume) => {
		const random = new Random(5);
		for (let turn = 0; turn < 2; turn++) {
			const result = await packAll([posed(shape, [3, -2, 1], random.rotation())]);
			expect(result.volume / volume).toBeCloseTo(1, 3);
		}
	});

	it.each([
		['the diagonal of the floor', 1.3, [1, 0.1, 1]],
		['the diagonal of the whole box', 1.58, [1, 1, 1]],
	])('is placed if it fits only along %s', async (_, length, container) => {
		await packAll([rod({ length, radius: 0.02 })], { container });
	});

	it('is too large if it is longer than the diagonal', async () => {
		const { unplaced } = await packJudged([rod({ length: 1.74, radius: 0.02 })], { container: [1, 1, 1] });
		expect(unplaced).toEqual([{ item: 0, reason: 'too-large' }]);
	});
});

describe('true shapes', () => {
	it('puts a rod through a ring', async () => {
		// The ring fills the floor, and its corners are too narrow for the rod, which is too long to lie down.
		const items = [
			ring({ radius: 0.35, tube: 0.15, segments: 16, tubeSegments: 8 }),
			rod({ length: 1.5, radius: 0.16 }),
		];
		const result = await packAll(items, { container: [1.01, 1.51, 1.01], rotation: 'upright' });
		const [around, through] = bodiesOf(items, result).map(({ box }) => box);
		expect(around.clone().intersect(through).min.x).toBe(through.min.x);
	});

	it('fills an open crate', async () => {
		const items = [hollowBox({ open: true }), ...copies(4, ball({ radius: 0.18, segments: 10 }))];
		expect((await packAll(items)).volume).toBeLessThan(1.01);
	});
});

describe('a fixed box', () => {
	it('holds the same items whatever the order of its sides', async () => {
		const items = [...copies(2, lBracket()), cuboid([0.9, 0.5, 0.3]), rod({ length: 1.5 }), cuboid()];
		const outcomes = [];
		for (const order of ['012', '102', '120', '210']) {
			const container = [...order].map((side) => [1.4, 1.1, 0.85][side]);
			outcomes.push((await packJudged(items, { container })).unplaced);
		}
		expect(outcomes).toEqual(outcomes.map(() => outcomes[0]));
		expect(outcomes[0]).toContainEqual({ item: 4, reason: 'too-large' });
	});

	it('names the cubes for which it has no room', async () => {
		const { items, unplaced } = await packJudged(copies(10, cuboid()), { container: [2, 2, 2.5] });
		expect(items).toHaveLength(8);
		expect(unplaced.map(({ reason }) => reason)).toEqual(['no-room', 'no-room']);
	});

	it('holds the most volume, not the most items or the largest', async () => {
		const slabs = [0.7, 0.5, 0.5, 0.1, 0.1].map((height) => cuboid([1, height, 1]));
		expect((await packJudged(slabs, { container: [1, 1, 1] })).items).toEqual([1, 2]);
	});

	it('stays empty if nothing fits', async () => {
		const { items, unplaced } = await packJudged([cuboid(), ball({ segments: 8 })], { container: [0.5, 0.5, 0.5] });
		expect(items).toEqual([]);
		expect(unplaced.map(({ reason }) => reason)).toEqual(['too-large', 'too-large']);
	});
});
