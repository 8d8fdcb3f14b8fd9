// Balance, loads and holding, on layouts whose answers follow from the law of the lever.
import { describe, expect, test } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { ball, cuboid } from '../../fixtures/shapes/index.js';
import { isOver, shareAmong } from '../../src/constraints/statics/footing.js';
import { certify } from '../../src/legalize/certify.js';
import { setDown } from '../../src/legalize/stand.js';
import { IDENTITY, multiply } from '../../src/math/quaternion.js';
import { Random } from '../../src/math/random.js';
import { emptyLayout, poseIn } from '../../src/model/layout.js';

const aboutZ = (degrees) => [0, 0, Math.sin((degrees * Math.PI) / 360), Math.cos((degrees * Math.PI) / 360)];
const box = (size, at, more = {}) => ({ ...cuboid(size), at, ...more });

/** The items with their middles `at`, a little above where they land. */
async function stage(items, options = {}) {
	const { scene, shapes } = await loadScene(items, { container: [9, 9, 9], loadFrom: 'top', ...options });
	const { unit, items: stated } = scene.problem;
	const layout = emptyLayout(items.length, [1, 1, 1]);
	items.forEach(({ at, tilt = 0 }, item) => {
		const [x, y, z, w] = shapes[stated[item].shape].turn;
		poseIn(layout, item).set([...at.map((part) => part / unit), ...multiply(aboutZ(tilt), [-x, -y, -z, w])]);
		layout.present[item] = 1;
	});
	return { scene, layout };
}

async function examine(items, options) {
	const { scene, layout } = await stage(items, options);
	const { packing, culprits } = certify(scene, layout, IDENTITY, { keepsPlace: true });
	return { ...packing, culprits };
}

const PEDESTAL = box([1, 1, 1], [0, 0.5, 0], { weight: 50 });
const plankAt = (x, more) => box([2, 0.1, 0.5], [x, 1.06, 0], { weight: 1, ...more });

describe('an overhang', () => {
	test.each([
		[0.3, []],
		[0.48, []],
		[0.52, [1]],
		[0.9, [1]],
	])('whose middle is %s out, on a pedestal that ends at 0.5, leaves %j unstable', async (x, unstable) => {
		expect((await examine([PEDESTAL, plankAt(x)])).unstable).toEqual(unstable);
	});

	test.each([
		[0.55, []],
		[0.35, [1, 2]],
	])('stands under a counterweight that outweighs it: %s kg', async (weight, unstable) => {
		// The plank's 1 kg is 0.3 beyond the edge, and the counterweight 0.6 inside it.
		const items = [PEDESTAL, plankAt(0.8), box([0.2, 0.2, 0.2], [-0.1, 1.22, 0], { weight })];
		const packing = await examine(items);
		expect(packing.unstable).toEqual(unstable);
		expect(packing.loading.map(({ holdUntil }) => holdUntil)).toEqual([undefined, 2, undefined]);
	});

	test('tips under a weight on its free end', async () => {
		const items = [PEDESTAL, plankAt(0.3), box([0.2, 0.2, 0.2], [1.1, 1.22, 0], { weight: 0.5 })];
		expect((await examine(items)).unstable).toEqual([1, 2]);
	});

	test('that tips is brought to rest, and is left as it is if contact is enough', async () => {
		const { scene, layout } = await stage([PEDESTAL, plankAt(0.7)]);
		const packing = setDown(scene, layout, IDENTITY, 10);
		expect(packing.unstable).toEqual([]);
		expect(Math.abs(poseIn(packing, 1)[1] - poseIn(packing, 0)[1]) * scene.problem.unit).toBeLessThan(0.5);
		expect((await examine([PEDESTAL, plankAt(0.7)], { support: 'contact' })).unstable).toEqual([]);
	});
});

describe('friction of a half', () => {
	test.each([
		// A uniform ladder between equally rough walls slips below the angle whose tangent is (1 - μ²) / 2μ: 36.9°.
		[45, []],
		[28, [0]],
	])('holds a ladder at %s° unless it is listed in %j', async (tilt, unstable) => {
		const reach = Math.cos((tilt * Math.PI) / 180) + 0.01 * Math.sin((tilt * Math.PI) / 180);
		const ladder = box([2, 0.02, 0.6], [4.5 - reach - 1e-6, 0, 0], { tilt });
		expect((await examine([ladder])).unstable).toEqual(unstable);
	});

	test('does not wedge a box between two that it only touches', async () => {
		const towers = [-1.0001, 1.0001].map((z) => box([2, 3, 1], [0, 1.5, z]));
		const items = [box([0.2, 2, 0.9], [-0.7, 1, 0]), box([1.8, 0.2, 1], [0.1, 2.11, 0]), ...towers];
		expect((await examine(items)).unstable).toContain(1);
	});

	test('does not keep a ball on the edge of a box', async () => {
		const items = [PEDESTAL, { ...ball({ radius: 0.3 }), at: [0.6, 1.4, 0], weight: 1 }];
		expect((await examine(items)).unstable).toEqual([1]);
	});
});

describe('a load passes through a plank', () => {
	const bridge = (left, right) => [
		box([0.02, 1, 0.4], [-1, 0.5, 0], { weight: 1, maxLoad: left }),
		box([0.02, 1, 0.4], [1, 0.5, 0], { weight: 1, maxLoad: right }),
		box([2.4, 0.1, 0.5], [0, 1.06, 0], { weight: 2 }),
		box([0.3, 0.3, 0.3], [0.5, 1.3, 0], { weight: '8kg' }),
	];

	test('to each pier by the law of the lever', async () => {
		const { loads } = await examine(bridge());
		[1 + 2, 1 + 6, 8, 0].forEach((load, item) => {
			expect(loads[item]).toBeCloseTo(load, 1);
		});
	});

	test.each([
		[3.1, 7.1, false],
		[2.9, 7.1, true],
		[3.1, 6.9, true],
		[0, undefined, true],
	])('and with limits of %s and %s kg is refused: %s', async (left, right, isRefused) => {
		expect((await examine(bridge(left, right))).culprits.length > 0).toBe(isRefused);
	});

	test('and an item that bears nothing may not lie under one of unknown weight', async () => {
		const items = [box([1, 1, 1], [0, 0.5, 0], { maxLoad: 0 }), box([0.5, 0.5, 0.5], [0, 1.3, 0])];
		expect((await examine(items)).culprits).toEqual([1]);
	});
});

test('an item goes in after those that it rests on', async () => {
	const items = [0, 1, 2].map((level) => box([1, 0.5, 1], [0, 0.26 + 0.51 * level, 0]));
	const { loading } = await examine(items, { loadFrom: 'any' });
	expect(loading.map((step) => step.items[0])).toEqual([0, 1, 2]);
	expect(loading.filter((step) => 'holdUntil' in step)).toEqual([]);
});

test('the shares of a force among any feet add up to it, and balance it if it is over them', () => {
	const random = new Random(0);
	const point = () => ({ x: random.between(-1, 1), z: random.between(-1, 1), stiffness: random.between(0.1, 1) });
	let inside = 0;
	for (let trial = 0; trial < 300; trial++) {
		const [force, ...feet] = Array.from({ length: 2 + (trial % 9) }, point);
		const shares = shareAmong(feet, force.x, force.z, 1);
		const mean = (key) => shares.reduce((sum, share, k) => sum + share * (key ? feet[k][key] : 1), 0);
		expect(Math.min(...shares)).toBeGreaterThanOrEqual(0);
		expect(mean()).toBeCloseTo(1, 9);
		const miss = Math.hypot(mean('x') - force.x, mean('z') - force.z);
		if (isOver(feet, force.x, force.z, 0.02)) expect(miss, `trial ${inside++}`).toBeLessThan(0.005);
		else if (miss > 0.01) expect(isOver(feet, force.x, force.z, 0)).toBe(false);
	}
	expect(inside).toBeGreaterThan(30);
});
