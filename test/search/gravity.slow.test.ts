// Results against Rapier, a rigid-body engine that shares no code with the packer.
import { expect, test } from 'vitest';
import { inScene } from '../../bench/read-items.js';
import { travels } from '../../bench/stability/simulate.js';
import { SETS } from '../../fixtures/sets.js';
import { packMeshes } from '../../src/index.js';
import { placed } from '../oracle.js';
import { things } from './things.js';

/** The items that move by over a twentieth of their size. */
async function movers(items, options) {
	const { poses, containers, unstable, unplaced } = await packMeshes(items, { effort: 'fast', ...options });
	expect(unplaced).toEqual([]);
	const shares = await travels(
		items.map((item, k) => inScene(placed(item, poses[k]))),
		containers[0].size,
	);
	return { moved: [...shares.keys()].filter((item) => shares[item] > 0.05), unstable };
}

test.each([
	['polyhedra in the smallest box', SETS.convex(16), {}],
	['polyhedra in a roomy box', SETS.convex(16), { container: [1.6, 3, 1.6] }],
	['cuboids in a carton', SETS.cuboids(16), { cartons: [{ name: 'Large', size: [2, 3, 2] }] }],
	['hollow things from the top', things(8), { container: [1.4, 'auto', 1.4], loadFrom: 'top' }],
])('%s stay where they are', async (_, items, options) => {
	const { moved, unstable } = await movers(items, options);
	expect(unstable.length).toBeLessThanOrEqual(1);
	expect(moved.filter((item) => !unstable.includes(item)).length).toBeLessThanOrEqual(1);
});

test('under the rule of contact alone, some do not', async () => {
	const { moved, unstable } = await movers(SETS.convex(16), { container: [1.6, 3, 1.6], support: 'contact' });
	expect(moved.length).toBeGreaterThan(3);
	expect(unstable).toBeUndefined();
});

test('items that may not tilt into a rest are named', async () => {
	const items = SETS.convex(10).map((item) => ({ ...item, rotation: 'none' }));
	const { moved, unstable } = await movers(items, { container: [4, 3, 4] });
	expect(moved.length).toBeGreaterThan(3);
	expect(unstable).toEqual(expect.arrayContaining(moved));
});
