import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { SHAPE_CONFIG } from './config.js';
import type { Triangles } from './types.js';
import { dropSlivers } from './weld.js';

/**
 * A lighter stand-in for the search, or the mesh itself if it is light. It need not bound the mesh:
 * the exact stage works on every triangle, and takes up the difference.
 */
export function simplify(mesh: Triangles): Triangles {
	const { simplifyFrom, simplifyError, mostProxyTriangles, clusterFrom, clusteredTo } = SHAPE_CONFIG;
	if (mesh.corners.length <= 3 * simplifyFrom) return mesh;
	let { points, corners } = mesh;
	if (corners.length > 3 * clusterFrom) {
		const [clustered] = MeshoptSimplifier.simplifySloppy(
			corners,
			new Float32Array(points),
			3,
			null,
			3 * clusteredTo,
			1,
		);
		if (clustered.length) ({ points, corners } = compact({ points, corners: clustered }));
	}
	const rounded = new Float32Array(points);
	for (let error = simplifyError; error < 20 * simplifyError; error *= 3) {
		[corners] = MeshoptSimplifier.simplify(corners, rounded, 3, 3 * simplifyFrom, error, ['ErrorAbsolute']);
		if (corners.length <= 3 * mostProxyTriangles) break;
	}
	const proxy = dropSlivers(compact({ points, corners }));
	return proxy.corners.length ? proxy : mesh;
}

function compact({ points, corners }: Triangles): Triangles {
	const renumbered = new Int32Array(points.length / 3).fill(-1);
	const kept: number[] = [];
	const compacted = corners.map((vertex) => {
		if (renumbered[vertex] < 0)
			renumbered[vertex] = kept.push(points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]) / 3 - 1;
		return renumbered[vertex];
	});
	return { points: new Float64Array(kept), corners: compacted };
}
