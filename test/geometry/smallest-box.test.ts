import { describe, expect, it } from 'vitest';
import { convexHull } from '../../src/geometry/convex-hull.js';
import { smallestBox } from '../../src/geometry/smallest-box.js';
import { rotate } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { product, subtract } from '../../src/math/vector.js';
import { extentsOf, flat, lattice, randomCloud, turned } from './clouds.js';

const boxOf = (points, turns = 'free') => smallestBox(convexHull(flat(points)), turns);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe('smallestBox', () => {
	it.each([
		['cuboid', lattice([1, 3, 2], 3), [3, 1, 2], 9],
		['sheet', lattice([1, 0, 2], 3), [2, 0, 1], 9],
		['line', lattice([0, 5, 0], 3), [5, 0, 0], 9],
		['point', [[1, 2, 3]], [0, 0, 0], 9],
		[
			'regular tetrahedron',
			[
				[0, 0, 0],
				[1, 1, 0],
				[1, 0, 1],
				[0, 1, 1],
			],
			[1, 1, 1],
			3,
		],
	])('finds the box of a turned %s', (_, points, size, digits) => {
		const random = new Random(1);
		for (let k = 0; k < 10; k++) expect(boxOf(turned(points, random.rotation())).size).toEqual(near(size, digits));
	});

	it('judges a sheet by its area despite float32 rounding', () => {
		const points = turned(lattice([1, 0, 2], 8), new Random(2).rotation()).map((point) => point.map(Math.fround));
		expect(boxOf(points).size).toEqual(near([2, 0, 1], 5));
	});

	it('leaves a box that is already in its frame unturned', () => {
		expect(boxOf(lattice([3, 1, 2])).rotation.slice(0, 3)).toEqual(near([0, 0, 0], 12));
	});

	it.each([5, 9, 40])('is no larger than in any of many random turns, for %i points', (count) => {
		const random = new Random(count);
		const points = randomCloud(random, count, [1, 0.8, 0.6]);
		const { rotation, size } = boxOf(points);
		expect(extentsOf(turned(points, rotation))).toEqual(near(size, 12));
		const volumes = Array.from({ length: 5000 }, () => product(extentsOf(turned(points, random.rotation()))));
		expect(product(size)).toBeLessThanOrEqual(Math.min(...volumes));
	});

	it.each([6, 12, 200])('gives %i points the same frame however they were turned', (count) => {
		const random = new Random(count);
		const points = randomCloud(random, count, [1, 0.5, 0.7]);
		const [first, ...others] = Array.from({ length: 5 }, () => {
			const input = turned(points, random.rotation());
			const { rotation, center } = boxOf(input);
			return input.flatMap((point) => subtract(rotate(rotation, point), center));
		});
		for (const other of others) expect(other).toEqual(near(first, 4));
	});

	it('turns an upright item about y only', () => {
		const { rotation, size } = boxOf(turned(lattice([1, 5, 2]), [0, 0.6, 0, 0.8]), 'upright');
		expect(size).toEqual(near([2, 5, 1], 9));
		expect(rotate(rotation, [0, 1, 0])).toEqual(near([0, 1, 0], 12));
	});
});
