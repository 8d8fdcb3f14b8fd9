import { describe, expect, it } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { slattedCrate } from '../../fixtures/vessels.js';
import { CollisionScene } from '../../src/collision/scene.js';
import { uploadProxy, uploadShape, uploadStatic } from '../../src/collision/upload-shape.js';
import { emptyLayout } from '../../src/model/layout.js';
import { findCompartments } from '../../src/sites/compartments.js';

const { scene: plain, kernels, shapes, proxies } = await loadScene([cuboid()]);
const { positions, indices } = slattedCrate();
const triangles = { points: Float64Array.from(positions), corners: Uint32Array.from(indices) };
const [{ walls }] = findCompartments(kernels, {
	triangles,
	role: 'vessel',
	unit: 0.06,
	mayTurn: false,
	leastVolume: 1,
}).compartments;
const pointers = [uploadProxy(kernels, uploadShape(kernels, shapes[0]), proxies[0])];
const ENERGY = { model: 'fields', gap: 0.02, cacheReach: 0.03, wallStiffness: 2, pressure: 0 };
const EXTENT = [12, 8, 12];

/** A tilted cube in the crate's floor and in a corner post, far from the box's own walls. */
function energyAt(site, extent, shift = [0, 0, 0]) {
	const container = {
		...plain.problem.container,
		site: { bodies: [{ role: 'vessel', gap: 0.01 }], anchor: [0.3, 4, 0.2], radius: 1, layers: [1], ...site },
	};
	const scene = new CollisionScene(kernels, { ...plain.problem, container }, pointers, undefined, [
		uploadStatic(kernels, walls),
	]);
	const layout = emptyLayout(1, extent);
	layout.poses.set([2.85 + shift[0], -1.1 + shift[1], 1.8 + shift[2], 0.1, 0.3, 0.1, Math.sqrt(0.89)]);
	layout.present[0] = 1;
	scene.restart(layout, 0);
	const energy = scene.optimizer.measure(ENERGY, 'all');
	const [ofSides, ofItem] = [-1, 0].map((body) => [0, 1, 2].map((axis) => scene.optimizer.gradient(body, axis)));
	scene.dispose();
	return { energy, ofSides, ofItem };
}

const STEP = 2e-4;
const slopeOf = (at) => (at(STEP).energy - at(-STEP).energy) / (2 * STEP);

describe("the gradient of a static body's energy agrees with finite differences", () => {
	it('for a shift of the item', () => {
		const { energy, ofItem } = energyAt({}, EXTENT);
		expect(energy).toBeGreaterThan(1e-3);
		const errors = ofItem.map((found, axis) => found - slopeOf((by) => energyAt({}, EXTENT, [0, 0, 0].with(axis, by))));
		expect(Math.hypot(...errors) / Math.hypot(...ofItem)).toBeLessThan(0.03);
	});

	it('for the floor that it stands on', () => {
		const wanted = slopeOf((by) => energyAt({}, EXTENT.with(1, EXTENT[1] + 2 * by)));
		expect(energyAt({}, EXTENT).ofSides[1] / wanted).toBeCloseTo(1, 1);
	});

	it('for the growth of the whole site', () => {
		const site = { trueExtent: EXTENT };
		const wanted = slopeOf((by) =>
			energyAt(
				site,
				EXTENT.map((side) => side * (1 + by)),
			),
		);
		expect((energyAt(site, EXTENT).ofSides[0] * EXTENT[0]) / 2 / wanted).toBeCloseTo(1, 1);
	});
});
