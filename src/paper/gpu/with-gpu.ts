import { PackError } from '../../api/errors.js';
import { HOST, type Host, messageOf } from '../../runtime/host.js';
import type { Device } from '../stepper.js';
import { tensorDevice } from '../tensor/stepper.js';
import type { OpenBackend } from './backend.js';
import { CUDA_PACKAGE, openCuda } from './cuda.js';
import { openWebGpu } from './webgpu.js';

const NODE_ADVICE =
	`For CUDA: npm install ${CUDA_PACKAGE}\n` +
	'For WebGPU: npm install @tensorflow/tfjs @tensorflow/tfjs-backend-webgpu webgpu';
const BROWSER_ADVICE =
	'Install @tensorflow/tfjs and @tensorflow/tfjs-backend-webgpu, import both, and set globalThis.tf to the first.';

/** TensorFlow.js has one current back end, so jobs take turns. */
let lastJob: Promise<unknown> = Promise.resolve();

/** Runs `work` on CUDA if that is installed and usable, otherwise on WebGPU, and never on anything else. */
export function withGpu<Result>(work: (device: Device) => Promise<Result>, host = HOST): Promise<Result> {
	const job = lastJob.then(async () => {
		const backend = await openGpu(host);
		try {
			return await work(tensorDevice(backend));
		} finally {
			await backend.close();
		}
	});
	lastJob = job.catch(() => undefined);
	return job;
}

async function openGpu(host: Host): Promise<OpenBackend> {
	let cudaFailure: string | undefined;
	try {
		const cuda = host.isNode ? await openCuda(host) : undefined;
		if (cuda) return cuda;
	} catch (error) {
		cudaFailure = `${CUDA_PACKAGE} is installed, but cannot be used: ${messageOf(error).split('\n')[0]}`;
	}
	try {
		const webGpu = await openWebGpu(host);
		return cudaFailure ? { ...webGpu, name: `${webGpu.name}; ${cudaFailure}` } : webGpu;
	} catch (cause) {
		const lines = [
			`The gpu device is not available. WebGPU: ${messageOf(cause)}.`,
			cudaFailure,
			host.isNode ? NODE_ADVICE : BROWSER_ADVICE,
			'Or use the cpu device, which needs nothing more.',
		];
		throw new PackError('DEVICE_UNAVAILABLE', lines.filter(Boolean).join('\n'), { cause });
	}
}
