import type { WebGPUBackend } from '@tensorflow/tfjs-backend-webgpu';
import type { TensorFlow } from '../tensor/tensorflow.js';
import { type Host, type OpenBackend, switchBackend } from './host.js';

/** The `webgpu` package: Dawn, for Node. */
interface Dawn {
	create(flags: string[]): GPU;
	globals: object;
}

const globals = globalThis as { navigator?: { gpu?: GPU }; tf?: TensorFlow };

/** Opens TensorFlow.js on WebGPU, or throws the reason why not. */
export async function openWebGpu(host: Host): Promise<OpenBackend> {
	const need = async (name: string): Promise<unknown> => {
		const module = await host.load(name);
		if (!module) throw new Error(`${name} ${host.isNode ? 'is not installed' : 'could not be imported'}`);
		return module;
	};
	/** Undoes each step taken so far, last first. */
	const undo: (() => unknown)[] = [];
	const close = async (): Promise<void> => {
		for (const step of undo.splice(0).reverse()) await step();
	};
	try {
		if (host.isNode && !globals.navigator?.gpu) undo.push(installDawn((await need('webgpu')) as Dawn));
		if (!globals.navigator?.gpu) throw new Error('this browser does not offer it');
		const adapter = await globals.navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
		if (!adapter) throw new Error('no adapter was found, so check the graphics driver');

		// A page that bundles TensorFlow.js, or loads it with script tags, offers it as the global `tf`.
		const tf = globals.tf ?? ((await need('@tensorflow/tfjs')) as TensorFlow);
		if (!tf.findBackendFactory('webgpu')) await need('@tensorflow/tfjs-backend-webgpu');
		const factory = tf.findBackendFactory('webgpu');
		if (!factory) throw new Error('@tensorflow/tfjs-backend-webgpu did not register with this TensorFlow.js');
		const isOwnDawn = undo.length > 0;
		undo.push(await switchBackend(tf, 'webgpu'));
		const { device } = tf.backend() as WebGPUBackend;
		if (isOwnDawn) {
			// The back end cannot outlive its Dawn, so the next job must start a new one.
			undo.push(() => {
				tf.removeBackend('webgpu');
				tf.registerBackend('webgpu', factory, 0);
				device.destroy();
			});
		}
		return { tf, name: `webgpu (${describe(adapter)})`, drain: () => device.queue.onSubmittedWorkDone(), close };
	} catch (error) {
		await close();
		throw error;
	}
}

/** Gives Node the globals of WebGPU. Node cannot exit while Dawn is held, so the returned function lets it go. */
function installDawn(dawn: Dawn): () => void {
	Object.assign(globalThis, dawn.globals);
	const hadNavigator = 'navigator' in globals;
	globals.navigator ??= {};
	globals.navigator.gpu = dawn.create([]);
	return () => {
		delete globals.navigator?.gpu;
		if (!hadNavigator) delete globals.navigator;
	};
}

function describe(adapter: GPUAdapter): string {
	const { vendor, architecture, description, isFallbackAdapter } = adapter.info ?? {};
	const name = description || [vendor, architecture].filter(Boolean).join(' ') || 'unnamed adapter';
	const isSoftware = isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic render/i.test(`${name} ${architecture}`);
	return isSoftware ? `${name}: a software adapter, not a GPU` : name;
}
