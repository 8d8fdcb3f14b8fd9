import { buildTree } from '../kernels/builders.js';
import type { Kernels } from '../kernels/kernels.js';
import { pointAt, vec3 } from '../math/vector.js';
import { SHAPE_CONFIG } from './config.js';
import type { TreeMesh, Triangles } from './types.js';

/** As in the kernels' `liesInside`. */
const WITNESSES_PER_PIECE = 4;

/** Sorts the triangles into a tree of boxes. */
export function withTree(kernels: Kernels, { points, corners }: Triangles, compact = false): TreeMesh {
	const perLeaf = SHAPE_CONFIG.trianglesPerLeaf(compact ? Infinity : corners.length / 3);
	return { points, ...buildTree(kernels, { points, corners }, perLeaf) };
}

/** Centres of triangles: a few of each connected piece, then some from all over. The triangles are in tree order. */
export function findWitnesses(mesh: Triangles): { witnesses: Float64Array; pieceCount: number } {
	const { points, corners } = mesh;
	const count = corners.length / 3;
	const pieceOf = connectedPieces(mesh);
	const sizes = new Int32Array(points.length / 3);
	for (let triangle = 0; triangle < count; triangle++) sizes[pieceOf[corners[3 * triangle]]]++;

	const chosen = new Map<number, number[]>();
	const seen = new Int32Array(sizes.length);
	for (let triangle = 0; triangle < count; triangle++) {
		const piece = pieceOf[corners[3 * triangle]];
		if (seen[piece]++ === 0) chosen.set(piece, []);
		const ofPiece = chosen.get(piece) as number[];
		while (ofPiece.length * sizes[piece] < seen[piece] * WITNESSES_PER_PIECE) ofPiece.push(triangle);
	}
	const spreadCount = Math.min(count, SHAPE_CONFIG.spreadWitnesses);
	const spread = Array.from({ length: spreadCount }, (_, k) => Math.floor(((k + 0.5) * count) / spreadCount));
	const centers = [...chosen.values(), spread].flat().flatMap((triangle) => {
		const [a, b, c] = [0, 1, 2].map((which) => pointAt(points, corners[3 * triangle + which]));
		return vec3((axis) => (a[axis] + b[axis] + c[axis]) / 3);
	});
	return { witnesses: new Float64Array(centers), pieceCount: chosen.size };
}

/** For each vertex, one vertex that stands for all that it is joined to. */
function connectedPieces({ points, corners }: Triangles): Int32Array {
	const parent = new Int32Array(points.length / 3).map((_, vertex) => vertex);
	const rootOf = (vertex: number): number => {
		let at = vertex;
		while (parent[at] !== at) {
			parent[at] = parent[parent[at]];
			at = parent[at];
		}
		return at;
	};
	for (let corner = 0; corner < corners.length; corner++) {
		if (corner % 3) parent[rootOf(corners[corner])] = rootOf(corners[corner - 1]);
	}
	return parent.map((_, vertex) => rootOf(vertex));
}
