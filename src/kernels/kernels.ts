import type { KernelExports, Pointer } from './exports.js';

/** One instance of the WebAssembly kernels, with a memory of its own. */
export class Kernels {
	readonly call: KernelExports;
	private doubles: Float64Array = new Float64Array(0);

	constructor(module: WebAssembly.Module) {
		this.call = new WebAssembly.Instance(module).exports as unknown as KernelExports;
	}

	/** The whole memory. Index it by address / 8, and do not keep it across calls, which may grow the memory. */
	get f64(): Float64Array {
		if (this.doubles.length === 0) this.doubles = new Float64Array(this.call.memory.buffer);
		return this.doubles;
	}

	/** Copies an array into newly allocated memory. */
	upload(array: ArrayBufferView): Pointer {
		const pointer = this.call.allocate(array.byteLength);
		this.write(pointer, array);
		return pointer;
	}

	write(pointer: Pointer, array: ArrayBufferView): void {
		const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
		new Uint8Array(this.call.memory.buffer).set(bytes, pointer >>> 0);
	}

	download(pointer: Pointer, bytes: number): ArrayBuffer {
		return this.call.memory.buffer.slice(pointer >>> 0, (pointer >>> 0) + bytes);
	}
}
