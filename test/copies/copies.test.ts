import { afterAll, describe, expect, it } from 'vitest';
import { cuboid } from '../../fixtures/shapes/index.js';
import { ell } from '../../fixtures/shapes/parts.js';
import { createPacker } from '../../src/index.js';
import { faultsOf } from '../oracle.js';

const packer = createPacker({ threads: 1 });
afterAll(() => packer.dispose());
const cube = cuboid();

async function packed(items, options) {
	const result = await packer.packMeshes(items, { effort: 'fast', ...options });
	const posed = result.copyOf.map((item) => items[item]);
	expect(faultsOf(posed, result, options)).toEqual([]);
	const inside = result.containers.flatMap((container) => container.items);
	return { ...result, counts: items.map((_, item) => inside.filter((id) => result.copyOf[id] === item).length) };
}

describe('a number of copies', () => {
	it('lists the given items first, and takes an item’s own count before the option', async () => {
		const seen = [];
		const onProgress = ({ best }) => best && seen.push(best.copyOf);
		const { copyOf } = await packed([cube, { ...cuboid([2, 1, 1]), copies: 2 }], { copies: 4, onProgress });
		expect(copyOf).toEqual([0, 1, 0, 1, 0, 0]);
		expect(seen[0]).toEqual(copyOf);
	});

	it('reports those that do not fit', async () => {
		const { counts, unplaced } = await packed([cube], { copies: 3, container: [2, 1, 1] });
		expect([counts, unplaced.length]).toEqual([[2], 1]);
	});
});

describe('max copies', () => {
	it('has only those that fit', async () => {
		const { poses, unplaced } = await packed([ell()], { copies: 'max', container: [30, 20, 40] });
		expect([poses.length, unplaced]).toEqual([8, []]);
	});

	it('takes the items in turn, and goes on with those that still fit', async () => {
		const { counts } = await packed([cuboid([3, 1, 1]), cube], { copies: 'max', container: [10, 1, 1] });
		expect(counts).toEqual([2, 4]);
	});

	it('fills up round the items that have a number', async () => {
		const { counts } = await packed([{ ...cube, copies: 'max' }, cuboid([2, 2, 1])], { container: [2, 2, 2] });
		expect(counts).toEqual([4, 1]);
	});

	it('counts for each carton within its weight limit, and shows the fullest', async () => {
		const cartons = [
			{ name: 'Weak', size: [3, 3, 3], maxWeight: 0.6, tare: 0.1 },
			{ name: 'Small', size: [2, 2, 2] },
			{ name: 'Tiny', size: [0.5, 0.5, 0.5] },
		];
		const { capacities, containers } = await packed([{ ...cube, weight: '100g' }], { copies: 'max', cartons });
		expect(capacities.map(({ carton, count }) => `${carton} ${count}`)).toEqual(['Weak 5', 'Small 8', 'Tiny 0']);
		expect(containers).toMatchObject([{ carton: 'Small', weight: 0.8 }]);
	});

	it.each([
		['too-large', { container: [0.5, 2, 2] }],
		['too-heavy', { cartons: [{ name: 'Weak', size: [2, 2, 2], maxWeight: 1 }] }],
	])('reports an item that is %s', async (reason, options) => {
		const { unplaced } = await packed([{ ...cube, weight: 2 }], { copies: 'max', ...options });
		expect(unplaced).toEqual([{ item: 0, reason }]);
	});
});

it.each([
	[{ copies: 0 }, 'copies must be a whole number of 1 or more, or "max", but is 0.'],
	[
		{ copies: 'max', container: [1, 'auto', 1] },
		'copies max needs into, volume, cartons, or a container with three fixed sides.',
	],
	[{ copies: 'max', container: [1, 1, 1], overflow: true }, 'overflow must be left out'],
	[{ copies: 'max', container: [1, 1, 1], method: 'aabb' }, 'needs the sdf method'],
	[{ copies: 50_001 }, 'there are 50,001 items, and the limit is 50,000'],
	[{ copies: 'max', container: [100, 100, 100] }, 'About 1,000,000 items fit the container, and the limit is 50,000.'],
])('refuses %j', async (options, message) => {
	await expect(packer.packMeshes([cube], options)).rejects.toThrow(message);
});
