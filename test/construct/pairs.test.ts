import { expect, test } from 'vitest';
import { BlockTable } from '../../src/construct/cuboids/blocks.js';
import { BoxSearch } from '../../src/construct/cuboids/box-search.js';
import { product } from '../../src/math/vector.js';

/** The pairs that are joined from cubes of these sides. */
function pairsOf(sides) {
	const boxes = sides.map((side) => ({ sizes: [[side, side, side]], value: 1 }));
	const search = new BoxSearch({ boxes, limits: [Infinity, Infinity, Infinity], cost: product, work: 1000, seed: 0 });
	return new BlockTable(search).blocks.filter(({ parts }) => parts.length === 2);
}

test('with room in the table, any two boxes that nearly fill a cuboid are joined along each axis', () => {
	expect(pairsOf([1, 1.01, 2]).map(({ volume }) => volume)).toEqual(Array(3).fill(1 + 1.01 * 1.01 * 1.01));
});

test('when not all pairs fit the table, every box is still joined, and only to those nearest in size', () => {
	const step = 1e-4;
	const pairs = pairsOf(Array.from({ length: 100 }, (_, k) => 1 + step * k));
	expect(new Set(pairs.flatMap(({ parts }) => parts.map(({ kind }) => kind))).size).toBe(100);
	for (const { parts } of pairs) expect(Math.abs(parts[0].size[0] - parts[1].size[0])).toBeLessThan(4.5 * step);
});
