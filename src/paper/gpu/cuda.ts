import type { Host } from '../../runtime/host.js';
import type { TensorFlow } from '../tensor/tensorflow.js';
import { type OpenBackend, switchBackend } from './backend.js';

export const CUDA_PACKAGE = '@tensorflow/tfjs-node-gpu';

/** Opens TensorFlow on CUDA. Gives undefined if its package is not installed, and throws if it cannot use a GPU. */
export async function openCuda(host: Host): Promise<OpenBackend | undefined> {
	const tf = (await host.load(CUDA_PACKAGE)) as TensorFlow | undefined;
	if (!tf) return undefined;

	// The package's kernels call two functions that Node 23 removed.
	const util = (await host.load('node:util')) as Record<string, unknown>;
	util.isNullOrUndefined ??= (value: unknown): boolean => value === null || value === undefined;
	util.isArray ??= Array.isArray;

	const close = await switchBackend(tf, 'tensorflow');
	// Without CUDA's libraries the package loads all the same, and computes on the CPU.
	if (!(tf.backend() as { isUsingGpuDevice?: boolean }).isUsingGpuDevice) {
		await close();
		throw new Error('it found no CUDA device (it needs an NVIDIA GPU, CUDA 11.2 and cuDNN 8.1)');
	}
	return { tf, name: `cuda (${CUDA_PACKAGE})`, close };
}
