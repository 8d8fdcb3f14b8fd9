import { Vector3 } from 'three';
import { describe, expect, onTestFinished, test } from 'vitest';
import { convex } from '../../fixtures/sets.js';
import { cuboid } from '../../fixtures/shapes/index.js';
import { SimulatedWorkers } from '../../fixtures/simulated-workers.js';
import { Random } from '../../src/math/random.js';
import { SPECULATION } from '../../src/search/shared-epoch.js';
import { bodiesOf, copies, faultsOf, placed } from '../oracle.js';
import { simulate } from './simulate.js';
import { things } from './things.js';

/** Workers on which any task may take up to ten times its due. */
function erratic(count) {
	const random = new Random(count);
	return new SimulatedWorkers(count, () => random.between(0.1, 10));
}

/** The items where a result has put them. */
const asPacked = (items, { poses }) => items.map((item, k) => placed(item, poses[k]));

describe('any number of workers, at any speeds, gives the same numbers', () => {
	const carton = (side) => ({ name: `${side}`, size: [side, side, side] });
	test.each([
		['an open box', {}],
		['a closed box that just holds all', { container: [1, 1, 1] }],
		['a closed box that does not', { container: [0.9, 0.8, 0.7] }],
		['cartons', { cartons: [0.8, 1, 1.2, 2].map(carton), overflow: true }],
	])('for %s', async (_, options) => {
		const one = await simulate(things(6), options, new SimulatedWorkers(1));
		expect((await simulate(things(6), options, erratic(8))).layout).toEqual(one.layout);
	});

	test('for a run that is shared among them, which also shortens its critical path', async () => {
		const usual = { ...SPECULATION };
		onTestFinished(() => Object.assign(SPECULATION, usual));
		Object.assign(SPECULATION, { leastItems: 24, leastWorkPerItem: 0.02 });
		const items = convex(6).flatMap((item) => copies(4, item));
		const eight = await simulate(items, { effort: 'normal' }, new SimulatedWorkers(8));
		expect(faultsOf(items, eight)).toEqual([]);
		expect(eight.work / eight.criticalPath).toBeGreaterThan(3);
		expect((await simulate(items, {}, erratic(3))).layout).toEqual((await simulate(items, {}, erratic(8))).layout);
	});
});

describe('more never gives less', () => {
	test('a higher effort passes through the result of a lower one, and every result on the way is sound', async () => {
		const items = things(6);
		const seen = new Set();
		const fast = await simulate(items);
		const normal = await simulate(items, { effort: 'normal', onProgress: ({ best }) => best && seen.add(best) });
		const volumes = normal.history.map(({ volume }) => volume);
		expect(volumes).toEqual(volumes.toSorted((a, b) => b - a));
		expect(normal.metrics.volume).toBeLessThanOrEqual(fast.metrics.volume);
		expect(seen.size).toBeGreaterThan(2);
		for (const layout of seen) expect(faultsOf(items, layout)).toEqual([]);
	});

	test.each([
		['an open box', {}],
		['a fixed base', { container: [1.2, 'auto', 1.2], clearance: 0.01, padding: 0.02 }],
		['a full box', { container: [0.9, 0.8, 0.7] }],
	])('a packed input is never made worse, in %s', async (_, options) => {
		const first = await simulate(things(6), options);
		const controller = new AbortController();
		const onProgress = ({ best }) => best && controller.abort();
		const items = asPacked(things(6), first);
		const again = await simulate(items, { ...options, seed: 1, signal: controller.signal, onProgress });
		expect(faultsOf(items, again, options)).toEqual([]);
		expect(again.metrics.volume).toBeLessThan(1.00001 * first.metrics.volume);
		expect(again.containers[0].fill).toBeGreaterThan(0.99999 * first.containers[0].fill);
	});

	test('an input whose items overlap is no start', async () => {
		const first = await simulate(things(6));
		const packed = asPacked(things(6), first);
		const middle = (item) => bodiesOf(things(6), first)[item].box.getCenter(new Vector3());
		packed[0] = placed(packed[0], { translation: middle(3).sub(middle(0)).toArray() });
		const again = await simulate(packed);
		expect(again.metrics.volume).toBeCloseTo(first.metrics.volume, 8);
	});
});

describe('a box in which an open search finds room holds all the items', () => {
	test.each([
		['all sides', ['auto', 'auto', 'auto'], {}],
		['the height', [1, 'auto', 0.9], {}],
		['the width', ['auto', 1.6, 1.3], { rotation: 'upright' }],
		['the height, from the top', [1.1, 'auto', 1], { loadFrom: 'top', clearance: 0.01 }],
	])('with a fiftieth added to %s', async (_, open, options) => {
		const items = things(8, 1);
		const [{ size }] = (await simulate(items, { ...options, container: open })).containers;
		const container = size.map((side, axis) => (open[axis] === 'auto' ? 1.02 * side : side));
		const closed = await simulate(items, { ...options, container });
		expect(closed.unplaced).toEqual([]);
		expect(faultsOf(items, closed, options)).toEqual([]);
		if (!options.loadFrom) return;
		const cartons = [
			{ name: 'tight', size: container },
			{ name: 'roomy', size: [3, 3, 3] },
		];
		expect((await simulate(items, { ...options, cartons })).containers[0].carton).toBe('tight');
	});
});

describe('it knows when it is done', () => {
	const CUBE = cuboid([1, 1, 1]);
	test.each([
		['a box that is full', copies(28, CUBE), { container: [3, 3, 3] }, 27],
		['a box with no room for one more', copies(30, CUBE), { container: [3, 3, 3.05] }, 27],
		['an open box with no gap', copies(12, CUBE), {}, 12],
		['a box with room for a few of very many', copies(5000, CUBE), { container: [2, 2, 2] }, 8],
	])('for %s', async (_, items, options, count) => {
		const { containers, work } = await simulate(items, { ...options, effort: 'best' });
		expect(containers[0].items).toHaveLength(count);
		expect(work).toBeLessThan(0.2);
	});

	test('the work follows what can fit, and small items still get their turn', async () => {
		const [large, small] = [cuboid([1.5, 1.5, 1.5]), cuboid([0.4, 0.4, 0.4])];
		const { containers, work } = await simulate([...copies(3000, large), ...copies(2, small)], {
			container: [2, 2, 2],
		});
		expect(containers[0].items.slice(1)).toEqual([3000, 3001]);
		expect(work).toBeLessThan(1);
	});
});
