import { describe, expect, it } from 'vitest';
import { convexHull } from '../../src/geometry/convex-hull.js';
import { fitRotation } from '../../src/geometry/fit-rotation.js';
import { rotate } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { product } from '../../src/math/vector.js';
import { extentsOf, flat, lattice, orders, randomCloud, turned } from './clouds.js';

/** The extents after the rotation found, checked against the limits. */
function fitted(points, limits, turns = 'free') {
	const rotation = fitRotation(convexHull(flat(points)), turns, limits);
	if (!rotation) return undefined;
	if (turns === 'upright') expect(rotate(rotation, [0, 1, 0])[1]).toBeCloseTo(1, 12);
	const extents = extentsOf(turned(points, rotation));
	for (const k of [0, 1, 2]) expect(extents[k]).toBeLessThanOrEqual(limits[k] * (1 + 1.001e-6));
	return extents;
}
const askew = (size) => turned(lattice(size), new Random(5).rotation());

describe('fitRotation', () => {
	it('keeps the smallest box where that fits', () => {
		for (const limits of orders([1, 2, Infinity])) expect(product(fitted(askew([1, 2, 3]), limits))).toBeCloseTo(6, 9);
	});

	it('lays a line along the space diagonal, and no longer one', () => {
		for (const limits of orders([2, 3, 6])) {
			expect(fitted(askew([6.9999, 0, 0]), limits)).toBeDefined();
			expect(fitted(askew([7.001, 0, 0]), limits)).toBeUndefined();
		}
	});

	it('lays a plate along a face diagonal, with no slack', () => {
		const plate = askew([Math.SQRT2 - 0.05, 1, 0.05]);
		expect(fitted(plate, [1, 1, 1])).toBeDefined();
	});

	it('tilts a rod no more than it must', () => {
		const extents = fitted(askew([1.1, 0.01, 0.01]), [1, 1, 1]);
		expect(product(extents)).toBeLessThan(0.005);
	});

	it('turns an upright item about y only', () => {
		expect(fitted(lattice([1.3, 2, 0.1]), [1, 2, 1], 'upright')).toBeDefined();
		expect(fitted(lattice([1.35, 2, 0.1]), [1, 2, 1], 'upright')).toBeUndefined();
		expect(fitted(lattice([1, 2, 1]), [2, 1, 2], 'upright')).toBeUndefined();
	});

	it('fits a shape into its own bounds at a random turn, with 0.1% to spare', () => {
		const random = new Random(1);
		for (let k = 0; k < 60; k++) {
			const size = [1, random.between(0.02, 1), random.between(0.02, 0.5)];
			const points = k % 2 ? lattice(size) : randomCloud(random, 12, size);
			const limits = extentsOf(turned(points, random.rotation())).map((side) => 1.001 * side);
			expect(fitted(points, limits)).toBeDefined();
		}
	});
});
