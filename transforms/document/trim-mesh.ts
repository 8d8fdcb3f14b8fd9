import type { Accessor, Document, Mesh, Node, TypedArray } from '@gltf-transform/core';
import { pickElements } from '../asset/accessors.js';
import type { NumberArray, PrimitiveTrim } from '../asset/asset.js';
import { indexArray } from '../geometry/triangles.js';
import { addAccessor, disposeUnusedMesh } from './properties.js';

/** Gives the node a copy of its mesh with only what is kept. Other nodes may show the old one. */
export function trimMesh(document: Document, node: Node, trim: readonly PrimitiveTrim[]): void {
	const old = node.getMesh() as Mesh;
	const mesh = old.clone();
	for (const primitive of old.listPrimitives()) mesh.removePrimitive(primitive);
	for (const [index, primitive] of old.listPrimitives().entries()) {
		const kept = trim[index];
		if (kept === undefined) mesh.addPrimitive(primitive);
		if (!kept) continue;
		const copy = primitive.clone().setIndices(addAccessor(document, 'SCALAR', indexArray(kept)));
		for (const semantic of primitive.listSemantics()) {
			const accessor = primitive.getAttribute(semantic) as Accessor;
			const values = pickElements(accessor.getArray() as NumberArray, accessor.getCount(), kept.vertices);
			copy.setAttribute(semantic, accessor.clone().setArray(values as TypedArray));
		}
		mesh.addPrimitive(copy);
	}
	node.setMesh(mesh);
	disposeUnusedMesh(old);
}
