import { describe, expect, it } from 'vitest';
import { ball, cuboid, cup, hollowBox, lBracket, merged, posed } from '../../fixtures/shapes/index.js';
import { packMeshes } from '../../src/index.js';
import { bodiesOf, copies, packAll, placed } from '../oracle.js';
import { things } from './things.js';

const insideOut = (shape) => ({ ...shape, indices: shape.indices.toReversed(), solid: shape });
const soup = (shape) => ({
	positions: Float32Array.from(
		[...shape.indices].flatMap((vertex) => [...shape.positions.slice(3 * vertex, 3 * vertex + 3)]),
	),
	solid: shape,
});
const twoSided = (shape) => ({ ...merged([shape, insideOut(shape)]), solid: shape });
const without = (shape, triangles) => ({ ...shape, indices: shape.indices.slice(3 * triangles), solid: null });
const sheet = {
	positions: Float32Array.of(0, 0, 0, 1, 0, 0, 1, 0, 0.7, 0, 0, 0.7),
	indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
	solid: null,
};
const half = cuboid([0.5, 0.5, 0.5]);
const pair = (offset) => merged([half, posed(half, offset)]);

describe('awkward meshes', () => {
	it.each([
		['inside-out', insideOut(lBracket())],
		['unindexed', soup(lBracket())],
		['two-sided', twoSided(cup({ segments: 8, wall: 0.05 }))],
		['mirrored and sheared', { ...lBracket(), matrix: [-1, 0, 0, 0, 0.4, 0.8, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }],
		['non-manifold', pair([0.5, 0.5, 0])],
		['self-crossing', pair([0.2, 0.25, 0.3])],
		['two-piece', pair([0.9, 0.2, 0])],
		['open', without(cuboid([0.8, 0.6, 0.7]), 2)],
		['thin', cup({ segments: 8, wall: 0.001 })],
		['needle-like', cuboid([1, 0.001, 0.001])],
		['flat', sheet],
	])('packs %s ones among others', async (_, item) => {
		await packAll([...copies(3, item), ...things(4).slice(1)]);
	});

	it('stacks flat items alone in a box of almost no volume', async () => {
		const { volume } = await packAll(copies(5, sheet));
		expect(volume).toBeGreaterThan(0);
		expect(volume).toBeLessThan(1e-4);
	});

	it('packs items that are 10,000 times apart in size', async () => {
		const specks = things(4).map((item) => placed(item, { scale: 1e-4 }));
		await packAll([...things(3), ...specks]);
	});

	it('checks a dense mesh on all its triangles', async () => {
		await packAll([...copies(3, ball({ radius: 0.4, segments: 64 })), lBracket()]);
	});

	it('gives a mesh of half a million triangles its smallest box', async () => {
		const bead = ball({ radius: 0.04, segments: 64 });
		const beads = Array.from({ length: 130 }, (_, k) =>
			posed(bead, [(k % 10) / 12 - 0.4, 0.3, Math.floor(k / 10) / 16 - 0.4]),
		);
		const crate = merged([hollowBox({ open: true }), ...beads]);
		expect(crate.indices.length / 3).toBeGreaterThan(500_000);
		const { containers } = await packMeshes([crate], { effort: 'fast' });
		expect(containers[0].volume).toBeCloseTo(1, 6);
	});
});

describe('a sealed cavity', () => {
	const beads = copies(3, ball({ radius: 0.15, segments: 6 }));

	it.each([
		['a hollow box', hollowBox(), {}],
		['a hollow box, even where items may interlock', hollowBox(), { allowInterlock: true }],
		['an inside-out box', insideOut(cuboid()), { allowInterlock: true }],
	])('stays empty in %s', async (_, box, options) => {
		expect((await packAll([box, ...beads], options)).volume).toBeGreaterThan(1.2);
	});

	it('stays empty in a scan with a small hole', async () => {
		const shell = ball({ segments: 16 });
		const items = [without(shell, 1), ...beads];
		const result = await packAll(items, { allowInterlock: true });
		const [whole, ...rest] = bodiesOf([shell, ...beads], result);
		for (const bead of rest) expect(bead.overlap(whole)).toBeLessThan(0.01);
	});
});
