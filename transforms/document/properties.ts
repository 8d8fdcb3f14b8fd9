import { type Accessor, type Document, type Mesh, type Property, PropertyType } from '@gltf-transform/core';

export function addAccessor(
	document: Document,
	type: 'SCALAR' | 'VEC3' | 'VEC4',
	values: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
): Accessor {
	const buffer = document.getRoot().listBuffers()[0] ?? document.createBuffer();
	return document.createAccessor().setType(type).setArray(values).setBuffer(buffer);
}

/** Disposes of those properties that nothing but the document's root still holds, in the order given. */
export function disposeUnused(properties: readonly (Property | null)[]): void {
	for (const property of properties) {
		if (property?.listParents().every(({ propertyType }) => propertyType === PropertyType.ROOT)) property.dispose();
	}
}

export function disposeUnusedMesh(mesh: Mesh | null): void {
	const primitives = mesh?.listPrimitives() ?? [];
	const parts = primitives.flatMap((each) => [...each.listAttributes(), each.getIndices(), each.getMaterial()]);
	disposeUnused([mesh, ...primitives, ...parts]);
}
