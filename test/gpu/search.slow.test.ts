import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { create } from 'webgpu';
import { TRIALS } from '../../src/gpu/alone.js';
import { packMeshes } from '../../src/index.js';
import { faultsOf } from '../oracle.js';
import { needSwiftShader, SWIFTSHADER_ENV } from '../paper/swiftshader.js';
import { things } from '../search/things.js';

const ON_GPU = { method: 'sdf', device: 'gpu' };

Object.assign(process.env, SWIFTSHADER_ENV);
beforeEach((context) => needSwiftShader(context));
afterEach(() => {
	TRIALS.isGpuAlone = false;
	vi.unstubAllGlobals();
});

/** Offers WebGPU as a browser does, and returns the list of the devices that are opened. */
function watchDevices() {
	const [dawn, devices] = [create([]), []];
	const requestAdapter = async () => {
		const adapter = await dawn.requestAdapter();
		const requestDevice = async (...wishes) => {
			expect(wishes).toEqual([]);
			devices.push(await adapter.requestDevice());
			return devices.at(-1);
		};
		return { info: adapter.info, requestDevice };
	};
	vi.stubGlobal('navigator', { gpu: { requestAdapter } });
	return devices;
}

test('alone, it beats the boxes under a fixed side, a clearance and each rotation rule, and survives a lost device', async () => {
	TRIALS.isGpuAlone = true;
	const [devices, stop, warnings] = [watchDevices(), new AbortController(), []];
	const rules = ['free', 'upright', 'axis', 'none', 'free', 'free'];
	const items = things(6).map((item, k) => ({ ...item, rotation: rules[k] }));
	const options = { container: [1.3, 'auto', 'auto'], clearance: 0.01, support: 'contact' };
	let boxes: number | undefined;
	const result = await packMeshes(items, {
		...{ ...options, ...ON_GPU, signal: stop.signal },
		onProgress({ best }) {
			boxes ??= best?.containers[0].volume;
			if (best?.containers[0].volume < 0.8 * boxes) devices[0].destroy();
		},
		onWarning(message) {
			warnings.push(message);
			stop.abort();
		},
	});
	expect(warnings).toEqual([expect.stringMatching(/^The GPU stopped \(.*\)\. Its best result so far is kept/)]);
	expect(result.gpu).toMatchObject({ adapter: expect.stringMatching(/software adapter/), foundBy: 'gpu' });
	expect(result.gpu.failure).toMatch(/lost|destroyed/);
	expect(result.metrics.volume).toBeLessThan(0.8 * boxes);
	expect([result.unplaced, faultsOf(items, result, options)]).toEqual([[], []]);
});

test("beside the GPU, the CPU's search gives what it gives alone, even if the device is lost", async () => {
	const [items, options] = [things(5), { effort: 'fast', support: 'contact' }];
	const [devices, onWarning] = [watchDevices(), vi.fn()];
	const onProgress = () => devices[0]?.destroy();
	const result = await packMeshes(items, { ...options, ...ON_GPU, onProgress, onWarning });
	expect(result.poses).toEqual((await packMeshes(items, options)).poses);
	expect(result.gpu.foundBy).toBe('cpu');
	expect(onWarning.mock.calls).toEqual([[expect.stringContaining('The GPU stopped')]]);
});
