// Finds WebGPU in a browser or in Node, for both methods.
import type { Host } from './host.js';

/** The `webgpu` package: Dawn, for Node. */
export interface Dawn {
	create(flags: string[]): GPU;
	globals: object;
}

/** What the platform, or the application, offers. */
export const ownGpu = (): GPU | undefined => (globalThis as { navigator?: { gpu?: GPU } }).navigator?.gpu;

/** Imports an optional package, or throws the reason why not. */
export async function need(host: Host, name: string): Promise<unknown> {
	const module = await host.load(name);
	if (!module) throw new Error(`${name} ${host.isNode ? 'is not installed' : 'could not be imported'}`);
	return module;
}

/** Throws the reason why there is none. */
export async function adapterOf(gpu: GPU | undefined): Promise<GPUAdapter> {
	if (!gpu) throw new Error('this browser does not offer it');
	const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
	if (!adapter) throw new Error('no adapter was found, so check the graphics driver');
	return adapter;
}

export function describeAdapter(adapter: GPUAdapter): { name: string; isSoftware: boolean } {
	const { vendor, architecture, description, isFallbackAdapter } = adapter.info ?? {};
	const name = description || [vendor, architecture].filter(Boolean).join(' ') || 'unnamed adapter';
	const isSoftware = isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic render/i.test(`${name} ${architecture}`);
	return { name: isSoftware ? `${name}: a software adapter, not a GPU` : name, isSoftware };
}
