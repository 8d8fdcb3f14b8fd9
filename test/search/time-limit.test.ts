import { expect, onTestFinished, test, vi } from 'vitest';
import { convex } from '../../fixtures/sets.js';
import { SimulatedWorkers } from '../../fixtures/simulated-workers.js';
import { copies, faultsOf } from '../oracle.js';
import { simulate } from './simulate.js';

const items = convex(4).flatMap((item) => copies(4, item));

/** The clock is that of the simulated workers, on which a unit of work takes `slowness` seconds. */
async function packWithin(timeLimit, slowness) {
	const workers = new SimulatedWorkers(2, () => slowness);
	const now = vi.spyOn(performance, 'now').mockImplementation(() => 1000 * workers.now);
	onTestFinished(() => now.mockRestore());
	return simulate(items, { timeLimit }, workers);
}

test.each([1, 3])('a short limit is met with true shapes that stand, at slowness %i', async (slowness) => {
	const result = await packWithin(0.6 * slowness, slowness);
	expect(faultsOf(items, result)).toEqual([]);
	expect(result.unstable).toEqual([]);
	expect(result.metrics.volume).toBeLessThan(0.85 * result.history[0].volume);
	expect(result.timings.total).toBeLessThanOrEqual(0.6 * slowness);
});
