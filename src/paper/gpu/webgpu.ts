import type { WebGPUBackend } from '@tensorflow/tfjs-backend-webgpu';
import type { Host } from '../../runtime/host.js';
import { adapterOf, type Dawn, describeAdapter, need, ownGpu } from '../../runtime/webgpu.js';
import type { TensorFlow } from '../tensor/tensorflow.js';
import { type OpenBackend, switchBackend } from './backend.js';

const globals = globalThis as { navigator?: { gpu?: GPU }; tf?: TensorFlow };

/** Opens TensorFlow.js on WebGPU, or throws the reason why not. */
export async function openWebGpu(host: Host): Promise<OpenBackend> {
	/** Undoes each step taken so far, last first. */
	const undo: (() => unknown)[] = [];
	const close = async (): Promise<void> => {
		for (const step of undo.splice(0).reverse()) await step();
	};
	try {
		if (host.isNode && !ownGpu()) undo.push(installDawn((await need(host, 'webgpu')) as Dawn));
		const adapter = await adapterOf(ownGpu());

		// A page that bundles TensorFlow.js, or loads it with script tags, offers it as the global `tf`.
		const tf = globals.tf ?? ((await need(host, '@tensorflow/tfjs')) as TensorFlow);
		if (!tf.findBackendFactory('webgpu')) await need(host, '@tensorflow/tfjs-backend-webgpu');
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
		return {
			tf,
			name: `webgpu (${describeAdapter(adapter).name})`,
			drain: () => device.queue.onSubmittedWorkDone(),
			close,
		};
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
