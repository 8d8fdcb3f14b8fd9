import { afterAll, describe, expect, test } from 'vitest';
import { boxMesh, createPacker, cylinderMesh } from '../../src/index.js';
import { Random } from '../../src/math/random.js';

const packer = createPacker({ threads: 1 });
afterAll(() => packer.dispose());

const CUBE = boxMesh('10x10x10cm');
const weighing = (...weights) => weights.map((weight) => ({ ...CUBE, weight }));
/** A carton for a row of so many cubes. */
const row = (slots, more = {}) => ({ name: `${slots}`, size: [slots / 10, 0.1, 0.1], ...more });
const steps = (prices) => Object.entries(prices).map(([upTo, price]) => ({ upTo, price }));
const packed = (items, options) => packer.packMeshes(items, { effort: 'fast', overflow: true, ...options });
const chosen = async (items, options) => (await packed(items, options)).containers.map(({ carton }) => carton).join();

test('without costs the fewest parcels win and then the least volume, and with a parcel cost of 0 only the volume', async () => {
	const [items, cartons] = [weighing(1, 1, 1), [row(1), row(5), row(4)]];
	expect(await chosen(items, { cartons })).toBe('4');
	expect(await chosen(items, { cartons, parcelCost: 0 })).toBe('1,1,1');
});

test('a parcel cost adds to the cost of each carton', async () => {
	const cartons = [row(1, { cost: 1 }), row(2, { cost: 3 })];
	expect(await chosen(weighing(1, 1), { cartons, parcelCost: 0.9 })).toBe('1,1');
	expect((await packed(weighing(1, 1), { cartons, parcelCost: 1.1 })).containers).toMatchObject([
		{ cost: 3, price: 4.1 },
	]);
});

describe('the billed weight', () => {
	const rates = steps({ '1kg': 5, '3kg': 8, '6kg': 12 });

	test('is the dimensional weight of the outer size, where that is more', async () => {
		const bill = async (weight, dimDivisor, carton) =>
			(await packed(weighing(weight), { cartons: [{ name: 'a', ...carton }], rates, dimDivisor })).containers[0];
		const metric = { size: '29x24x19cm', outerSize: '30x25x20cm' };
		expect(await bill(1, '5000cm', metric)).toMatchObject({ weight: 1, billedWeight: 3, postage: 8, price: 8 });
		expect(await bill(3.5, '5000cm', metric)).toMatchObject({ billedWeight: 3.5, price: 12 });
		// 960 in³ / 139 is 6.906 lb.
		expect((await bill(1, '139in', { size: '12x10x8in' })).billedWeight).toBeCloseTo(3.1327, 4);
	});

	test('makes a dearer, smaller carton the cheaper parcel', async () => {
		const cartons = [row(1, { cost: 2 }), { name: 'big', size: '30x25x20cm', cost: 1 }];
		expect(await chosen(weighing(0.5), { cartons, rates })).toBe('big');
		expect(await chosen(weighing(0.5), { cartons, rates, dimDivisor: '5000cm' })).toBe('1');
	});

	test("has the tare, which also counts against the carton's limit", async () => {
		const cartons = [row(1, { tare: '200g', maxWeight: 1 }), row(2, { tare: '300g' })];
		expect((await packed(weighing(0.8), { cartons })).containers).toMatchObject([{ carton: '1', billedWeight: 1 }]);
		expect((await packed(weighing(0.801), { cartons, rates })).containers).toMatchObject([
			{ carton: '2', weight: 0.801, tare: 0.3, billedWeight: 1.101, price: 8 },
		]);
	});

	test('is never beyond the last rate, and is not made up for an item without a weight', async () => {
		const options = { cartons: [row(4)], rates };
		expect(await packed(weighing(4, 4, 7), options)).toMatchObject({
			containers: [{ price: 12 }, { price: 12 }],
			unplaced: [{ item: 2, reason: 'too-heavy' }],
		});
		expect((await packed([CUBE], options)).containers[0]).not.toHaveProperty('price');
	});
});

describe('a step in the rates', () => {
	test('makes two parcels cheaper than one', async () => {
		const prices = async (above) => {
			const options = { cartons: [row(4)], rates: steps({ '2kg': 4, '10kg': above }) };
			return (await packed(weighing(1.5, 1, 1, 0.5), options)).containers.map(({ price }) => price);
		};
		expect([await prices(8.01), await prices(8)]).toEqual([[4, 4], [8]]);
	});

	test('is kept to over many parcels', async () => {
		const options = { cartons: [row(10)], rates: steps({ '3kg': 4, '10kg': 20 }) };
		const { containers } = await packed(weighing(...Array(24).fill(1)), options);
		expect(containers.map(({ weight }) => weight)).toEqual(Array(8).fill(3));
	});

	test.each([...Array(8).keys()])('costs what the best of all partitions does (seed %i)', async (seed) => {
		const random = new Random(seed);
		const weights = Array.from({ length: 3 + random.below(4) }, () => 1 + random.below(4));
		const cartons = [2, 3, 6].map((slots) => row(slots, { cost: 1 + random.below(slots), tare: random.below(2) }));
		const rates = [];
		for (const upTo of [3, 5, 8, 12, 30])
			rates.push({ upTo, price: (rates.at(-1)?.price ?? 2) + 1 + random.below(upTo) });
		const priceOf = (group) => {
			const weight = group.reduce((a, b) => a + b);
			const fitting = cartons.filter(({ name }) => Number(name) >= group.length);
			return Math.min(...fitting.map(({ cost, tare }) => cost + rates.find(({ upTo }) => weight + tare <= upTo).price));
		};
		const least = ([next, ...rest], groups) =>
			next === undefined
				? groups.reduce((sum, group) => sum + priceOf(group), 0)
				: Math.min(...[...groups, []].map((group, k) => least(rest, groups.toSpliced(k, 1, [...group, next]))));
		const { containers } = await packed(weighing(...weights), { cartons, rates });
		expect(containers.reduce((sum, each) => sum + each.price, 0)).toBe(least(weights, []));
	});
});

test('no more cartons are used than are in stock', async () => {
	const stocked = (few, many) => [row(2, { cost: 1, stock: few }), row(3, { cost: 9, stock: many })];
	expect(await chosen(weighing(1), { cartons: stocked(0, 1), overflow: false })).toBe('3');
	expect(await chosen(weighing(1, 1, 1, 1), { cartons: stocked(2, 1) })).toBe('2,2');
	expect(await chosen(weighing(1, 1, 1, 1), { cartons: stocked(1, 1) })).toBe('3,2');
	expect((await packed(weighing(1, 1, 1), { cartons: stocked(1, 0) })).unplaced).toMatchObject([{ reason: 'no-room' }]);
});

test.each([true, false])('an item that ships alone gets a carton of its own (overflow: %s)', async (overflow) => {
	const alone = { ...CUBE, shipsAlone: true };
	const { containers } = await packed([CUBE, alone, CUBE, alone], {
		cartons: [row(1, { stock: 1 }), row(4)],
		overflow,
	});
	expect(containers.map(({ carton, items }) => `${carton}: ${items}`).sort()).toEqual(['1: 1', '4: 0,2', '4: 3']);
});

test('cylinders fit a carton of their diameters exactly, and the result says where each lies', async () => {
	const can = { ...cylinderMesh('8cm', '11cm'), rotation: 'upright' };
	const [{ bounds, fill }] = (await packed([can, can], { cartons: [{ name: 'a', size: '16x11x8cm' }] })).containers;
	const corners = bounds.map(({ min, max }) => [...min, ...max].map((value) => Math.round(1000 * value) + 0));
	expect(corners.sort((a, b) => a[0] - b[0])).toEqual([
		[-80, 0, -40, 0, 110, 40],
		[0, 0, -40, 80, 110, 40],
	]);
	expect(fill).toBeCloseTo(Math.PI / 4, 1);
});

test.each([
	[{ dimDivisor: 139 }, /dimDivisor must be a number with its unit, such as 139in/],
	[{ parcelCost: -1 }, /parcelCost must be a number of 0 or more/],
	[{ rates: [{ weight: 1, price: 1 }] }, /rates needs in entry 0 an upTo/],
	[{ rates: steps({ '1kg': 1, '1000g': 2 }) }, /two prices for 1 kg/],
	[{ cartons: undefined, overflow: false, parcelCost: 1 }, /parcelCost needs cartons or overflow/],
	[{ cartons: undefined, overflow: false }, /To ship .* alone needs cartons or overflow/],
	[{ cartons: [row(1, { stock: 0 })] }, /every carton is out of stock/],
	[{ cartons: [row(2, { outerSize: '10x10x10cm' })] }, /needs an outerSize/],
	[{ cartons: [row(1, { tare: 2, maxWeight: 1 })] }, /more than its maxWeight/],
])('%j is refused', async (options, message) => {
	await expect(packed([CUBE, { ...CUBE, shipsAlone: true }], { cartons: [row(1)], ...options })).rejects.toThrow(
		message,
	);
});

test('fragile items that cannot be stacked go into further cartons, and on top of others where they can', async () => {
	const fragile = { ...CUBE, weight: 1, maxLoad: 0 };
	const cartons = [{ name: 'tall', size: '10x20x10cm' }];
	const apart = await packed(Array(7).fill(fragile), { cartons });
	expect([apart.containers.length, apart.unplaced]).toEqual([7, []]);
	const paired = await packed([fragile, fragile, ...weighing(1, 1)], { cartons });
	expect(paired.containers.map(({ loading }) => loading[1]?.items[0]).sort()).toEqual([0, 1]);
});
