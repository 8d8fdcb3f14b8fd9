import type { GLTF } from '@gltf-transform/core';
import { largestInteger, pickElements } from '../../transforms/asset/accessors.js';
import type { AssetAccessor, NumberArray, PrimitiveTrim } from '../../transforms/asset/asset.js';
import { indexArray } from '../../transforms/geometry/triangles.js';
import { DRACO, type GltfJson, removeExtension } from '../gltf-file.js';
import { arrayTypeOf } from '../read/accessor-data.js';
import { type AccessorStore, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER } from './accessor-store.js';

/** Appends what is kept of a node's mesh, and returns its index. The vertices keep their values, but no compression. */
export function trimMesh(
	json: GltfJson,
	store: AccessorStore,
	node: GLTF.INode,
	trim: readonly PrimitiveTrim[],
): number {
	const meshes = json.meshes as GLTF.IMesh[];
	const mesh = structuredClone(meshes[node.mesh as number]);
	mesh.primitives = mesh.primitives.filter((primitive, index) => {
		const kept = trim[index];
		if (!kept) return kept !== null;
		for (const [semantic, accessor] of Object.entries(primitive.attributes)) {
			const declared = json.accessors?.[accessor] as GLTF.IAccessor;
			const { read, count } = kept.source.attribute(semantic) as AssetAccessor;
			const values = asStored(pickElements(read(), count, kept.vertices), declared);
			const { type, normalized } = declared;
			const bounds = semantic === 'POSITION' ? boundsOf(values) : {};
			primitive.attributes[semantic] = store.store(values, { type, normalized, target: ARRAY_BUFFER, ...bounds });
		}
		primitive.indices = store.store(indexArray(kept), { type: 'SCALAR', target: ELEMENT_ARRAY_BUFFER });
		removeExtension(primitive, DRACO);
		return true;
	});
	return meshes.push(mesh) - 1;
}

/** Turns fractions back into the normalized integers that they were read from. */
function asStored(values: NumberArray, { componentType, normalized }: GLTF.IAccessor): NumberArray {
	const stored = new (arrayTypeOf(componentType, 'a vertex attribute'))(values.length);
	const largest = normalized && !(stored instanceof Float32Array) ? largestInteger(stored) : undefined;
	for (let i = 0; i < values.length; i++) stored[i] = largest ? Math.round(values[i] * largest) : values[i];
	return stored;
}

function boundsOf(positions: NumberArray): { min: number[]; max: number[] } {
	const [min, max] = [[...positions.subarray(0, 3)], [...positions.subarray(0, 3)]];
	for (let i = 3; i < positions.length; i++) {
		min[i % 3] = Math.min(min[i % 3], positions[i]);
		max[i % 3] = Math.max(max[i % 3], positions[i]);
	}
	return { min, max };
}
