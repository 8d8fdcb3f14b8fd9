import { expect, test } from 'vitest';
import { boxOf, posedPoints, sharedLength, sizeOf, unionOf } from '../../src/geometry/bounds.js';
import { product } from '../../src/math/vector.js';
import { optimiseBoxes } from '../../src/paper/optimise-boxes.js';
import { closeTo, cuboidPoints, deepest, pebbles } from './scenes.js';

const boxesOf = (items, { poses }) => items.map(({ points }, i) => boxOf(posedPoints(points, poses[i])));

/** The volume that pairs of boxes share, as a part of all their volume. */
function overlapShare(boxes) {
	const shared = (a, b) => product([0, 1, 2].map((k) => Math.max(0, sharedLength(a, b, k))));
	const sum = (values) => values.reduce((total, value) => total + value, 0);
	return sum(boxes.flatMap((a, i) => boxes.slice(0, i).map((b) => shared(a, b)))) / sum(boxes.map((a) => shared(a, a)));
}

test('packs 40 items into 0..extent, with the container squeezed onto them', async () => {
	const items = pebbles(40);
	const result = await optimiseBoxes({ items });
	const boxes = boxesOf(items, result);
	expect(unionOf(boxes)).toEqual({ low: closeTo([0, 0, 0]), high: closeTo(result.extent) });
	expect(overlapShare(boxes)).toBeLessThan(0.01);
	expect(result.backend).toMatch(/^cpu/);

	const boxVolume = items.reduce((sum, { points }) => sum + product(sizeOf(boxOf(points))), 0);
	const { startSize, squeezes, loss } = result.trace;
	expect(product(startSize)).toBeCloseTo(boxVolume / 0.35, 3);
	expect(startSize[1] / startSize[0]).toBeCloseTo(0.85 / 1.1);
	expect(squeezes.at(-1).size).toEqual(result.container);
	expect(product(result.container)).toBeLessThan(0.8 * product(startSize));
	expect(product(result.extent) / product(result.container)).toBeGreaterThan(0.8);
	expect(loss.at(-1)).toBeLessThan(loss[0] / 10);
});

test('depends on the seed, but not on the units or on where the items start', async () => {
	const items = pebbles(20);
	const job = { items, limits: [2, Infinity, Infinity], clearance: 0.02 };
	const result = await optimiseBoxes(job);
	expect(await optimiseBoxes(job)).toEqual(result);
	expect((await optimiseBoxes({ ...job, seed: 1 })).extent).not.toEqual(result.extent);

	const factor = 1000 / 25.4;
	const moved = items.map((item, i) => ({ ...item, points: item.points.map((value) => factor * value - 7 * i) }));
	const other = await optimiseBoxes({
		items: moved,
		limits: [2 * factor, Infinity, Infinity],
		clearance: 0.02 * factor,
	});
	expect(other.trace.loss).toEqual(result.trace.loss);
	expect(other.extent).toEqual(closeTo(result.extent.map((side) => side * factor)));
});

test('turns each item only as its rule allows', async () => {
	const rules = ['free', 'upright', 'axis', 'none'];
	const { poses } = await optimiseBoxes({ items: pebbles(12).map((item, i) => ({ ...item, rotation: rules[i % 4] })) });
	const turned = poses.map(({ rotation }) => 'xyz'.replace(/./g, (axis, k) => (rotation[k] === 0 ? '' : axis)));
	expect(turned).toEqual(Array(3).fill(['xyz', 'y', '', '']).flat());
});

test('keeps fixed sides, and squeezes only the others', async () => {
	const items = pebbles(20);
	const fixed = await optimiseBoxes({ items, limits: [1.6, 2, 1.6] });
	expect(fixed.trace.squeezes).toEqual([]);
	expect(fixed.container).toEqual([1.6, 2, 1.6]);
	expect(Math.max(fixed.extent[0], fixed.extent[2])).toBeLessThan(1.65);

	const stack = await optimiseBoxes({ items, limits: [1.6, Infinity, 1.6] });
	expect(stack.container).toEqual([1.6, expect.closeTo(stack.extent[1] + 0.07, 1), 1.6]);
	expect(stack.trace.squeezes.length).toBeGreaterThan(0);
});

test.each([
	['rods', [2, 0.01, 0.01], [Infinity, 0.06, 0.06], 0],
	['rods with a clearance', [2, 0.01, 0.01], [Infinity, 0.08, 0.08], 0.005],
	['sheets', [1, 0.002, 1], [Infinity, 0.009, Infinity], 0],
])('%s that are too thin for the constants keep to fixed walls', async (_, size, limits, clearance) => {
	const items = Array(10).fill({ points: cuboidPoints(...size), rotation: 'free' });
	const result = await optimiseBoxes({ items, limits, clearance });
	const thickness = Math.min(...size);
	expect(result.extent.every((side, k) => side < limits[k] + 0.1 * thickness)).toBe(true);
	expect(overlapShare(boxesOf(items, result))).toBeLessThan(0.05);
	if (clearance) expect(-deepest(boxesOf(items, result))).toBeGreaterThan(0.8 * clearance);
});

test('holds the boxes apart by about the clearance', async () => {
	const items = pebbles(10);
	const gap = -deepest(boxesOf(items, await optimiseBoxes({ items, clearance: 0.1 })));
	expect(gap).toBeGreaterThan(0.08);
	expect(gap).toBeLessThan(0.11);
});

test('handles one item, a point, and sheets without thickness', async () => {
	const run = (...sizes) =>
		optimiseBoxes({ items: sizes.map((size) => ({ points: cuboidPoints(...size), rotation: 'none' })) });
	expect((await run([1, 2, 3])).extent).toEqual(closeTo([1, 2, 3]));
	expect((await run([0, 0, 0])).extent).toEqual([0, 0, 0]);
	// Two sheets end up one above the other, not in one plane.
	expect((await run([1, 0, 1], [1, 0, 1])).extent[1]).toBeGreaterThan(0.01);
});

test('stops when asked, lets timers run, and reports progress', async () => {
	const items = pebbles(300);
	let asked = 0;
	const counted = await optimiseBoxes({ items, shouldStop: () => ++asked > 7 });
	expect([counted.trace.end, counted.trace.loss.length]).toEqual(['stopped', 7]);
	expect((await optimiseBoxes({ items, shouldStop: () => true })).poses).toHaveLength(300);

	let rang = false;
	setTimeout(() => {
		rang = true;
	});
	const fractions = [];
	const timed = await optimiseBoxes({ items, shouldStop: () => rang, onProgress: (done) => fractions.push(done) });
	expect(timed.trace.end).toBe('stopped');
	expect(fractions[0]).toBeLessThan(1);
	expect(fractions.at(-1)).toBe(1);
});

test('takes overrides of the constants', async () => {
	const { trace } = await optimiseBoxes({ items: pebbles(10), constants: { mostEpochs: 300, squeeze: false } });
	expect([trace.loss.length, trace.squeezes.length, trace.end]).toEqual([300, 0, 'epochs']);
});

test.each([
	[{ items: [] }, 'NOTHING_TO_PACK', /no items/],
	[{ items: [{ points: Float64Array.of(0, Number.NaN, 0), rotation: 'free' }] }, 'INVALID_INPUT', /Item 0/],
	[{ constants: { epochs: 3 } }, 'INVALID_OPTION', /epochs does not exist/],
	[{ constants: { startAspect: [1, 1] } }, 'INVALID_OPTION', /startAspect must have the form/],
	[{ constants: { startFill: 0 } }, 'INVALID_OPTION', /startFill must be above 0/],
	[{ constants: { clipNorm: Number.NaN } }, 'INVALID_OPTION', /clipNorm must be a number/],
	[{ constants: { mostEpochs: 1.5 } }, 'INVALID_OPTION', /whole number/],
	[{ constants: { adamBeta2: 1 } }, 'INVALID_OPTION', /below 1/],
])('refuses %j', async (job, code, message) => {
	await expect(optimiseBoxes({ items: pebbles(2), ...job })).rejects.toMatchObject({
		code,
		message: expect.stringMatching(message),
	});
});

test('equal items that cannot turn still form layers', async () => {
	const items = Array(27).fill({ points: cuboidPoints(3, 1, 2), rotation: 'none' });
	const result = await optimiseBoxes({ items });
	expect(result.extent[1]).toBeGreaterThan(2.9);
	expect(overlapShare(boxesOf(items, result))).toBeLessThan(0.05);
});
