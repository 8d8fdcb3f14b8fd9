import { beforeAll, describe, expect, it } from 'vitest';
import { cutBox } from '../../fixtures/shapes/index.js';
import { packMeshes } from '../../src/index.js';
import { Random } from '../../src/math/random.js';
import { packAll, placed } from '../oracle.js';
import { things } from './things.js';

async function layoutOf(items, options) {
	const { poses, containers, unplaced } = await packMeshes(items, { effort: 'fast', ...options });
	return { poses, containers, unplaced };
}

/** Of two shapes only, since each call prepares its own. */
const few = () => things(14).filter((_, index) => index % 6 < 2);

describe('one seed', () => {
	it.each([
		['a box that is too small', { container: [1.1, 0.7, 0.8] }],
		['loading from the top', { container: [1.3, 'auto', 1.3], loadFrom: 'top', clearance: 0.01 }],
	])('gives the same numbers on 1 and 2 threads, for %s', async (_, options) => {
		const one = await layoutOf(few(), { ...options, seed: 7, threads: 1 });
		expect(await layoutOf(few(), { ...options, seed: 7, threads: 2 })).toEqual(one);
	});

	it('gives another layout than the next', async () => {
		const [first, second] = [await packAll(things(), { seed: 1 }), await packAll(things(), { seed: 2 })];
		expect(first.poses).not.toEqual(second.poses);
	});

	it('leaves the items as they were given', async () => {
		const items = things();
		await packAll(items);
		expect(items).toEqual(things());
	});
});

describe('the same scene', () => {
	const volumeOf = async (change) => {
		const { scale = 1 } = change;
		const items = things().map((item) => placed(item, change));
		return (await packAll(items, { clearance: 0.02 * scale })).volume / scale ** 3;
	};
	let volume = 0;
	beforeAll(async () => {
		volume = await volumeOf({});
	});

	it.each([
		['scaled by 1000', { scale: 1000 }],
		['scaled by 0.001', { scale: 0.001 }],
		['moved 10,000 units', { translation: [10_000, -10_000, 10_000] }],
	])('packs as tightly %s', async (_, change) => {
		expect(await volumeOf(change)).toBeCloseTo(volume, 8);
		const pieces = cutBox(new Random(1), [3, 2, 4], 6).map((piece) => placed(piece, change));
		await packAll(pieces, { container: [3, 2, 4].map((side) => side * (change.scale ?? 1)) });
	});
});
