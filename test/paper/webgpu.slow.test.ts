import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { beforeEach, expect, test } from 'vitest';
import { withGpu } from '../../src/paper/gpu/with-gpu.js';
import { HOST } from '../../src/runtime/host.js';
import { expectSameObjective, expectSameTrajectory } from './agreement.js';
import { needSwiftShader, SWIFTSHADER_ENV } from './swiftshader.js';

Object.assign(process.env, SWIFTSHADER_ENV);
beforeEach((context) => needSwiftShader(context));

test('WebGPU agrees with the hand-written path, and says that it is software and why CUDA was passed over', async () => {
	const tf = await HOST.load('@tensorflow/tfjs');
	await tf.setBackend('cpu');
	const load = (name) => (name.endsWith('node-gpu') ? Promise.reject(new Error('no addon')) : HOST.load(name));
	const work = async (device) => {
		expect(device.name).toMatch(/^webgpu \(.*software adapter.*tfjs-node-gpu is installed, but .*no addon$/);
		expect(tf.getBackend()).toBe('webgpu');
		// SwiftShader's sine is off by up to 2e-4.
		await expectSameObjective(tf, 3e-3);
		await expectSameTrajectory(tf, device, 3, 3e-3);
	};
	await withGpu(work, { isNode: true, load });
	expect(tf.getBackend()).toBe('cpu');
	expect(globalThis.navigator?.gpu).toBeUndefined();
});

test('a Node program can run two jobs on WebGPU, and then exits by itself', async () => {
	const program = `
		import { optimiseBoxes } from './src/paper/optimise-boxes.ts';
		const items = [{ points: Float64Array.of(0, 0, 0, 1, 2, 3), rotation: 'none' }];
		const run = (mostEpochs) => optimiseBoxes({ items, device: 'gpu', constants: { mostEpochs } });
		console.log(JSON.stringify(await Promise.all([run(0), run(1)])));`;
	const flags = ['--import', 'tsx', '--input-type', 'module', '--eval', program];
	const { stdout } = await promisify(execFile)(process.execPath, flags, { timeout: 110_000 });
	const results = JSON.parse(stdout);
	expect(results.map(({ trace }) => trace.loss.length)).toEqual([0, 1]);
	expect(results[1].backend).toMatch(/^webgpu \(.*software adapter, not a GPU\)$/);
	expect(results[1].extent).toEqual([1, 2, 3].map((side) => expect.closeTo(side)));
});
