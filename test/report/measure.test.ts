import { expect, test } from 'vitest';
import { boxOf, sharedLength, sizeOf } from '../../src/geometry/bounds.js';
import { convexHull } from '../../src/geometry/convex-hull.js';
import { IDENTITY } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { measuredItem, measurePacking } from '../../src/report/measure.js';
import { cuboidPoints, pebbles } from '../paper/scenes.js';

const EXACT = { intersections: 0, floating: 0 };
const cube = (translation) =>
	measuredItem({ points: cuboidPoints(1, 1, 1), volume: 1 }, 0.5, { rotation: IDENTITY, translation });

test('a hollow cube and a wedge have their hand-worked metrics', () => {
	// The wedge is turned half round and leans on the cube's side x = 1, sloping from the top down to x = 3.
	const points = Float64Array.of(0, 0, 0, -2, 0, 0, 0, 1, 0, 0, 0, -1, -2, 0, -1, 0, 1, -1);
	const wedge = measuredItem({ points, volume: 1 }, 1, { rotation: [0, 1, 0, 0], translation: [1, 0, 0] });
	const items = [cube([0, 0, 0]), wedge];
	expect(measurePacking([{ size: [3, 2, 1], items }], { intersections: 3, floating: 4 })).toEqual({
		volume: 6,
		solidVolume: 1.5,
		density: 0.25,
		packingEfficiency: expect.closeTo(2 / 2),
		hullDensity: expect.closeTo(3 / 2),
		solidHullDensity: expect.closeTo(1.5 / 2),
		utilisation: 0.5,
		hollowness: 0.5,
		boxOverlaps: 0,
		boxOverlapRate: 0,
		intersections: 3,
		floating: 4,
	});
});

test('boxes overlap only beyond 2% of the diagonal, and pairs are counted within each container', () => {
	// 2% of a unit cube's diagonal is 0.0346.
	const row = { size: [3, 1, 1], items: [cube([0, 0, 0]), cube([0.97, 0, 0]), cube([1.93, 0, 0])] };
	const pair = { size: [3, 1, 1], items: [cube([0, 0, 0]), cube([2, 0, 0])] };
	expect(measurePacking([row, pair], EXACT)).toMatchObject({
		volume: 6,
		boxOverlaps: 1,
		boxOverlapRate: 1 / 4,
		packingEfficiency: expect.closeTo(5 / 5.93),
	});
});

test('an empty container or a flat item gives no NaN', () => {
	const sheet = { solidVolume: 0, hullVolume: 0, inputBoxVolume: 0, placedHull: () => cuboidPoints(1, 0, 1) };
	for (const containers of [[], [{ size: [0, 0, 0], items: [] }], [{ size: [1, 0, 1], items: [sheet] }]]) {
		expect(new Set(Object.values(measurePacking(containers, EXACT)))).toEqual(new Set([0]));
	}
});

test('a large heap agrees with brute force', () => {
	const random = new Random(5);
	const hull = convexHull(pebbles(1, 1, 200)[0].points);
	const items = Array.from({ length: 1200 }, () =>
		measuredItem(hull, 1, { rotation: random.rotation(), translation: [0, 1, 2].map(() => random.between(0, 6)) }),
	);
	const placed = items.map((item) => item.placedHull());
	const boxes = placed.map(boxOf);
	const tolerances = boxes.map((box) => 0.02 * Math.hypot(...sizeOf(box)));
	let overlaps = 0;
	for (let i = 0; i < boxes.length; i++) {
		for (let j = 0; j < i; j++) {
			overlaps += [0, 1, 2].every((k) => sharedLength(boxes[i], boxes[j], k) > Math.min(tolerances[i], tolerances[j]));
		}
	}
	const metrics = measurePacking([{ size: [7, 7, 7], items }], EXACT);
	expect(overlaps).toBeGreaterThan(1000);
	expect(metrics.boxOverlaps).toBe(overlaps);
	const whole = convexHull(Float64Array.from(placed.flatMap((points) => [...points])));
	expect(metrics.solidHullDensity).toBeCloseTo(1200 / whole.volume, 6);
});
