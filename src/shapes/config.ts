/** Tuning of the shapes' preparation. Lengths are in units of a shape's radius. */
export const SHAPE_CONFIG = {
	/** Meshes with more triangles than this are simplified for the search, by about `simplifyError`. */
	simplifyFrom: 1200,
	simplifyError: 0.002,
	/** A mesh that keeps more triangles than this is simplified again, more coarsely. */
	mostProxyTriangles: 12_000,
	/** Beyond this, vertex clustering goes first: edge collapses would take seconds and gigabytes. */
	clusterFrom: 400_000,
	clusteredTo: 130_000,
	/** Small meshes get a box for each triangle. Large ones share boxes, to save memory. */
	trianglesPerLeaf: (count: number): number => (count <= 4000 ? 1 : count <= 200_000 ? 3 : 12),
	/** In a job with more distinct triangles than this, all meshes count as large. */
	compactFrom: 2e6,

	/** Nodes in a distance field. All of a job's fields together have those of `mostFields`, down to the fewest. */
	field: { nodes: 30_000, mostFields: 60, fewestNodes: 4000 },
	/** The finest cell. A flat shape would otherwise spend its nodes on a resolution that no sample matches. */
	finestCell: 0.014,
	/** The field covers the clearance around a shape up to this distance, and is extrapolated beyond. */
	widestMargin: 0.6,
	/** How far about a sample the shape's thickness is measured. */
	soundingReach: 0.08,
	/** A shape counts as being as thin as this share of its surface. */
	thinShare: 0.4,

	/** Distance between surface samples. Sharp edges get twice as many, since they pass between the others. */
	sampleSpacing: 0.12,
	mostFaceSamples: 1200,
	/** Cosines of the bend at which an edge is sharp, and at which a long edge is still worth following. */
	sharpEdge: 0.82,
	gentleEdge: 0.99,

	/** Probes judge a pose against the free space: spheres inside the shape, and points on it. */
	probes: 192,
	innerProbes: 16,
	outlinePoints: 96,
	/** Points spread over a mesh to tell whether it reaches into the solid of an open one. */
	spreadWitnesses: 48,
};
