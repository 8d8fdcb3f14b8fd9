/** The largest input that is accepted. Anything beyond is refused before memory is set aside for it. */
export const LIMITS = {
	items: 50_000,
	/** Counted once for each distinct mesh, however many items share it. */
	triangles: 25_000_000,
	/** Of all vessels, volumes and obstacles together. Each compartment has its own copy of them. */
	staticTriangles: 5_000_000,
	/** As listed, for one shape or for a whole scene: enough for the most triangles with no vertex shared. */
	vertices: 75_000_000,
	/**
	 * Over all distinct shapes, with vertices at one place counted once. The kernels have 4 GB of memory, and 1 GB for
	 * one array. Only meshes of loose triangles reach this before the limit on triangles.
	 */
	distinctVertices: 20_000_000,
	/** Item sizes and container sides in scene units. glTF stores single precision, which ends a little beyond. */
	shortestLength: 1e-30,
	longestLength: 1e30,
	/** The search works in single precision, which cannot tell a much smaller item from a point of the largest. */
	sizeRatio: 1e5,
	/** A fixed side, and the clearance or padding, as multiples of the largest item's size. */
	sideRatio: 1e9,
	gapRatio: 1e4,
	/** More threads than this are not started, whatever is asked: each holds a copy of every shape. */
	threads: 32,
} as const;
