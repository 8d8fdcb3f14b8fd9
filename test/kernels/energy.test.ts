import { describe, expect, it } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { PlainEnergy } from '../../bench/kernels/plain-energy.js';
import { multiply, normalizeQuat } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { emptyLayout } from '../../src/model/layout.js';
import { things } from '../search/things.js';

const loaded = await loadScene(things(60), { clearance: 0.004 });
let { scene } = loaded;

const FIELDS = { model: 'fields', gap: 0.02, cacheReach: 0.03, wallStiffness: 2 };
const relax = (steps, movers = 'all', maxStep = 0.08) =>
	scene.optimizer.relax(energy, movers, { steps, maxStep, tolerance: 0 });
const measure = (movers = 'all') => scene.optimizer.measure(energy, movers);
let energy = FIELDS;

/** The first few items at random poses, overlapping each other and the walls. */
function jumble(seed, count, extent) {
	const random = new Random(seed);
	const layout = emptyLayout(scene.present.length, extent);
	for (let item = 0; item < count; item++) {
		layout.poses.set([...extent.map((side) => side * random.between(-0.4, 0.4)), ...random.rotation()], 7 * item);
		layout.present[item] = 1;
	}
	return layout;
}

function start(layout, settings, container = {}) {
	scene = loaded.sceneFor({ container: { ...loaded.scene.problem.container, forcedSide: 0, ...container } });
	scene.restart(layout, 0);
	energy = settings;
}

/** Each body and component that `gradientOf` knows. Body -1 is the container. */
const coordinatesOf = (count) =>
	Array.from({ length: 3 + 6 * count }, (_, k) => (k < 3 ? [-1, k] : [Math.floor((k - 3) / 6), (k - 3) % 6]));

function nudged(layout, [body, component], by) {
	const [poses, extent] = [layout.poses.slice(), [...layout.extent]];
	if (body < 0) extent[component] += 2 * by;
	else if (component < 3) poses[7 * body + component] += by;
	else {
		const turn = normalizeQuat([...[3, 4, 5].map((axis) => (axis === component ? by / 2 : 0)), 1]);
		poses.set(multiply(turn, [...poses.slice(7 * body + 3, 7 * body + 7)]), 7 * body + 3);
	}
	return { ...layout, poses, extent };
}

const relativeError = (found, wanted) =>
	Math.hypot(...found.map((part, k) => part - wanted[k])) / Math.hypot(...wanted);

/** Compares shifts, turns and sides apart, so that a large kind cannot hide a wrong one. */
function expectGradient(count, wantedAt, tolerance) {
	const all = coordinatesOf(count).map((at) => ({ at, found: scene.optimizer.gradient(...at) }));
	const kindOf = ([body, component]) => (body < 0 ? 'sides' : component < 3 ? 'shifts' : 'turns');
	for (const kind of ['sides', 'shifts', 'turns']) {
		const ofKind = all.filter(({ at }) => kindOf(at) === kind);
		const [found, wanted] = [ofKind.map((each) => each.found), ofKind.map(({ at }) => wantedAt(at))];
		expect(relativeError(found, wanted), kind).toBeLessThan(tolerance);
	}
}

function expectFiniteDifferences(layout, count) {
	// Short, since the slope of an interpolated field jumps from one cell to the next.
	const step = 5e-5;
	const energyAt = (moved) => {
		scene.load(moved);
		return measure();
	};
	expect(energyAt(layout)).toBeGreaterThan(0);
	const slopeAt = (at) => (energyAt(nudged(layout, at, step)) - energyAt(nudged(layout, at, -step))) / (2 * step);
	expectGradient(count, slopeAt, 0.01);
}

/** Overlaps as shallow as in a search. A field has a crease at the core of a wall, where no slope is defined. */
function pressed(seed, extent, settings = { gap: -0.02 }) {
	start(jumble(seed, 6, [2.5, 2.5, 2.5]), { ...FIELDS, ...settings });
	relax(100);
	// A relaxation tends to end on the face of a cell, where the slope jumps.
	const { poses, ...rest } = scene.save();
	const random = new Random(seed);
	return { ...rest, poses: poses.map((value, at) => value + (at % 7 < 3 ? random.between(-0.003, 0.003) : 0)), extent };
}

describe('the gradient matches finite differences', () => {
	it.each([1, 2, 3])('for fields and walls (seed %i)', (seed) => {
		const layout = pressed(seed, [2.4, 2.3, 2.35]);
		start(layout, FIELDS);
		expectFiniteDifferences(layout, 6);
	});

	it.each([
		['three', [Infinity, Infinity, Infinity]],
		['two', [Infinity, 2.3, Infinity]],
	])('for the pressure and the aspect, with %s free sides', (_, limits) => {
		const layout = pressed(4, [4, 2.3, 2.4]);
		start(layout, { ...FIELDS, pressure: 0.3 }, { limits, padding: 0.1, maxAspect: 1.3 });
		expectFiniteDifferences(layout, 6);
	});

	it.each([1, 2])('for fields along the way out (seed %i)', (seed) => {
		const layout = pressed(seed, [2.4, 2.3, 2.35], { draft: 0 });
		start(layout, { ...FIELDS, gap: 0.05, wallStiffness: 0.1 });
		const plain = measure();
		start(layout, { ...energy, draft: 0.03 });
		expect(measure()).toBeGreaterThan(1.1 * plain);
		expectFiniteDifferences(layout, 6);
	});

	it.each([undefined, 0])('for exact contacts, gravity and the trust region, with a draft of %s', (draft) => {
		start(jumble(3, 6, [3, 2.6, 2.8]), { ...FIELDS, draft: 0 });
		relax(200);
		energy = {
			model: 'contacts',
			gap: 0.08,
			cacheReach: 0,
			wallStiffness: 2,
			trustRadius: 0.005,
			gravity: [0, -0.001, 0],
			draft,
		};
		// A pair that crosses would go by its fields.
		expect(scene.optimizer.updateContacts(energy, 'all', 0.1, () => 1)).toEqual([]);
		// One step sets the middle of the trust region, and leaves it.
		relax(1, 'all', 0.02);
		expect(scene.optimizer.itemEnergies().filter(Boolean).length).toBeGreaterThan(2);
		expectFiniteDifferences(scene.save(), 6);
	});
});

describe('the SIMD energy matches the plain one', () => {
	/** With every pair and every sample, so that it also checks what the kernel leaves out. */
	function expectPlain(layout, count) {
		const items = scene.problem.items.slice(0, count);
		const pairs = items.flatMap((_, a) => items.slice(0, a).map((_, b) => [a, b]));
		const plain = new PlainEnergy(loaded, items, pairs, { ...FIELDS, cacheReach: count > 10 ? 0.1 : 100 });
		plain.evaluate(layout);
		expect(measure() / plain.energy).toBeCloseTo(1, 3);
		const wantedAt = ([body, component]) => (body < 0 ? plain.bySides : plain.bodies[body].gradient)[component];
		expectGradient(count, wantedAt, 2e-3);
	}

	it.each([
		[6, [2.5, 2, 2.2]],
		[60, [7, 6, 5]],
	])('for %i items', (count, extent) => {
		const layout = jumble(6, count, extent);
		start(layout, FIELDS);
		expectPlain(layout, count);
	});

	it('while the items move and its caches age', () => {
		const random = new Random(7);
		let layout = jumble(7, 6, [2.5, 2, 2.2]);
		start(layout, FIELDS);
		for (let step = 0; step < 20; step++) {
			for (const at of coordinatesOf(6)) layout = nudged(layout, at, random.between(-0.01, 0.01));
			scene.load(layout);
			expectPlain(layout, 6);
		}
	});
});

describe('relaxing', () => {
	it('clears shallow overlaps, and moves only the items that are let go', () => {
		const layout = jumble(8, 4, [6, 6, 6]);
		layout.poses.set([0.9, 0.2, 0], 0);
		layout.poses.set([0, 0, 0], 7 * 3);
		layout.present.set([1, 0, 0, 1]);
		start(layout, FIELDS);
		const before = measure([0]);
		relax(200, [0]);
		expect(before).toBeGreaterThan(0.01);
		expect(measure([0])).toBeLessThan(1e-4 * before);
		expect(scene.save().poses.slice(7)).toEqual(layout.poses.slice(7));
	});
});
