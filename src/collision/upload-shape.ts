import type { Pointer } from '../kernels/exports.js';
import type { Kernels } from '../kernels/kernels.js';
import { hullPackets } from '../shapes/probes.js';
import type { DistanceField, PreparedShape } from '../shapes/types.js';

/** Copies a shape into the kernels. One without a proxy can answer only exact questions. */
export function uploadShape(kernels: Kernels, shape: PreparedShape): Pointer {
	const { call } = kernels;
	const { mesh, outline, proxy } = shape;
	const upload = (array: ArrayBufferView): Pointer => kernels.upload(array);
	const meshAt = call.createMesh(upload(mesh.points), upload(mesh.corners), upload(mesh.tree), mesh.closed);
	call.setWitnesses(meshAt, upload(mesh.witnesses), mesh.pieceCount, mesh.witnesses.length / 3);
	call.setStrays(meshAt, upload(mesh.strays), mesh.strays.length / 3);
	const proxyAt = proxy?.mesh
		? call.createMesh(upload(proxy.mesh.points), upload(proxy.mesh.corners), upload(proxy.mesh.tree), false)
		: meshAt;
	const fieldAt = proxy ? uploadField(kernels, proxy.field) : 0;
	const shapeAt = call.createShape(meshAt, proxyAt, fieldAt, ...shape.half, proxy?.depth ?? 0);
	if (proxy) call.setSamples(shapeAt, upload(proxy.sampleTree), upload(proxy.probes), proxy.probes.byteLength);
	const hull = hullPackets(shape.hull, Infinity);
	call.setHull(shapeAt, upload(hull), hull.byteLength, upload(outline), outline.byteLength);
	return shapeAt;
}

function uploadField(kernels: Kernels, { counts, cell, values }: DistanceField): Pointer {
	const fieldAt = kernels.call.createField(...counts, cell);
	kernels.write(kernels.call.fieldValues(fieldAt), values);
	return fieldAt;
}
