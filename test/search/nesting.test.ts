import { describe, expect, it } from 'vitest';
import { cup, lBracket } from '../../fixtures/shapes/index.js';
import { copies, packAll } from '../oracle.js';

describe('copies of a hollow shape', () => {
	it('nests ten tapered cups', async () => {
		// Each cup adds 0.145 to a stack: one stack of ten takes 1.63, two of five take 2.23, and loose cups about 6.
		const { volume } = await packAll(copies(10, cup({ segments: 16 })), { effort: 'normal' });
		expect(volume).toBeLessThan(2.3);
	});

	it('nests cups from the top', async () => {
		const { volume } = await packAll(copies(4, cup({ segments: 12 })), { loadFrom: 'top', rotation: 'upright' });
		expect(volume).toBeLessThan(1.1);
	});

	it('fits two brackets into each other', async () => {
		// Their boxes take 0.8. Face to face they need 1.2 × 1 × 0.4.
		expect((await packAll(copies(2, lBracket()), { effort: 'normal' })).volume).toBeLessThan(0.49);
	});
});
