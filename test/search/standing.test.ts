// What a user sees of standing, spare room, `up`, `maxLoad` and `oneLayer`.
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { cuboid, cup, lBracket, ring, rod } from '../../fixtures/shapes/index.js';
import { packMeshes } from '../../src/index.js';
import { Random } from '../../src/math/random.js';
import { bodiesOf, copies, packAll, packJudged, placed } from '../oracle.js';
import { things } from './things.js';

const bottoms = (items, result) => bodiesOf(items, result).map(({ box }) => box.min.y);
const heights = (items, result) => bodiesOf(items, result).map(({ box }) => box.max.y - box.min.y);
/** How far up an axis of the item's own points. */
const upward = (body, axis) => new Vector3(...axis).transformDirection(body.matrix).y;
const near = (values) => values.map((value) => expect.closeTo(value, 4));

describe('spare room', () => {
	test('puts all on the floor, on their largest faces, square to the walls and about the middle', async () => {
		const random = new Random(1);
		const sizes = [0.2, 0.3, 0.4, 0.25, 0.35].map((thickness) => [1, 0.7, thickness]);
		const items = sizes.map((size) => placed(cuboid(size), { rotation: random.rotation() }));
		const result = await packAll(items, { container: [4, 3, 4] });
		expect(bottoms(items, result)).toEqual(near([0, 0, 0, 0, 0]));
		expect(heights(items, result)).toEqual(near(sizes.map((size) => size[2])));
		for (const { box } of bodiesOf(items, result))
			expect((box.max.x - box.min.x) * (box.max.z - box.min.z)).toBeCloseTo(0.7, 4);
		expect(Math.hypot(result.centerOfMass[0], result.centerOfMass[2])).toBeLessThan(1e-3);
		expect(result.unstable).toEqual([]);
	});

	test('is used when one tall item sets the height', async () => {
		const items = [{ ...cuboid([0.5, 3, 0.5]), rotation: 'upright' }, ...copies(6, cuboid([0.6, 0.5, 0.4]))];
		const result = await packAll(items, { container: [2.5, 'auto', 2.5] });
		expect(result.size[1]).toBeCloseTo(3, 4);
		expect(bottoms(items, result)).toEqual(near(items.map(() => 0)));
	});

	test.each([[[12, 0.2]], [[0.2, 12]]])('has the heavy one below, of %j kg', async (weights) => {
		const items = weights.map((weight, k) => ({ ...cuboid([1, 0.4 + 0.05 * k, 1]), weight }));
		const result = await packAll(items, { container: [1.1, 0.9, 1.1] });
		const heavy = weights.indexOf(12);
		expect(bottoms(items, result)[heavy]).toBeCloseTo(0, 5);
		expect([result.loads[heavy], result.loads[1 - heavy]]).toEqual([0.2, 0]);
	});

	test('has a plate under a box, and a can on its end', async () => {
		const items = [cuboid([0.4, 0.3, 0.4]), cuboid([1.9, 0.05, 1.9]), rod({ length: 0.5, radius: 0.15 })];
		const result = await packAll(items, { container: [2, 0.9, 2] });
		expect(bottoms(items, result)).toEqual(near([0.05, 0, 0.05]));
		expect(heights(items, result)[2]).toBeCloseTo(0.5, 4);
	});
});

describe('maxLoad', () => {
	const slab = (more) => ({ ...cuboid([1, 0.3, 1]), rotation: 'upright', ...more });
	const cartons = [
		{ name: 'tall', size: [1.05, 0.95, 1.05], cost: 1 },
		{ name: 'wide', size: [2.1, 0.65, 1.05], cost: 2 },
	];

	test('puts a fragile item on top, however heavy it is', async () => {
		const items = [slab({ weight: 9, maxLoad: 0 }), slab({ weight: 1 }), slab({ weight: 1 })];
		const result = await packAll(items, { cartons });
		expect(result.carton).toBe('tall');
		expect(result.loads.toSorted((a, b) => a - b)).toEqual([0, 9, 10]);
	});

	test.each([
		['two fragile items', [{ maxLoad: 0 }, { maxLoad: 0 }, {}]],
		['weight that bears through another item', [0, 1, 2].map(() => ({ weight: 2, maxLoad: 3 }))],
	])('forces a larger carton for %s', async (_, rules) => {
		const result = await packAll(rules.map(slab), { cartons });
		expect(result.carton).toBe('wide');
	});

	test.each([[[1.05, 0.95, 1.05]], [[1.05, 'auto', 1.05]]])(
		'is the reason for what it keeps out of %j',
		async (container) => {
			const { unplaced } = await packJudged(copies(2, slab({ maxLoad: 0 })), { container });
			expect(unplaced.map(({ reason }) => reason)).toEqual(['max-load']);
		},
	);

	test('holds among true shapes in the smallest box', async () => {
		const items = things(6).map((item, k) => ({ ...item, weight: 1, maxLoad: k < 2 ? 0 : 1.5 }));
		const { loads } = await packAll(items);
		expect(loads.slice(0, 2)).toEqual([0, 0]);
		expect(Math.max(...loads)).toBeLessThanOrEqual(1.500002);
	});
});

describe('up', () => {
	test("names the item's own axes, however it lay, and its own rule wins", async () => {
		const items = things(5).map((item, k) => (k === 4 ? { ...item, up: ['z'] } : item));
		const bodies = bodiesOf(items, await packAll(items, { up: 'y,-y' }));
		expect(bodies.slice(0, 4).map((body) => Math.abs(upward(body, [0, 1, 0])))).toEqual(near([1, 1, 1, 1]));
		expect(upward(bodies[4], [0, 0, 1])).toBeCloseTo(1, 6);
	});

	test('lets the side that fits be chosen, and is the reason if none does', async () => {
		const [item, container] = [cuboid([1, 2, 0.5]), [2.1, 0.6, 2.1]];
		expect(upward(bodiesOf([item], await packAll([item], { container, up: 'y,-z' }))[0], [0, 0, -1])).toBeCloseTo(1, 6);
		const { unplaced } = await packJudged([item, cuboid([3, 3, 3])], { container, up: 'y,x' });
		expect(unplaced.map(({ reason }) => reason)).toEqual(['up', 'too-large']);
	});

	test('is not undone by an input that is packed tighter another way up', async () => {
		const items = [0, 1].map((k) => placed(cuboid([1, 1, 0.2]), { translation: [0, 0.5, 0.2 * k] }));
		for (const body of bodiesOf(items, await packAll(items, { up: 'z' })))
			expect(upward(body, [0, 0, 1])).toBeCloseTo(1, 6);
	});
});

describe('oneLayer', () => {
	test('nests true outlines on the least floor, and is as high as the tallest item', async () => {
		const items = [ring({ radius: 0.9, tube: 0.1, segments: 16, tubeSegments: 6 }), cuboid([0.8, 0.7, 0.6])];
		const result = await packAll(items, { oneLayer: true });
		expect(bottoms(items, result)).toEqual(near([0, 0]));
		expect(result.size[0] * result.size[2]).toBeLessThan(4.05);
		expect(result.size[1]).toBeCloseTo(Math.max(...heights(items, result)), 5);
	});

	test('gives every item a pose in which it stands', async () => {
		const items = [...things(4), cuboid([1, 0.8, 0.05]), cup({ segments: 8 }), lBracket()];
		const result = await packAll(items, { oneLayer: true, clearance: 0.02 });
		expect(bottoms(items, result)).toEqual(near(items.map(() => 0)));
		expect(heights(items, result)[4]).toBeCloseTo(0.05, 4);
		expect(result.unstable).toEqual([]);
	});

	test('is the reason for what a full floor keeps out', async () => {
		const { unplaced } = await packJudged(copies(5, cuboid()), { oneLayer: true, container: [2, 5, 2] });
		expect(unplaced.map(({ reason }) => reason)).toEqual(['one-layer']);
	});
});

test.each([
	[{ support: 'firm' }, {}, /support must be one of stable, contact/],
	[{ up: 'y,w' }, {}, /up must be one or more of x, y, z/],
	[{ up: '' }, {}, /up must be/],
	[{ oneLayer: 'yes' }, {}, /oneLayer must be true or false/],
	[{ oneLayer: true, method: 'aabb' }, {}, /oneLayer needs the sdf method/],
	[{}, { up: 2 }, /The up of .*Vase/],
	[{}, { maxLoad: -1 }, /The maxLoad of .*Vase/],
])('%j with an item of %j is refused by name', async (options, rules, message) => {
	await expect(packMeshes([{ ...cuboid(), name: 'Vase', ...rules }], options)).rejects.toThrow(message);
});
