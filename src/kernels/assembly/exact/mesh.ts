import { create } from '../runtime';
import { Vec, vecAt } from './vec';

/** An oriented box around a run of triangles. Its first child follows it in memory. */
@unmanaged
export class BoxNode {
	axisX: v128;
	axisY: v128;
	axisZ: v128;
	center: v128;
	half: v128;
	/** The sum of the triangles' normals, each as long as twice its area. */
	areaNormal: v128;
	first: i32;
	count: i32;
	/** Bytes from this node to its second child. 0 for a leaf. */
	secondOffset: u32;
	radius: f32;

	@inline
	get firstChild(): BoxNode {
		return changetype<BoxNode>(changetype<usize>(this) + BOX_NODE_BYTES);
	}

	@inline
	get secondChild(): BoxNode {
		return changetype<BoxNode>(changetype<usize>(this) + this.secondOffset);
	}
}

export const BOX_NODE_BYTES: usize = 112;

/** Triangles in a tree of boxes. */
@unmanaged
export class Mesh {
	/** x, y, z as f64, and three u32 for each triangle. */
	points: usize;
	corners: usize;
	root: BoxNode;
	/** Whether the triangles leave no edge open. */
	closed: bool;
	/** Points that tell whether it lies in another mesh: a few for each connected piece, then some spread all over. */
	witnesses: usize;
	pieceCount: i32;
	witnessCount: i32;
	/** Vertices of triangles with no area, which are not in the tree but must still be inside the container. */
	strays: usize;
	strayCount: i32;

	@inline
	corner(triangle: i32, which: i32): Vec {
		return vecAt(this.points, load<i32>(this.corners + 12 * triangle + 4 * which));
	}
}

export function createMesh(points: usize, corners: usize, tree: usize, closed: bool): Mesh {
	const mesh = create<Mesh>();
	mesh.points = points;
	mesh.corners = corners;
	mesh.root = changetype<BoxNode>(tree);
	mesh.closed = closed;
	return mesh;
}

export function setWitnesses(mesh: Mesh, witnesses: usize, pieceCount: i32, witnessCount: i32): void {
	mesh.witnesses = witnesses;
	mesh.pieceCount = pieceCount;
	mesh.witnessCount = witnessCount;
}

export function setStrays(mesh: Mesh, strays: usize, strayCount: i32): void {
	mesh.strays = strays;
	mesh.strayCount = strayCount;
}
