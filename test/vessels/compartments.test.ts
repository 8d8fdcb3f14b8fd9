import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { describe, expect, it } from 'vitest';
import { ball, cuboid, mapped, merged, mug, posed, ring } from '../../fixtures/shapes/index.js';
import { carBoot, openBox, shelves, slattedCrate } from '../../fixtures/vessels.js';
import { compileKernels } from '../../src/kernels/compile.js';
import { Kernels } from '../../src/kernels/kernels.js';
import { findCompartments } from '../../src/sites/compartments.js';

await MeshoptSimplifier.ready;
const kernels = new Kernels(await compileKernels());

function compartmentsOf({ positions, indices }, role = 'vessel') {
	const triangles = { points: Float64Array.from(positions), corners: Uint32Array.from(indices) };
	const { compartments } = findCompartments(kernels, { triangles, role, unit: 1, mayTurn: true, leastVolume: 1e-5 });
	return compartments.map(({ tightBounds: { low, high }, volume, opening }) => ({
		size: high.map((end, axis) => end - low[axis]),
		volume,
		opening: opening?.direction,
	}));
}

const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));

describe('the space that a model holds', () => {
	it('is the inside of an open box, at any angle', () => {
		const turned = posed(openBox(), [3, 1, -2], [0, Math.sin(0.2), 0, Math.cos(0.2)]);
		expect(compartmentsOf(turned)).toEqual([
			{ size: near([0.4, 0.2, 0.3]), volume: expect.closeTo(0.024, 3), opening: [0, 1, 0] },
		]);
	});

	it('does not leak between slats', () => {
		const [crate, ...others] = compartmentsOf(slattedCrate());
		expect(others).toEqual([]);
		expect(crate.volume / (0.212 * (0.424 * 0.304 - 4 * 0.03 ** 2))).toBeCloseTo(1, 1);
	});

	it('has each compartment of shelves, open to the front', () => {
		const each = { size: near([0.6, 0.26, 0.24]), volume: expect.closeTo(0.03744, 3), opening: [0, 0, 1] };
		expect(compartmentsOf(shelves())).toEqual([each, each, each]);
	});

	it("leaves out a mug's handle", () => {
		expect(compartmentsOf(mug()).map(({ size }) => size)).toEqual([near([0.74, 0.95, 0.74], 1)]);
	});

	it('goes on up past a dip in the rim, but not past a missing wall to a higher one', () => {
		const low = openBox({ inside: [0.4, 0.1, 0.3] });
		const wall = (size, at) => posed(cuboid(size), [at[0], 0.16, at[1]]);
		const [back, left, right] = [
			wall([0.42, 0.1, 0.01], [0, -0.155]),
			...[-1, 1].map((side) => wall([0.01, 0.1, 0.3], [0.205 * side, 0])),
		];
		const heightOf = (parts) => compartmentsOf(merged([low, ...parts]))[0].size[1];
		expect(heightOf([back, left, right])).toBeCloseTo(0.2, 2);
		expect(Math.abs(heightOf([back]) - 0.1)).toBeLessThan(0.01);
	});

	it('is nothing for a solid, a ring, a sheet or a box upside down', () => {
		const sheet = mapped(cuboid(), ([x, , z]) => [x, 0, z]);
		const models = [ball(), ring(), sheet, posed(openBox(), [0, 0, 0], [1, 0, 0, 0])];
		expect(models.map((model) => compartmentsOf(model))).toEqual([[], [], [], []]);
	});

	it('is the inside of a closed mesh, and nothing once a face is gone', () => {
		const boot = carBoot();
		expect(compartmentsOf(boot, 'volume')[0].volume / (0.36 - 2 * 0.15 * 0.22 * 0.4)).toBeCloseTo(1, 1);
		expect(compartmentsOf({ ...boot, indices: boot.indices.slice(6) }, 'volume')).toEqual([]);
	});
});
