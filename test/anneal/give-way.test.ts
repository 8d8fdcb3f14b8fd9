import { expect, test } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { cuboid, hollowBox } from '../../fixtures/shapes/index.js';
import { giveWay } from '../../src/anneal/give-way.js';
import { conditionsAt } from '../../src/anneal/schedule.js';
import { Random } from '../../src/math/random.js';
import { emptyLayout } from '../../src/model/layout.js';

/** Seven unit cubes in a box of two a side, whose x is open. `inCorner` has the eighth place, and `entering` wants in. */
async function enter(entering, inCorner, jutting = 0) {
	const shapes = [...Array(7).fill(cuboid()), ...(inCorner ? [inCorner] : []), entering];
	const { scene } = await loadScene(shapes, { container: ['auto', 2.1, 2.1], rotation: 'none' });
	const { items, unit } = scene.problem;
	const layout = emptyLayout(items.length, [2.1 / unit, 2.1 / unit, 2.1 / unit]);
	for (const item of items.slice(0, -1).keys()) {
		const place = [1, 2, 4].map((bit) => (item & bit ? 0.52 : -0.52) / unit);
		if (item === 7) place[0] += jutting / unit;
		layout.poses.set([...place, ...items[item].bases[0]], 7 * item);
		layout.present[item] = 1;
	}
	scene.restart(layout, 0);
	const isIn = giveWay(scene, conditionsAt(scene.problem, 1 / unit, 1), new Random(0), items.length - 1);
	return { isIn, length: scene.extent[0] * unit, present: [...scene.present] };
}

test('an open side gives way only by what the item juts out of a recess', async () => {
	const { isIn, length, present } = await enter(cuboid([1.5, 1, 1]));
	expect(isIn).toBe(true);
	expect(present).not.toContain(0);
	// A layer of its own would make it 3.6.
	expect(length).toBeGreaterThan(2.4);
	expect(length).toBeLessThan(2.9);
});

test('a much smaller item gives up its place', async () => {
	const { isIn, length, present } = await enter(hollowBox({ open: true }), cuboid([0.6, 0.1, 0.1]), 0.45);
	expect(isIn).toBe(true);
	expect(present).toEqual([1, 1, 1, 1, 1, 1, 1, 0, 1]);
	expect(length).toBeLessThan(2.3);
});

test('one of the same size does not', async () => {
	const { length, present } = await enter(cuboid(), cuboid());
	expect(present).not.toContain(0);
	expect(length).toBeGreaterThan(3);
});
