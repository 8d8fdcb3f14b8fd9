import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cuboid, lBracket } from '../../fixtures/shapes/index.js';
import { LIMITS } from '../../src/api/limits.js';
import { packMeshes } from '../../src/index.js';
import { countDistinctVertices } from '../../src/validate/count-vertices.js';

const QUICK = { effort: 'fast', threads: 1 };
const { positions, indices } = lBracket({ size: [0.8, 0.48, 0.36], thickness: 0.1 });
/** Items whose boxes have these diagonals. */
const sized = (...sizes) =>
	sizes.map((s) => ({ positions, indices, matrix: [s, 0, 0, 0, 0, s, 0, 0, 0, 0, s, 0, 0, 0, 0, 1] }));

test.each([
	[[1, 1], { container: '1e12,auto,1e12' }, 'A side of container is 1e+12, and the limit is 1,000,000,000 times'],
	[[1, 1], { cartons: [{ name: 'Hall', size: [1, 1e12, 1] }] }, 'A side of carton "Hall" is 1e+12'],
	[[1, 1], { container: '1e-300,1,1' }, 'A side of container is 1e-300, and must be between 1e-30 and 1e+30'],
	[
		[1, 1],
		{ clearance: 1e9 },
		'clearance is 1e+9, and the limit is 10,000 times the size of the largest item, which is 1.',
	],
	[[1, 1], { padding: 1e12 }, 'padding is 1e+12, and the limit is 10,000 times'],
	[[1e-9, 1e-9], { clearance: 1 }, 'clearance is 1, and the limit'],
	[[1, 1e-9, 1], {}, 'The size of item 2 is 1e+9 times that of item 1, and the limit is 100,000.'],
	[[1e120], {}, 'The size of item 0 is 1e+120'],
	[[1e-60], {}, 'The size of item 0 is 1e-60'],
])('items of %j with %j are refused', async (sizes, options, message) => {
	await expect(packMeshes(sized(...sizes), { ...QUICK, ...options })).rejects.toMatchObject({
		code: 'LIMIT_EXCEEDED',
		message: expect.stringContaining(message),
	});
});

const [side, gap] = [0.99 * LIMITS.sideRatio, 0.99 * LIMITS.gapRatio];
test.each([
	[[1, 1], { container: [side, 'auto', side] }],
	[[1, 1], { cartons: [{ name: 'Hall', size: [side, side, side] }] }],
	[[1, 1], { clearance: gap, padding: gap }],
	[[1, 1], { clearance: 1e-300, padding: 1e-300 }],
	[[1, 1.01 / LIMITS.sizeRatio], {}],
	[[2e-30, 2e-30], {}],
	[[5e29, 5e29], {}],
])('items of %j with %j are just within the limits, and are packed', async (sizes, options) => {
	const { unplaced, metrics } = await packMeshes(sized(...sizes), { ...QUICK, ...options });
	expect(unplaced).toEqual([]);
	expect(metrics.volume).toBeGreaterThan(0);
	expect(metrics.volume).toBeLessThan(Infinity);
});

test('a shape with too long a list of vertices is refused', async () => {
	const cube = cuboid([1, 1, 1]);
	// The system sets no memory aside for zeros that are never read.
	const long = new Float32Array(3 * (LIMITS.vertices + 1));
	long.set(cube.positions);
	await expect(packMeshes([{ positions: long, indices: cube.indices }])).rejects.toThrow('has 75,000,001 vertices');
});

test('distinct vertices are counted as a set counts them, up to the bound', () => {
	const point = fc.array(fc.constantFrom(0, -0, 1, 0.1, -2.5), { minLength: 3, maxLength: 3 });
	const property = fc.property(fc.array(point, { minLength: 3, size: 'large' }), fc.nat(80), (points, most) => {
		const exact = new Set(points.map(String)).size;
		const mesh = { positions: new Float64Array(points.flat()) };
		expect(countDistinctVertices(mesh, most)).toBe(Math.min(exact, most + 1));
	});
	fc.assert(property, { seed: 1 });
});
