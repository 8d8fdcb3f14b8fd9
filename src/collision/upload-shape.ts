import type { Pointer } from '../kernels/exports.js';
import type { Kernels } from '../kernels/kernels.js';
import { hullPackets } from '../shapes/probes.js';
import type { DistanceField, ExactMesh, PreparedShape, ProxyShape } from '../shapes/types.js';
import type { StaticShape } from '../sites/types.js';

/** Copies a shape into the kernels. Until it has a proxy, it can answer only exact questions. */
export function uploadShape(kernels: Kernels, { mesh, hull, outline, half }: PreparedShape): Pointer {
	const { call } = kernels;
	const upload = (array: ArrayBufferView): Pointer => kernels.upload(array);
	const shapeAt = call.createShape(uploadMesh(kernels, mesh), ...half);
	const vertices = hullPackets(hull, Infinity);
	call.setHull(shapeAt, upload(vertices), vertices.byteLength, upload(outline), outline.byteLength);
	return shapeAt;
}

/** Returns a new shape: the uploaded one, with this proxy. */
export function uploadProxy(kernels: Kernels, shapeAt: Pointer, proxy: ProxyShape): Pointer {
	const { call } = kernels;
	const { mesh, field, depth, sampleTree, probes } = proxy;
	const upload = (array: ArrayBufferView): Pointer => kernels.upload(array);
	const meshAt = mesh ? call.createMesh(upload(mesh.points), upload(mesh.corners), upload(mesh.tree), false) : 0;
	const fieldAt = uploadField(kernels, field);
	return call.withProxy(shapeAt, meshAt, fieldAt, depth, upload(sampleTree), upload(probes), probes.byteLength);
}

export function uploadStatic(kernels: Kernels, { mesh, field, depth, sampleTree }: StaticShape): Pointer {
	const fieldAt = field ? uploadField(kernels, field) : 0;
	if (field) kernels.call.moveField(fieldAt, ...field.middle);
	return kernels.call.createStaticShape(
		uploadMesh(kernels, mesh),
		fieldAt,
		depth,
		sampleTree ? kernels.upload(sampleTree) : 0,
	);
}

function uploadMesh(kernels: Kernels, mesh: ExactMesh): Pointer {
	const { call } = kernels;
	const upload = (array: ArrayBufferView): Pointer => kernels.upload(array);
	const meshAt = call.createMesh(upload(mesh.points), upload(mesh.corners), upload(mesh.tree), mesh.closed);
	call.setWitnesses(meshAt, upload(mesh.witnesses), mesh.pieceCount, mesh.witnesses.length / 3);
	call.setStrays(meshAt, upload(mesh.strays), mesh.strays.length / 3);
	return meshAt;
}

function uploadField(kernels: Kernels, { counts, cell, values }: DistanceField): Pointer {
	const fieldAt = kernels.call.createField(...counts, cell);
	kernels.write(kernels.call.fieldValues(fieldAt), values);
	return fieldAt;
}
