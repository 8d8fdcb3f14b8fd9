import { describe, expect, it } from 'vitest';
import { cuboid } from '../../fixtures/shapes/index.js';
import { ell, prism, tee, wedge } from '../../fixtures/shapes/parts.js';
import { copies, packAll } from '../oracle.js';

describe('patterns', () => {
	it.each([
		['two ells make a brick', ell(), 2, 6000],
		['wedges go in pairs', wedge(), 12, 144_000],
		['four tees make a square', tee(), 8, 38_400],
	])('%s', async (_, part, count, solid) => {
		const { volume, unstable } = await packAll(copies(count, part));
		expect(volume / solid).toBeCloseTo(1, 4);
		expect(unstable).toEqual([]);
	});

	it('staggers cans where square rows hold two too few', async () => {
		// Rows of 4, 3, 4, 3 and 4 need a depth of 2 + 4√3.
		const can = prism({ radius: 1, height: 3, sides: 16 });
		await packAll(copies(18, can), { container: [8, 3, 8.93], rotation: 'upright' });
	});

	it('keeps the clearance and the padding, and loads from the top', async () => {
		const options = { container: [32.6, 33.1, 22.6], clearance: 0.5, padding: 1, loadFrom: 'top' };
		await packAll(copies(6, ell()), options);
	});

	it('gives each product a block, and finds room for another item', async () => {
		const items = [...copies(6, ell()), ...copies(6, wedge()), cuboid([30, 20, 10])];
		await packAll(items, { container: [30.01, 20.01, 160.01] });
	});
});
