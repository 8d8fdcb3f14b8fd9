import { KERNELS_BASE64 } from '../generated/kernels-binary.js';

let compiled: Promise<WebAssembly.Module> | undefined;

/** The kernels, compiled once and shared by all workers. */
export function compileKernels(): Promise<WebAssembly.Module> {
	compiled ??= WebAssembly.compile(Uint8Array.from(atob(KERNELS_BASE64), (letter) => letter.charCodeAt(0)));
	return compiled;
}
