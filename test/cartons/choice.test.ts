import { Vector3 } from 'three';
import { afterAll, describe, expect, test } from 'vitest';
import { bowl, cuboid, mapped, posed, rod } from '../../fixtures/shapes/index.js';
import { createPacker, packMeshes } from '../../src/index.js';
import { Random } from '../../src/math/random.js';
import { moveBy } from '../transforms/viewer.js';

const packer = createPacker({ threads: 1 });
afterAll(() => packer.dispose());

const CUBE = cuboid([1, 1, 1]);
const cubes = (count) => Array.from({ length: count }, () => ({ ...CUBE }));
const weighing = (...weights) => weights.map((weight) => ({ ...CUBE, weight }));
const carton = (name, size, more = {}) => ({ name, size, ...more });
const names = ({ containers }) => containers.map((each) => each.carton).sort();

/** Packs, and checks that each item is in exactly one place, and within that container's walls and weight limit. */
async function packed(items, options) {
	const result = await packer.packMeshes(items, { effort: 'fast', ...options });
	const listed = [...result.containers.flatMap((each) => each.items), ...result.unplaced.map(({ item }) => item)];
	expect(listed.sort((a, b) => a - b)).toEqual([...items.keys()]);
	const pointsOf = (item) =>
		Array.from({ length: items[item].positions.length / 3 }, (_, k) =>
			moveBy(result.poses[item], new Vector3().fromArray(items[item].positions, 3 * k)),
		);
	let wall = -Infinity;
	for (const { size, position, items: inside, weight = 0, maxWeight = Infinity } of result.containers) {
		const beyond = ({ x, y, z }) =>
			Math.max(Math.abs(x - position[0]) - size[0] / 2, -y, y - size[1], Math.abs(z) - size[2] / 2);
		expect(Math.max(...inside.flatMap(pointsOf).map(beyond))).toBeLessThan(1e-4);
		expect(weight).toBeLessThanOrEqual(maxWeight);
		expect(position[0] - size[0] / 2).toBeGreaterThan(wall);
		wall = position[0] + size[0] / 2;
	}
	for (const { item } of result.unplaced) expect(Math.min(...pointsOf(item).map(({ x }) => x))).toBeGreaterThan(wall);
	return result;
}

describe('one carton', () => {
	const SIZES = [
		carton('huge', [4, 4, 4]),
		carton('exact', [2, 2, 2]),
		carton('thin', [9, 0.9, 9]),
		carton('tiny', [2, 1, 2]),
	];

	test('is the smallest that holds the order, even with nothing to spare', async () => {
		const result = await packed(cubes(8), { cartons: SIZES });
		expect(result.containers).toMatchObject([{ carton: 'exact', size: [2, 2, 2], fill: expect.closeTo(1) }]);
		expect(names(await packed(cubes(9), { cartons: SIZES }))).toEqual(['huge']);
	});

	test('is the cheapest where there are costs, and the smaller of two that cost the same', async () => {
		const costing = (...costs) => SIZES.map((each, k) => ({ ...each, cost: costs[k] }));
		expect((await packed(cubes(8), { cartons: costing(2, 3, 1, 1) })).containers).toMatchObject([
			{ carton: 'huge', cost: 2 },
		]);
		expect(names(await packed(cubes(8), { cartons: costing(2, 2, 1, 1) }))).toEqual(['exact']);
	});

	test('allows for clearance and padding', async () => {
		expect(names(await packed(cubes(8), { cartons: SIZES, clearance: 0.01 }))).toEqual(['huge']);
		expect(names(await packed(cubes(2), { cartons: SIZES, padding: 0.01 }))).toEqual(['huge']);
	});

	test('bears the weight, up to and including its limit', async () => {
		const cartons = [carton('light', [2, 1, 1], { maxWeight: '300g' }), carton('strong', [3, 1, 1], { maxWeight: 5 })];
		expect((await packed(weighing(0.1, 0.2), { cartons })).containers).toMatchObject([
			{ carton: 'light', weight: 0.3 },
		]);
		expect(names(await packed(weighing(0.1, '201g'), { cartons }))).toEqual(['strong']);
	});

	test('keeps an upright item upright, and takes a long one at a slant', async () => {
		const cartons = [carton('flat', [2.5, 0.5, 2.5]), carton('tall', [1.1, 3.1, 1.1])];
		const pole = rod({ length: 3, radius: 0.05 });
		expect(names(await packed([pole], { cartons }))).toEqual(['flat']);
		expect(names(await packed([{ ...pole, rotation: 'upright' }], { cartons }))).toEqual(['tall']);
	});

	test('may be too small for the boxes of items that nest', async () => {
		const cartons = [carton('nested', [1.1, 0.75, 1.1]), carton('stacked', [1.1, 1.3, 1.1])];
		const shape = bowl({ radius: 0.5, height: 0.4, segments: 16 });
		const options = { cartons, effort: 'normal' };
		const result = await packed([shape, shape, shape], options);
		expect(names(result)).toEqual(['nested']);
		const fresh = await packMeshes([shape, shape, shape], { ...options, threads: 2 });
		expect([fresh.poses, fresh.containers]).toEqual([result.poses, result.containers]);
	});

	test('says why each item that is left out is', async () => {
		const cartons = [carton('only', [3, 1, 1], { maxWeight: 10 })];
		const reasons = async (items) => (await packed(items, { cartons })).unplaced.map(({ reason }) => reason);
		expect(await reasons([cuboid([2, 2, 2]), ...weighing(11, 6, 6)])).toEqual([
			'too-large',
			'too-heavy',
			'weight-limit',
		]);
		expect(await reasons(cubes(4))).toEqual(['no-room']);
		expect(await reasons(weighing(11))).toEqual(['too-heavy']);
	});
});

describe('overflow', () => {
	test('opens as few of one container as it can', async () => {
		const { containers, metrics } = await packed(cubes(41), { container: [2, 2, 2], overflow: true });
		expect(containers.map(({ items }) => items.length)).toEqual([8, 8, 8, 8, 8, 1]);
		expect(metrics).toMatchObject({ volume: 48, solidVolume: expect.closeTo(41) });
	});

	test('takes two small cartons only if they cost less than a large one', async () => {
		const stock = (cost) => [carton('small', [2, 1, 1], { cost: 1 }), carton('large', [2, 2, 1], { cost })];
		expect(names(await packed(cubes(4), { cartons: stock(2.1), overflow: true }))).toEqual(['small', 'small']);
		expect(names(await packed(cubes(4), { cartons: stock(2), overflow: true }))).toEqual(['large']);
		expect(names(await packed(cubes(4), { cartons: stock(2.1) }))).toEqual(['large']);
	});

	test('shares out weights that defeat taking the heaviest first', async () => {
		const cartons = [carton('box', [3, 3, 3], { maxWeight: 10 })];
		const { containers } = await packed(weighing(4, 4, 3, 3, 3, 3), { cartons, overflow: true });
		expect(containers.map(({ weight }) => weight)).toEqual([10, 10]);
	});

	test.each([...Array(12).keys()])('costs what the best of all partitions does (seed %i)', async (seed) => {
		const random = new Random(seed);
		const weights = Array.from({ length: 4 + random.below(4) }, () => 1 + random.below(6));
		const cartons = [2, 3, 5].map((slots) =>
			carton(`${slots}`, [slots, 1, 1], { cost: slots + random.below(4), maxWeight: 6 + random.below(3 * slots) }),
		);
		const costOf = (group) => {
			const weight = group.reduce((a, b) => a + b);
			return Math.min(
				...cartons.filter((each) => each.size[0] >= group.length && each.maxWeight >= weight).map(({ cost }) => cost),
			);
		};
		const least = ([next, ...rest], groups) =>
			next === undefined
				? groups.reduce((sum, group) => sum + costOf(group), 0)
				: Math.min(...[...groups, []].map((group, k) => least(rest, groups.toSpliced(k, 1, [...group, next]))));
		const { containers, unplaced } = await packed(weighing(...weights), { cartons, overflow: true });
		expect(unplaced).toEqual([]);
		expect(containers.reduce((sum, { cost }) => sum + cost, 0)).toBe(least(weights, []));
	});

	test('gives a whole plan if there is no time', async () => {
		const shape = bowl({ radius: 0.5, height: 0.4, segments: 12 });
		const cartons = [carton('flat', [1.1, 0.5, 1.1]), carton('tall', [1.1, 0.9, 1.1])];
		const result = await packed([shape, shape, shape], { cartons, overflow: true, timeLimit: 0.001 });
		expect(result).toMatchObject({ interrupted: false, unplaced: [] });
	});

	test('ends with a whole plan when it is stopped', async () => {
		const stop = new AbortController();
		const shape = bowl({ radius: 0.5, height: 0.4, segments: 16 });
		const onProgress = ({ best }) => best && stop.abort();
		const options = { container: [1.1, 0.5, 1.1], overflow: true, timeLimit: 600, signal: stop.signal, onProgress };
		const result = await packed([shape, shape, shape], options);
		expect(result).toMatchObject({ interrupted: true, unplaced: [], history: [{ placed: 3 }] });
	});
});

describe('the centre of mass', () => {
	test('goes by weight, or else by volume', async () => {
		const options = { container: [3, 1, 1], rotation: 'none' };
		const [long, short] = [posed(cuboid([2, 1, 1]), [7, 8, 9]), CUBE];
		const centre = async (items) => (await packed(items, options)).containers[0].centerOfMass.map(Math.abs);
		const near = (...values) => values.map((value) => expect.closeTo(value, 4));
		expect(
			await centre([
				{ ...long, weight: 1 },
				{ ...short, weight: 3 },
			]),
		).toEqual(near((3 * 1 - 0.5) / 4, 0.5, 0));
		expect(await centre([long, { ...short, weight: 3 }])).toEqual(near(0, 0.5, 0));
	});

	test('of a pyramid is a quarter of the way up', async () => {
		const pyramid = mapped(CUBE, ([x, y, z]) => (y > 0.25 ? [0, 2, 0] : [x, 0, z]));
		const [{ centerOfMass, fill }] = (await packed([pyramid], { rotation: 'none' })).containers;
		expect([centerOfMass[1], fill]).toEqual([expect.closeTo(0.5, 4), expect.closeTo(1 / 3, 4)]);
	});
});

test.each([
	[{ cartons: [] }, /at least one/],
	[{ cartons: [carton('a', [1, 'auto', 1])] }, /carton "a" needs a size/],
	[{ cartons: [carton('a', [1, 1, 1], { max_weight: 1 })] }, /"max_weight"/],
	[{ cartons: [carton('a', [1, 1, 1], { cost: 1 }), carton('b', [2, 2, 2])] }, /carton "b" has no cost/],
	[{ cartons: [carton('a', [1, 1, 1])], container: [1, 1, 1] }, /container must be left out/],
	[{ overflow: true, container: [1, 'auto', 1] }, /overflow needs/],
])('%j is refused', async (options, message) => {
	await expect(packMeshes(cubes(1), options)).rejects.toMatchObject({
		code: 'INVALID_OPTION',
		message: expect.stringMatching(message),
	});
});
