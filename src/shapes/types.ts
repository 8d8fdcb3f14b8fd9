import type { PackMesh } from '../api/types.js';
import type { Hull } from '../geometry/convex-hull.js';
import type { Basis, Quat } from '../math/quaternion.js';
import type { Vec3 } from '../math/vector.js';

/** A mesh as some items have it, up to a turn and a uniform scale: `stretch * (position - origin)`. */
export interface ShapeSource extends PackMesh {
	origin: Vec3;
	stretch: Basis;
}

export interface Triangles {
	/** x, y, z of each vertex. */
	points: Float64Array;
	/** Three vertex numbers for each triangle. */
	corners: Uint32Array;
}

/** Triangles in the order of their tree of boxes. */
export interface TreeMesh extends Triangles {
	tree: Uint8Array;
}

/** Every triangle of a shape, ready for exact queries. See `Mesh` in the kernels. */
export interface ExactMesh extends TreeMesh {
	closed: boolean;
	witnesses: Float64Array;
	pieceCount: number;
	strays: Float64Array;
}

/** Signed distances on a grid centred on the origin, x fastest, in 256 steps to a cell. */
export interface DistanceField {
	values: Int16Array;
	counts: Vec3;
	cell: number;
}

/** All that the solver knows of a shape. Its frame is centred on its smallest box, and its radius is 1. */
export interface PreparedShape {
	/** A point `p` of the source is at `(turn * p - center) / radius` in the shape's frame. */
	turn: Quat;
	center: Vec3;
	radius: number;
	/** Half the sides of the smallest box. */
	half: Vec3;
	solidVolume: number;
	/** Its centre of mass. */
	centroid: Vec3;
	hull: Hull;
	mesh: ExactMesh;
	/** A few hull vertices, laid out as `Shape` in the kernels describes. */
	outline: Float32Array;
}

/** The approximate shape on which the annealing works. */
export interface ProxyShape {
	/** Fewer triangles. Undefined if the mesh is light. */
	mesh: TreeMesh | undefined;
	field: DistanceField;
	/** Half the thickness of its thinner parts. */
	depth: number;
	/** These two are laid out as `Shape` in the kernels describes. */
	sampleTree: Float32Array;
	probes: Float32Array;
}
