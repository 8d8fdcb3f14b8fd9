import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cutSizes } from '../../fixtures/shapes/index.js';
import { packBoxes } from '../../src/construct/cuboids/pack-boxes.js';
import { Random } from '../../src/math/random.js';
import { product } from '../../src/math/vector.js';
import { orders } from '../geometry/clouds.js';

const AUTO = [Infinity, Infinity, Infinity];
/** The volume, inflated for boxes that are more than twice as long as a cube. */
const cost = (extent) => Math.max(product(extent), (Math.max(...extent) / 2) ** 3);
const turnable = (size) => ({ sizes: orders(size), value: product(size) });
const copies = (count, size) => Array(count).fill(turnable(size));
const randomBoxes = (count, seed, unit = 1) => {
	const random = new Random(seed);
	return Array.from({ length: count }, () => turnable([0, 1, 2].map(() => unit * random.between(0.2, 1))));
};
const asFloat32 = (sizes) => sizes.map((size) => turnable(size.map(Math.fround)));

/** Packs, and checks the layout by brute force. */
function packed(boxes, limits, work = 300, seed = 0) {
	const layout = packBoxes({ boxes, limits, cost, work, seed });
	const placed = layout.placements.flatMap((place, box) =>
		place ? [{ low: place.corner, high: place.corner.map((x, k) => x + boxes[box].sizes[place.choice][k]), box }] : [],
	);
	const rounding = 1e-12 * Math.max(...layout.extent);
	const slack = 1e-6 * Math.max(0, ...limits.filter(Number.isFinite));
	const faults = [];
	placed.sort((a, b) => a.low[0] - b.low[0]);
	placed.forEach((a, i) => {
		if (!a.low.every((x, k) => x >= 0 && a.high[k] <= layout.extent[k])) faults.push(`${a.box} is outside`);
		for (let j = i + 1; j < placed.length && placed[j].low[0] < a.high[0] - rounding; j++) {
			const b = placed[j];
			const overlaps = (k) => a.high[k] - b.low[k] > rounding && b.high[k] - a.low[k] > rounding;
			if (overlaps(1) && overlaps(2)) faults.push(`${a.box} overlaps ${b.box}`);
		}
	});
	expect(faults).toEqual([]);
	for (const k of [0, 1, 2]) expect(layout.extent[k]).toBeLessThanOrEqual(limits[k] + slack);
	const value = placed.reduce((sum, { box }) => sum + boxes[box].value, 0);
	return { ...layout, count: placed.length, value, fill: value / cost(layout.extent) };
}

describe('known answers', () => {
	it('fits 8 unit cubes in 2 × 2 × 2', () => {
		expect(packed(copies(8, [1, 1, 1]), [2, 2, 2], 0).count).toBe(8);
	});

	it.each([
		[27, [1, 1, 1]],
		[30, [1, 1, 1]],
		[1000, [0.1, 0.1, 0.1]],
		[24, [2.15, 0.65, 1.025]],
		[60, [2.15, 0.65, 1.025]],
	])('leaves no gap between %i copies of %j', (count, size) => {
		expect(packed(copies(count, size), AUTO, 100).fill).toBeCloseTo(1, 6);
	});

	it('takes sizes that differ by rounding as equal', () => {
		const random = new Random(1);
		const boxes = Array.from({ length: 64 }, () => turnable([0, 1, 2].map(() => 1 + random.between(-2e-7, 2e-7))));
		expect(packed(boxes, [4, 4, 4], 0).count).toBe(64);
	});

	it.each([5, 12, 20, 30, 60])('restores a box cut into %i pieces', (count) => {
		for (const seed of [1, 2, 3]) {
			const boxes = asFloat32(cutSizes(new Random(seed), [1.2, 0.8, 1], count));
			expect(packed(boxes, [1.2, 0.8, 1], 30).count).toBe(count);
			expect(packed(boxes, AUTO, 30).fill).toBeCloseTo(1, 5);
		}
	});

	it('restores two pinwheels, which no guillotine cut parts', () => {
		const pinwheel = (a, b, c, d, y) => [
			[b, y, c],
			[12 - b, y, d],
			[12 - a, y, 10 - d],
			[a, y, 10 - c],
			[b - a, y, d - c],
		];
		const boxes = asFloat32([...pinwheel(3.13, 8.71, 2.57, 6.91, 4.7), ...pinwheel(4.49, 7.63, 3.79, 7.33, 3.3)]);
		expect(packed(boxes, [12, 8, 10]).count).toBe(10);
		expect(packed(boxes, AUTO).fill).toBeCloseTo(1, 5);
		expect(packed(boxes, [12, Infinity, 10]).extent[1]).toBeCloseTo(8, 4);
	});

	it('interlocks copies where no grid of them fits', () => {
		expect(packed(copies(4, [3, 1, 2]), [5, 1, 5]).count).toBe(4);
	});
});

describe('a container that is too small', () => {
	it('takes the most valuable boxes, not the largest', () => {
		const boxes = [{ ...turnable([2, 2, 2]), value: 5 }, ...copies(6, [1, 1, 1])];
		expect(packed(boxes, [2, 2, 2], 20).value).toBe(6);
	});

	it('leaves out only the box that fits in no orientation', () => {
		const { placements } = packed([turnable([3, 3, 1]), turnable([3, 1, 1])], [2, Infinity, 2], 0);
		expect(placements.map(Boolean)).toEqual([false, true]);
	});

	it('is filled well', () => {
		expect(packed(randomBoxes(100, 1), [2.5, 2.5, 2.5], 200).value / 2.5 ** 3).toBeGreaterThan(0.9);
	});
});

describe('any job', () => {
	it('gets a valid layout, with every box in if a side is free', () => {
		const side = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.double({ min: 0.01, max: 4, noNaN: true }));
		const box = fc
			.tuple(fc.tuple(side, side, side), fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 5 }))
			.map(([size, turns, count]) => Array(count).fill({ sizes: turnable(size).sizes.slice(0, turns), value: 1 }));
		const limit = fc.constantFrom(2, 4, 5.5, Infinity);
		const valid = fc.property(fc.array(box, { maxLength: 8 }), fc.tuple(limit, limit, limit), (groups, limits) => {
			const boxes = groups.flat();
			const { placements } = packed(boxes, limits, 0);
			boxes.forEach(({ sizes }, index) => {
				const fits = sizes.some((size) => size.every((length, k) => length <= limits[k]));
				if (fits && limits.includes(Infinity)) expect(placements[index]).toBeDefined();
			});
		});
		fc.assert(valid, { seed: 1, numRuns: 120 });
	});

	it('gives the same layout for the same seed in any unit, and another for another seed', () => {
		const layout = packed(randomBoxes(20, 1), AUTO, 30);
		const scaled = packed(randomBoxes(20, 1, 1024), AUTO, 30);
		expect(scaled.placements.map(({ corner }) => corner.map((x) => x / 1024))).toEqual(
			layout.placements.map(({ corner }) => corner),
		);
		expect(packed(randomBoxes(20, 1), AUTO, 30, 1).extent).not.toEqual(layout.extent);
	});

	it.each([0, 1])('finds the squat box for ten unequal cubes from seed %i', (seed) => {
		const sides = [1, 0.95, 0.89, 0.86, 0.79, 0.78, 0.74, 0.71, 0.69, 0.64];
		const boxes = sides.map((side) => turnable([side, side, side]));
		expect(product(packed(boxes, AUTO, 100, seed).extent)).toBeLessThan(1.71 * 1.86 * 2.18 + 1e-9);
	});

	it('can be ended from its checkpoint', () => {
		let checks = 0;
		const checkpoint = () => {
			if (++checks > 3) throw new Error('Stopped');
		};
		const job = { boxes: randomBoxes(40, 1), limits: AUTO, cost, work: 1e9, checkpoint, seed: 0 };
		expect(() => packBoxes(job)).toThrow('Stopped');
	});

	it.each([
		[100, 0, 0.8],
		[100, 1000, 0.88],
		[5000, 0, 0.85],
	])('packs %i random boxes with work %i at least %d full', (count, work, fill) => {
		expect(packed(randomBoxes(count, 2), AUTO, work).fill).toBeGreaterThan(fill);
	});
});
