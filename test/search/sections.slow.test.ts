import { beforeEach, describe, expect, it } from 'vitest';
import { convex } from '../../fixtures/sets.js';
import { SECTIONS } from '../../src/decompose/sections.js';
import { bodiesOf, copies, faultsOf, packAll } from '../oracle.js';
import { things } from './things.js';

// Sections of a real size would take the oracle minutes.
beforeEach(() => Object.assign(SECTIONS, { mostItems: 24, items: 24, narrowest: 2 }));
const items = convex(12).flatMap((item) => copies(4, item));

describe('more items than one section holds', () => {
	it.each([
		['the smallest box', {}],
		['a fixed base, with clearance', { container: [4.4, 'auto', 1.2], clearance: 0.01 }],
		['a fixed height, loaded from the top', { container: ['auto', 1.2, 'auto'], loadFrom: 'top' }],
	])('keep every promise across the sections, for %s', async (_, options) => {
		// Items that come to rest may lean into the next section.
		const result = await packAll(items, { ...options, support: 'contact' });
		expect(result.volume).toBeLessThan(result.history[0].volume);

		// The first section is loaded whole before the second, and a plane parts them.
		const bodies = bodiesOf(items, result);
		const boxes = result.loading.flatMap((step) => step.items).map((item) => bodies[item].box);
		const [first, second] = [boxes.slice(0, 24), boxes.slice(24)].map((half) =>
			half.reduce((all, box) => all.clone().union(box)),
		);
		expect(first.intersectsBox(second)).toBe(false);
	});

	it('can be loaded in two rows, though some go into a corner', async () => {
		SECTIONS.items = 12;
		const hollow = things(48);
		const result = await packAll(hollow, { container: [3, 'auto', 3], support: 'contact' });
		const bodies = bodiesOf(hollow, result);
		const boxes = result.loading.flatMap((step) => step.items).map((item) => bodies[item].box);
		const quarters = [0, 12, 24, 36].map((at) => boxes.slice(at, at + 12).reduce((all, box) => all.clone().union(box)));
		for (const [k, quarter] of quarters.entries()) {
			expect(quarters.slice(0, k).filter((other) => other.intersectsBox(quarter))).toEqual([]);
			expect(Math.max(quarter.max.x - quarter.min.x, quarter.max.z - quarter.min.z)).toBeLessThan(1.501);
		}
	});

	it('give a sound packing, with its loads, before all of them have ended', async () => {
		const weighed = items.map((item) => ({ ...item, weight: 1 }));
		const shown = new Set();
		const result = await packAll(weighed, { support: 'contact', onProgress: ({ best }) => best && shown.add(best) });
		expect(shown.size).toBeGreaterThan(2);
		expect([...shown].flatMap((layout) => faultsOf(weighed, layout))).toEqual([]);
		expect(Math.max(...result.loads)).toBeGreaterThan(0.5);
	});

	it('stand', async () => {
		expect((await packAll(items)).unstable.length).toBeLessThanOrEqual(2);
	});
});
