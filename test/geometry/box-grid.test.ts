import { describe, expect, it } from 'vitest';
import { forNearBounds, MANY_BOXES } from '../../src/geometry/bounds.js';
import { Random } from '../../src/math/random.js';

describe('near boxes among many', () => {
	it.each([
		[[0, 1, 2], 0.3],
		[[0, 2], 0],
	])('are those that a test of all pairs finds, along the axes %j', (axes, reach) => {
		const random = new Random(1);
		// Whole coordinates make faces touch exactly, and a few boxes are flat or far larger than the rest.
		const boxes = Array.from({ length: MANY_BOXES + 50 }, (_, k) => {
			const low = [0, 1, 2].map(() => random.below(24) - 12);
			return { low, high: low.map((from) => from + random.below(k % 100 ? 3 : 40)) };
		});
		const isNear = (a, b) => axes.every((k) => a.low[k] <= b.high[k] + reach && b.low[k] <= a.high[k] + reach);
		const expected = boxes.flatMap((a, i) => boxes.flatMap((b, j) => (i < j && isNear(a, b) ? `${i} ${j}` : [])));
		const found = [];
		forNearBounds(boxes, axes, reach, (i, j) => found.push(`${Math.min(i, j)} ${Math.max(i, j)}`));
		expect(found.sort()).toEqual(expected.sort());
	});
});
