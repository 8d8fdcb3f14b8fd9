import { describe, expect, test } from 'vitest';
import { blfSa } from '../../bench/baselines/blf-sa.js';
import { separateAndCompact } from '../../bench/baselines/compact.js';
import { dblf } from '../../bench/baselines/dblf.js';
import { ExtremePoints } from '../../bench/baselines/extreme-points.js';
import { orient, posesOf, quarterTurns } from '../../bench/baselines/layout.js';
import { sa } from '../../bench/baselines/sa.js';
import { boxOf, posedPoints, unionOf } from '../../src/geometry/bounds.js';
import { IDENTITY } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { product } from '../../src/math/vector.js';
import { closeTo, cuboidPoints, deepest, pebbles } from '../paper/scenes.js';

/** A budget that is counted, so that the result does not depend on the machine. */
function run(baseline, hulls, rounds) {
	let asked = 0;
	return baseline({ hulls, seed: 0, spent: () => ++asked / rounds });
}

function expectSound(hulls, layout) {
	const boxes = posesOf(layout).map((pose, i) => boxOf(posedPoints(hulls[i], pose)));
	expect(deepest(boxes)).toBeLessThan(1e-8);
	expect(unionOf(boxes)).toEqual({ low: closeTo([0, 0, 0]), high: closeTo(layout.extent) });
}

describe.each([
	['DBLF', dblf, 200],
	['SA', sa, 2000],
	['BLF+SA', blfSa, 400],
])('%s', (_, baseline, rounds) => {
	test('leaves no overlap, fills over 65% of its box, and gains from its budget', () => {
		const hulls = pebbles(25).map(({ points }) => points);
		const layout = run(baseline, hulls, rounds);
		expectSound(hulls, layout);
		const boxVolume = layout.orientations.reduce((sum, { size }) => sum + product(size), 0);
		expect(boxVolume / product(layout.extent)).toBeGreaterThan(0.65);
		expect(product(layout.extent)).toBeLessThan(product(run(baseline, hulls, 2).extent));
	});

	test('packs one item in its own box', () => {
		expect(product(run(baseline, [cuboidPoints(1, 2, 3)], 5).extent)).toBeCloseTo(6, 6);
	});
});

test('the 24 quarter turns give six sizes of a brick, and one of a cube', () => {
	const sizes = quarterTurns(cuboidPoints(1, 2, 3)).map(({ size }) => size.map(Math.round).join(''));
	expect(sizes.sort()).toEqual(['123', '132', '213', '231', '312', '321']);
	expect(quarterTurns(cuboidPoints(1, 1, 1))).toHaveLength(1);
});

test('extreme points include projected corners, and are taken lowest first', () => {
	const container = new ExtremePoints([3, Infinity, 2]);
	expect(container.place([[1, 1, 2]]).corner).toEqual([0, 0, 0]);
	expect(container.place([[2, 3, 1]]).corner).toEqual([1, 0, 0]);
	expect(
		container.place([
			[1, 1, 2],
			[2, 2, 1],
		]),
	).toEqual({ choice: 1, corner: [1, 0, 1] });
	// The last box's top corner (1, 2, 1), slid along x to the wall.
	expect(container.place([[3, 1, 1]]).corner).toEqual([0, 2, 1]);
	expect(container.place([[4, 1, 1]])).toBeUndefined();
});

test('compaction parts any heap of boxes', () => {
	const random = new Random(3);
	const hulls = pebbles(40).map(({ points }) => points);
	const centres = hulls.map(() => [random.next(), random.next(), random.next()]);
	expectSound(
		hulls,
		separateAndCompact(
			hulls.map((hull) => orient(hull, IDENTITY)),
			centres,
		),
	);
});
