import { expect, onTestFinished, test, vi } from 'vitest';
import { convex } from '../../fixtures/sets.js';
import { SimulatedWorkers } from '../../fixtures/simulated-workers.js';
import { copies, faultsOf } from '../oracle.js';
import { simulate } from './simulate.js';

const items = convex(4).flatMap((item) => copies(4, item));

/** On the simulated workers' clock, a unit of work takes `slowness` seconds. Returns the first and last results. */
async function packWithin(timeLimit, slowness) {
	const workers = new SimulatedWorkers(2, () => slowness);
	const now = vi.spyOn(performance, 'now').mockImplementation(() => 1000 * workers.now);
	onTestFinished(() => now.mockRestore());
	// This clock only moves when a task ends, so a result that comes after the limit has to be left out here.
	const inTime = [];
	const onProgress = ({ best }) => best && workers.now <= timeLimit && inTime.push(best);
	await simulate(items, { timeLimit, onProgress }, workers);
	return [inTime[0], inTime.at(-1)];
}

test.each([1, 3])('a short limit is met with true shapes that stand, at slowness %i', async (slowness) => {
	const [first, result] = await packWithin(0.8 * slowness, slowness);
	expect(faultsOf(items, result)).toEqual([]);
	expect(result.unstable).toEqual([]);
	expect(result.containers[0].volume).toBeLessThan(0.85 * first.containers[0].volume);
});
