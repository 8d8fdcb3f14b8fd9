import { describe, expect, it } from 'vitest';
import { convex } from '../../fixtures/sets.js';
import { SECTIONS } from '../../src/decompose/sections.js';
import { bodiesOf, copies, packAll } from '../oracle.js';

// Sections of a real size would take the oracle minutes.
SECTIONS.mostItems = 24;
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

	it('stand', async () => {
		expect((await packAll(items)).unstable.length).toBeLessThanOrEqual(2);
	});
});
