import { describe, expect, it } from 'vitest';
import { cuboid, cup, posed } from '../../fixtures/shapes/index.js';
import { copies, faultsOf, packAll, packJudged } from '../oracle.js';
import { things } from './things.js';

const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 4));

describe('container', () => {
	it.each([
		[
			[2, 'auto', 2],
			[2, 3, 2],
		],
		[
			['auto', 2, 3],
			[2, 2, 3],
		],
		[
			[2.5, 1.5, 'auto'],
			[2.5, 1.5, 6],
		],
	])('gives twelve cubes the shortest open side of %j', async (container, size) => {
		expect((await packAll(copies(12, cuboid()), { container })).size).toEqual(closeTo(size));
	});

	it.each([[[1.2, 'auto', 1.1]], [['auto', 0.8, 'auto']], [['auto', 'auto', 1.3]], [[1.5, 1.2, 1.4]]])(
		'keeps the fixed sides of %j',
		async (container) => {
			const { size, volume } = await packAll(things(), { container });
			expect(size).toEqual(container.map((side) => (side === 'auto' ? expect.any(Number) : side)));
			expect(volume).toBeCloseTo(size[0] * size[1] * size[2], 9);
		},
	);

	it('reports an item that is too wide for the fixed sides, however long the open one is', async () => {
		const { unplaced, size } = await packJudged([cuboid(), cuboid([3, 3, 3])], { container: [1, 'auto', 1] });
		expect(unplaced).toEqual([{ item: 1, reason: 'too-large' }]);
		expect(size).toEqual(closeTo([1, 1, 1]));
	});
});

describe('maxAspect', () => {
	const aspectOf = ({ size, volume }) => Math.max(...size) / Math.cbrt(volume);

	it('keeps seven cubes from forming a row, unless it is raised', async () => {
		expect((await packAll(copies(7, cuboid()))).volume).toBeCloseTo(8, 3);
		expect((await packAll(copies(7, cuboid()), { maxAspect: 4 })).volume).toBeCloseTo(7, 3);
	});

	it.each([1, 1.2])('holds at %d for irregular items', async (maxAspect) => {
		expect(aspectOf(await packAll(things(9), { maxAspect }))).toBeLessThan(maxAspect + 1e-6);
	});

	it('gives way to a long item', async () => {
		expect((await packAll(copies(4, cuboid([10, 1, 1])))).volume).toBeCloseTo(40, 3);
	});
});

describe('clearance and padding', () => {
	it('add exactly their length to a block of cubes', async () => {
		const { size } = await packAll(copies(8, cuboid()), { clearance: 0.1, padding: 0.2, maxAspect: 1.1 });
		expect(size).toEqual(closeTo([2.5, 2.5, 2.5]));
	});

	it('allow an exact fit, and no more', async () => {
		const options = { clearance: 0.1, padding: 0.2 };
		await packAll(copies(2, cuboid()), { ...options, container: [2.5, 1.4, 1.4] });
		expect((await packJudged(copies(2, cuboid()), { ...options, container: [2.499, 1.4, 1.4] })).items).toHaveLength(1);
	});

	it.each([{ clearance: 2 }, { clearance: 0.02, padding: 0.1, container: [1.5, 'auto', 1.5] }])(
		'hold between irregular items: %j',
		async (options) => {
			await packAll(things(), options);
		},
	);
});

describe('rotation', () => {
	it.each(['axis', 'upright', 'none'])('holds for irregular items under the rule %s', async (rotation) => {
		await packAll(things(), { rotation });
	});

	it('gives exactly no turn under the rule none', async () => {
		const { poses } = await packAll(things(), { rotation: 'none' });
		expect(poses.map(({ rotation }) => rotation)).toEqual(poses.map(() => [0, 0, 0, 1]));
	});

	it("holds for each item's own rule", async () => {
		const rules = ['free', 'axis', 'upright', 'none'];
		const items = things(8).map((item, index) => ({ ...item, rotation: rules[index % 4] }));
		await packAll(items, { rotation: 'none' });
	});

	const plank = cuboid([2, 0.5, 0.2]);
	const slanted = (axis) => posed(plank, [0, 0, 0], [...axis.map((part) => part * Math.sin(0.3)), Math.cos(0.3)]);
	it.each([
		['no turn', plank, [2, 0.5, 0.2], ['free', 'axis', 'upright', 'none']],
		['a quarter turn about y', plank, [0.2, 0.5, 2], ['free', 'axis', 'upright']],
		['a quarter turn about z', plank, [0.5, 2, 0.2], ['free', 'axis']],
		['a slight turn about y', slanted([0, 1, 0]), [2, 0.5, 0.2], ['free', 'upright']],
		['a slight turn about z', slanted([0, 0, 1]), [2, 0.5, 0.2], ['free']],
	])('lets a plank that needs %s fit under just the rules that allow it', async (_, item, container, rules) => {
		const fitting = [];
		for (const rotation of ['free', 'axis', 'upright', 'none']) {
			if ((await packJudged([item], { container, rotation })).items.length) fitting.push(rotation);
		}
		expect(fitting).toEqual(rules);
	});
});

describe('a search in progress', () => {
	it.each(['contact', 'stable'])(
		'reports sound layouts, each better than the last, with %s support',
		async (support) => {
			const [items, events] = [things(), []];
			const result = await packAll(items, { support, onProgress: (event) => events.push(event) });
			const fractions = events.map(({ fraction }) => fraction);
			expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
			expect(fractions.at(-1)).toBeCloseTo(1, 9);
			const layouts = [...new Set(events.flatMap(({ best }) => best ?? []))];
			const volumes = layouts.map(({ containers }) => containers[0].volume);
			expect(volumes.length).toBeGreaterThan(1);
			// A packing in which more items stand may be larger.
			const standsBetter = (k) => layouts[k].unstable?.length < layouts[k - 1].unstable?.length;
			expect(volumes.filter((volume, k) => volume > volumes[k - 1] && !standsBetter(k))).toEqual([]);
			expect(layouts.flatMap((layout) => faultsOf(items, layout))).toEqual([]);
			expect(result).toMatchObject({ poses: layouts.at(-1).poses, interrupted: false });
		},
	);

	it('stops at the signal with the best packing so far', async () => {
		const controller = new AbortController();
		const onProgress = ({ best }) => best && controller.abort();
		const result = await packAll(things(), { timeLimit: 3600, signal: controller.signal, onProgress });
		expect(result.interrupted).toBe(true);
	});

	it('gives a sound packing if the signal came before the start', async () => {
		expect((await packAll(things(), { timeLimit: 3600, signal: AbortSignal.abort() })).interrupted).toBe(true);
	});

	it.each([
		['the smallest box', {}],
		['a fixed box', { container: [4, 4, 4] }],
		['loading from the top', { loadFrom: 'top', clearance: 0.02 }],
	])('gives a sound packing for %s if there is no time', async (_, options) => {
		const items = [...things(), ...copies(4, cup({ segments: 10 }))];
		expect((await packAll(items, { ...options, timeLimit: 0.001 })).interrupted).toBe(false);
	});
});
