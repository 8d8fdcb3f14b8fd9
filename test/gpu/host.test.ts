// What needs no adapter.
import { expect, test } from 'vitest';
import { cuboid } from '../../fixtures/shapes/index.js';
import { openDevice } from '../../src/gpu/device.js';
import { Dispatcher } from '../../src/gpu/dispatcher.js';
import { parentsFrom } from '../../src/gpu/runs.js';
import { runBin } from '../cli/run-bin.js';
import { copies, packJudged } from '../oracle.js';

test.each([
	[{ overflow: true, container: [1, 1, 1] }, {}, 'share items among containers'],
	[{ oneLayer: true }, {}, 'keep items in one layer'],
	[{ loadFrom: 'top' }, {}, 'keep a packing loadable from the top'],
	[{}, { maxLoad: 0 }, 'keep to a maxLoad'],
])('with %j and %j, a warning says why the CPU does the work', async (options, rules, reason) => {
	const warnings = [];
	const onWarning = (message) => warnings.push(message);
	const items = copies(2, { ...cuboid(), ...rules });
	const result = await packJudged(items, { ...options, method: 'sdf', device: 'gpu', onWarning });
	expect(warnings).toEqual([`The GPU is not used, as it does not ${reason}. The CPU does the work.`]);
	expect([result.unplaced, result.gpu]).toEqual([[], undefined]);
});

test('the command points from --device gpu alone to the better method', async () => {
	const { stderr } = await runBin(import.meta.dirname, 'missing.glb', 'out.glb', '--device', 'gpu');
	expect(stderr).toMatch(/^warning: --device gpu alone packs bounding boxes\. Add --method sdf.*\nerror: /);
});

test('without the package or an adapter, the error says what is missing', async () => {
	const nodeWith = (dawn) => openDevice({ isNode: true, load: async () => dawn });
	await expect(nodeWith(undefined)).rejects.toMatchObject({
		code: 'DEVICE_UNAVAILABLE',
		message: expect.stringMatching(/webgpu is not installed.*npm install webgpu\n/s),
	});
	await expect(nodeWith({ create: () => ({ requestAdapter: async () => null }) })).rejects.toThrow('no adapter');
	await expect(openDevice({ isNode: false })).rejects.toThrow('this browser does not offer it');
});

/** Returns the seconds that a simulated device spends on each of 300 dispatches. */
async function dispatchOn(secondsOfTick, latency = 0) {
	const [clock, spent] = [{ elapsed: 0 }, []];
	let ticks = 0;
	const advance = (count) => {
		spent.push(Array.from({ length: count }, () => secondsOfTick(ticks++)).reduce((a, b) => a + b, 0));
		clock.elapsed += spent.at(-1) + latency;
	};
	const dispatcher = new Dispatcher({ advance, drain: async () => {} }, clock, false);
	await dispatcher.reset();
	for (let count = 0; count < 300; count++) await dispatcher.dispatch(Infinity);
	return spent;
}

test.each([
	[1e-4, 0],
	[4e-3, 0.002],
	[1e-3, 0.1],
])('dispatches grow to a twentieth of a second, with ticks of %f s and a latency of %f s', async (tick, latency) => {
	const spent = await dispatchOn(() => tick, latency);
	expect(Math.max(...spent)).toBeLessThan(0.051);
	expect(spent.at(-1)).toBeGreaterThan(0.045);
});

test('a stretch of cheap ticks does not lead to a long dispatch of costly ones', async () => {
	const spent = await dispatchOn((tick) => (tick % 400 < 100 ? 0.01 : 1e-4));
	expect(Math.max(...spent)).toBeLessThan(0.4);
});

test('the worse half of each island goes on from the better half', () => {
	expect(parentsFrom([6, 1, 0, 7, 2, 4, 5, 3], 2)).toEqual([0, 1, 6, 7, 0, 1, 6, 7]);
});
