import type { GLTF } from '@gltf-transform/core';
import type { DracoModule } from 'draco3dgltf';
import { denormalize } from '../../transforms/asset/accessors.js';
import type { NumberArray } from '../../transforms/asset/asset.js';
import { invalid } from '../gltf-file.js';
import { type ArrayType, arrayTypeOf } from './accessor-data.js';

const DATA_TYPES: Record<number, `DT_${string}`> = {
	5120: 'DT_INT8',
	5121: 'DT_UINT8',
	5122: 'DT_INT16',
	5123: 'DT_UINT16',
	5125: 'DT_UINT32',
	5126: 'DT_FLOAT32',
};

export interface DracoAttribute {
	semantic: string;
	id: number;
	accessor: GLTF.IAccessor;
}

/** Decodes a Draco primitive: the wanted attributes by their semantic, and the triangles under `indices`. */
export function decodeDraco(
	draco: DracoModule,
	bytes: Uint8Array,
	wanted: readonly DracoAttribute[],
	mostTriangles: number,
): Map<string, NumberArray> {
	const decoder = new draco.Decoder();
	const mesh = new draco.Mesh();
	const copyOut = (type: ArrayType, length: number, fill: (bytes: number, pointer: number) => boolean): NumberArray => {
		const values = new type(length);
		const pointer = draco._malloc(values.byteLength);
		const isFilled = fill(values.byteLength, pointer);
		new Uint8Array(values.buffer).set(draco.HEAPU8.subarray(pointer, pointer + values.byteLength));
		draco._free(pointer);
		return isFilled ? values : invalid('the Draco data does not match its accessors');
	};
	try {
		const status = decoder.DecodeArrayToMesh(bytes, bytes.length, mesh);
		if (!status.ok()) invalid(`the Draco data cannot be decoded (${status.error_msg()})`);
		// The limits were checked on the declared count.
		if (mesh.num_faces() > mostTriangles) {
			invalid(`the Draco data has ${mesh.num_faces()} triangles, but its accessor declares ${mostTriangles}`);
		}
		const decoded = new Map<string, NumberArray>();
		decoded.set(
			'indices',
			copyOut(Uint32Array, 3 * mesh.num_faces(), (size, at) => decoder.GetTrianglesUInt32Array(mesh, size, at)),
		);
		for (const { semantic, id, accessor } of wanted) {
			const attribute = decoder.GetAttributeByUniqueId(mesh, id);
			if (!attribute.ptr) invalid(`the Draco data has no attribute ${id} for ${semantic}`);
			const dataType = draco[DATA_TYPES[accessor.componentType]];
			const values = copyOut(
				arrayTypeOf(accessor.componentType, semantic),
				attribute.num_components() * mesh.num_points(),
				(size, at) => decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, dataType, size, at),
			);
			decoded.set(semantic, accessor.normalized ? denormalize(values) : values);
		}
		return decoded;
	} finally {
		draco.destroy(mesh);
		draco.destroy(decoder);
	}
}
