// The kernels that prepare a shape. Each leaves the memory as it found it.
import { product, type Vec3 } from '../math/vector.js';
import type { Kernels } from './kernels.js';

interface Triangles {
	points: Float64Array;
	corners: Uint32Array;
}

/** A tree of boxes over the triangles, and their corners in its order. */
export function buildTree(
	kernels: Kernels,
	{ points, corners }: Triangles,
	perLeaf: number,
): { corners: Uint32Array; tree: Uint8Array } {
	const { call } = kernels;
	const [pointsAt, cornersAt] = [kernels.upload(points), kernels.upload(corners)];
	const bytes = call.buildTree(pointsAt, points.length / 3, cornersAt, corners.length / 3, perLeaf);
	const sorted = new Uint32Array(kernels.download(cornersAt, corners.byteLength));
	call.release(pointsAt);
	call.release(cornersAt);
	return { corners: sorted, tree: new Uint8Array(kernels.download(call.builtTree(), bytes)) };
}

/** The signed distance to a mesh at each node of a grid that is centred on the origin. */
export function sampleDistances(
	kernels: Kernels,
	mesh: Triangles & { tree: Uint8Array },
	closed: boolean,
	counts: Vec3,
	cell: number,
): Int16Array {
	const { call } = kernels;
	const parts = [kernels.upload(mesh.points), kernels.upload(mesh.corners), kernels.upload(mesh.tree)] as const;
	const meshAt = call.createMesh(...parts, closed);
	const fieldAt = call.createField(...counts, cell);
	call.buildField(fieldAt, meshAt);
	const values = new Int16Array(kernels.download(call.fieldValues(fieldAt), 2 * product(counts)));
	for (const pointer of [call.fieldValues(fieldAt), fieldAt, meshAt, ...parts]) call.release(pointer);
	return values;
}

/** Bits of a node's flags. Bits 0 to 2 say that a triangle cuts the edge to the next node along x, y or z. */
export const OUTSIDE = 8;

export interface Sampling {
	/** Flags with the cut edges, and with `byWinding` also `OUTSIDE` for the nodes that the mesh does not wrap. */
	flags(byWinding: boolean): Uint8Array;
	/** Signed by these flags. */
	distances(flags: Uint8Array): Int16Array;
}

/** Lets `use` sample a mesh on a grid that need not hold all of it. */
export function sampling<Result>(
	kernels: Kernels,
	mesh: Triangles & { tree: Uint8Array; closed: boolean },
	{ counts, cell, middle }: { counts: Vec3; cell: number; middle: Vec3 },
	use: (sampling: Sampling) => Result,
): Result {
	const { call } = kernels;
	const parts = [kernels.upload(mesh.points), kernels.upload(mesh.corners), kernels.upload(mesh.tree)] as const;
	const meshAt = call.createMesh(...parts, mesh.closed);
	const [fieldAt, flagsAt] = [call.createField(...counts, cell), call.allocate(product(counts))];
	call.moveField(fieldAt, ...middle);
	const result = use({
		flags(byWinding) {
			kernels.write(flagsAt, new Uint8Array(product(counts)));
			call.markCuts(fieldAt, meshAt, flagsAt);
			if (byWinding) call.markOutside(fieldAt, meshAt, flagsAt);
			return new Uint8Array(kernels.download(flagsAt, product(counts)));
		},
		distances(flags) {
			kernels.write(flagsAt, flags);
			call.buildFieldOf(fieldAt, meshAt, flagsAt);
			return new Int16Array(kernels.download(call.fieldValues(fieldAt), 2 * product(counts)));
		},
	});
	for (const pointer of [call.fieldValues(fieldAt), fieldAt, flagsAt, meshAt, ...parts]) call.release(pointer);
	return result;
}
