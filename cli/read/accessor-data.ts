import type { GLTF } from '@gltf-transform/core';
import type { MeshoptDecoder } from 'meshoptimizer/decoder';
import { PackError } from '../../src/api/errors.js';
import { denormalize } from '../../transforms/asset/accessors.js';
import type { NumberArray } from '../../transforms/asset/asset.js';
import { MOST_VERTICES } from '../../transforms/geometry/check-limits.js';
import { causeOf } from '../failures.js';
import { type GltfFile, invalid, type MeshoptExtension, meshoptOf } from '../gltf-file.js';

export type ArrayType = { new (length: number): NumberArray; BYTES_PER_ELEMENT: number };

export const ARRAY_TYPES: Record<number, ArrayType | undefined> = {
	5120: Int8Array,
	5121: Uint8Array,
	5122: Int16Array,
	5123: Uint16Array,
	5125: Uint32Array,
	5126: Float32Array,
};
export const COMPONENTS: Record<string, number | undefined> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const MOST_DECODED_BYTES = 2 ** 31;

export function arrayTypeOf(componentType: number, place: string): ArrayType {
	return ARRAY_TYPES[componentType] ?? invalid(`${place} has the unknown componentType ${componentType}`);
}

/** Reads accessors from a file's buffers. Every range is checked, as a typed array would quietly give what it has. */
export class AccessorData {
	private readonly decodedViews = new Map<number, Uint8Array>();

	constructor(
		private readonly file: GltfFile,
		private readonly meshopt: typeof MeshoptDecoder | undefined,
	) {}

	read(index: number): NumberArray {
		const accessor = this.file.json.accessors?.[index] as GLTF.IAccessor;
		const { count, sparse } = accessor;
		const place = `accessor ${index}`;
		const type = arrayTypeOf(accessor.componentType, place);
		const size = COMPONENTS[accessor.type] ?? invalid(`${place} has the unexpected type ${accessor.type}`);
		if (Math.max(count, sparse?.count ?? 0) * size > 4 * MOST_VERTICES) {
			throw new PackError('LIMIT_EXCEEDED', `${place} is larger than the limit of ${4 * MOST_VERTICES} numbers.`);
		}
		const values = this.elements(accessor, type, size, count, place);
		if (sparse) {
			const indexType = arrayTypeOf(sparse.indices.componentType, place);
			const positions = this.elements(sparse.indices, indexType, 1, sparse.count, place);
			const replacements = this.elements(sparse.values, type, size, sparse.count, place);
			for (const [i, position] of positions.entries()) {
				if (!(position >= 0 && position < count))
					invalid(`${place} has the sparse index ${position}, but ${count} elements`);
				values.set(replacements.subarray(size * i, size * (i + 1)), size * position);
			}
		}
		return accessor.normalized ? denormalize(values) : values;
	}

	/** Copies bytes, so that data at any alignment can be read. Without a buffer view, all is zero. */
	private elements(
		source: { bufferView?: number; byteOffset?: number },
		type: ArrayType,
		size: number,
		count: number,
		place: string,
	): NumberArray {
		const { bufferView, byteOffset = 0 } = source;
		if (bufferView === undefined || !count) return new type(size * count);
		const bytes = this.view(bufferView).subarray(byteOffset);
		const width = size * type.BYTES_PER_ELEMENT;
		const stride = this.file.json.bufferViews?.[bufferView].byteStride || width;
		if (stride * (count - 1) + width > bytes.length) invalid(`${place} runs past the end of buffer view ${bufferView}`);
		const values = new type(size * count);
		const target = new Uint8Array(values.buffer);
		if (stride === width) target.set(bytes.subarray(0, target.length));
		else for (let i = 0; i < count; i++) for (let k = 0; k < width; k++) target[width * i + k] = bytes[stride * i + k];
		return values;
	}

	view(index: number): Uint8Array {
		const view = this.file.json.bufferViews?.[index] as GLTF.IBufferView;
		const compressed = meshoptOf(view);
		if (!compressed) return this.range(view, index);
		if (!this.decodedViews.has(index)) this.decodedViews.set(index, this.decode(compressed, index));
		return this.decodedViews.get(index) as Uint8Array;
	}

	private range({ buffer, byteOffset = 0, byteLength }: GLTF.IBufferView | MeshoptExtension, view: number): Uint8Array {
		const bytes =
			this.file.buffers[buffer]?.bytes ?? invalid(`buffer ${buffer} is missing: it has no URI and no binary chunk`);
		if (byteOffset + byteLength > bytes.length) invalid(`buffer view ${view} runs past the end of buffer ${buffer}`);
		return bytes.subarray(byteOffset, byteOffset + byteLength);
	}

	private decode(compressed: MeshoptExtension, view: number): Uint8Array {
		const { count, byteStride, mode, filter } = compressed;
		const source = this.range(compressed, view);
		if (count * byteStride > MOST_DECODED_BYTES) {
			throw new PackError('LIMIT_EXCEEDED', `buffer view ${view} would decode to more than the limit of 2 GB.`);
		}
		try {
			const target = new Uint8Array(count * byteStride);
			(this.meshopt as typeof MeshoptDecoder).decodeGltfBuffer(target, count, byteStride, source, mode, filter);
			return target;
		} catch (error) {
			return invalid(`the meshopt data of buffer view ${view} cannot be decoded (${causeOf(error)})`);
		}
	}
}
