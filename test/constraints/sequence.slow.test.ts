// `packAll` replays each loading sequence in small steps.
import { describe, expect, it } from 'vitest';
import { channel, cuboid, ring } from '../../fixtures/shapes/index.js';
import { copies, packAll, packJudged } from '../oracle.js';
import { things } from '../search/things.js';

describe('the loading sequence', () => {
	it.each([
		['any', 1],
		['top', 2],
	])('meets no collision with loadFrom %s (seed %i)', async (loadFrom, seed) => {
		const { loading } = await packAll(things(10, seed), { loadFrom, seed });
		expect(loading.flatMap((step) => step.items)).toHaveLength(10);
	});

	it('goes straight down into a fixed box, whichever side is its height', async () => {
		for (const container of [
			[1.6, 0.9, 1.2],
			[0.9, 1.6, 1.2],
		]) {
			const { loading } = await packJudged(things(8), { container, loadFrom: 'top', clearance: 0.01 });
			expect(loading.length).toBeGreaterThan(4);
		}
	});

	it('slides a block under an overhang, but not when loading from the top', async () => {
		const items = [channel({ size: [1, 0.6, 1] }), cuboid([0.7, 0.3, 0.8])];
		const sideways = await packAll(items, { rotation: 'none' });
		expect(sideways.volume).toBeCloseTo(0.6, 2);
		expect(sideways.loading[1].direction[1]).toBeCloseTo(0, 1);
		expect((await packAll(items, { rotation: 'none', loadFrom: 'top' })).volume).toBeGreaterThan(0.85);
	});

	it('is left out when items may interlock', async () => {
		expect((await packAll(things(), { allowInterlock: true })).loading).toBeUndefined();
	});
});

describe('rings that pack tighter linked', () => {
	// Two rings that may not turn, at right angles. Linked, they fit a box 1.3 long. Apart, they need over 1.6.
	const flat = ring({ radius: 0.35, tube: 0.15, segments: 16, tubeSegments: 6 });
	const standing = { ...flat, matrix: [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1] };
	const options = { rotation: 'none', container: ['auto', 1.02, 1.02], effort: 'normal' };

	it('are linked only if that is allowed', async () => {
		const linked = await packAll([flat, standing], { ...options, allowInterlock: true });
		const apart = await packAll([flat, standing], options);
		expect(linked.size[0]).toBeLessThan(1.5);
		expect(apart.size[0]).toBeGreaterThan(1.5);
	});

	it.each(['any', 'top'])('come apart in a crowd, with loadFrom %s', async (loadFrom) => {
		await packAll([...copies(4, flat), ...copies(4, standing)], { rotation: 'upright', loadFrom });
	});
});
