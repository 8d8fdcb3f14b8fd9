import * as tf from '@tensorflow/tfjs';
import { expect, test, vi } from 'vitest';
import { descend } from '../../src/paper/descend.js';
import { withGpu } from '../../src/paper/gpu/with-gpu.js';
import { HOST } from '../../src/runtime/host.js';
import { pebbles } from './scenes.js';

const CUDA = '@tensorflow/tfjs-node-gpu';

/** A Node in which only these packages are installed. An Error stands for one that fails to load. */
function nodeWith(packages) {
	const load = async (name) => (packages[name] instanceof Error ? Promise.reject(packages[name]) : packages[name]);
	return { isNode: true, load: vi.fn(load) };
}

/** What the CUDA package looks like from outside. Its arithmetic is done by the `cpu` back end. */
function cudaStandIn(isUsingGpuDevice) {
	const setBackend = vi.fn(async () => true);
	return { ...tf, setBackend, getBackend: () => 'webgl', backend: () => ({ isUsingGpuDevice }) };
}

async function refusal(host) {
	const work = vi.fn();
	const error = await withGpu(work, host).catch((thrown) => thrown);
	expect(error.code).toBe('DEVICE_UNAVAILABLE');
	expect(work).not.toHaveBeenCalled();
	return error.message;
}

test('CUDA is chosen when it is installed, and gets back the functions that Node 23 removed', async () => {
	await tf.setBackend('cpu');
	const [cuda, util] = [cudaStandIn(true), {}];
	const host = nodeWith({ [CUDA]: cuda, 'node:util': util });
	const result = await withGpu((device) => descend({ items: pebbles(3), constants: { mostEpochs: 2 } }, device), host);
	expect(result.backend).toBe(`cuda (${CUDA})`);
	expect(result.trace.loss).toHaveLength(2);
	expect(cuda.setBackend.mock.calls).toEqual([['tensorflow'], ['webgl']]);
	expect(host.load).not.toHaveBeenCalledWith('webgpu');
	expect([null, undefined, 0].map(util.isNullOrUndefined)).toEqual([true, true, false]);
	expect([[], {}].map(util.isArray)).toEqual([true, false]);
});

test('the CUDA package is refused when it would compute on the CPU', async () => {
	expect(await refusal(nodeWith({ [CUDA]: cudaStandIn(false), 'node:util': {} }))).toMatch(/no CUDA device.*cuDNN/);
});

test('a CUDA package that fails to load is reported with its reason', async () => {
	expect(await refusal(nodeWith({ [CUDA]: new Error('addon not found') }))).toMatch(/cannot be used: addon not found/);
});

test('with nothing installed, the error says what to install', async () => {
	const message = await refusal(nodeWith({}));
	expect(message).toContain(`npm install ${CUDA}`);
	expect(message).toContain('npm install @tensorflow/tfjs @tensorflow/tfjs-backend-webgpu webgpu');
});

test('WebGPU without an adapter, or without TensorFlow.js, is refused and let go', async () => {
	const dawn = (adapter) => ({ webgpu: { globals: {}, create: () => ({ requestAdapter: async () => adapter }) } });
	expect(await refusal(nodeWith(dawn(null)))).toMatch(/no adapter/);
	expect(await refusal(nodeWith(dawn({})))).toMatch(/@tensorflow\/tfjs is not installed/);
	expect(globalThis.navigator?.gpu).toBeUndefined();
});

test('a browser without WebGPU is told so, and no package is tried', async () => {
	const host = { ...nodeWith({}), isNode: false };
	expect(await refusal(host)).toMatch(/browser does not offer it/);
	expect(host.load).not.toHaveBeenCalled();
});

test('the loader tells a missing package from a broken one', async () => {
	expect(await HOST.load('a-package-that-is-not-installed')).toBeUndefined();
	await expect(HOST.load('data:text/javascript,throw Error(`broken`)')).rejects.toThrow('broken');
	expect((await HOST.load('node:util')).promisify).toBeTypeOf('function');
});
