import { PackError } from '../api/errors.js';
import { HOST, messageOf } from '../runtime/host.js';
import { adapterOf, type Dawn, describeAdapter, need, ownGpu } from '../runtime/webgpu.js';

export interface OpenDevice {
	/** Dawn ends its devices when this is collected, so it is held as long as they are. */
	gpu: GPU | undefined;
	device: GPUDevice;
	name: string;
	isSoftware: boolean;
	/** Resolves with the reason, if ever the device is lost or reports an error. */
	failure: Promise<string>;
}

/** Asks for no feature, and no limit beyond WebGPU's defaults. */
export async function openDevice(host = HOST): Promise<OpenDevice> {
	try {
		const gpu = ownGpu() ?? (host.isNode ? ((await need(host, 'webgpu')) as Dawn).create([]) : undefined);
		const adapter = await adapterOf(gpu);
		const device = await adapter.requestDevice();
		const failure = new Promise<string>((resolve) => {
			device.addEventListener('uncapturederror', ({ error }) => resolve(error.message));
			device.lost.then(({ message }) => resolve(`the device was lost${message && `: ${message}`}`));
		});
		return { gpu, device, failure, ...describeAdapter(adapter) };
	} catch (cause) {
		const lines = [
			`The gpu device is not available. WebGPU: ${messageOf(cause).split('\n')[0]}.`,
			...(host.isNode ? ['It needs a graphics driver, and: npm install webgpu'] : []),
			'Or use the cpu device, which needs nothing more.',
		];
		throw new PackError('DEVICE_UNAVAILABLE', lines.join('\n'), { cause });
	}
}
