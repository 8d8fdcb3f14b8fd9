/** The measures of Gupta and Raman's paper, over the placed items of all containers. A ratio to nothing is 0. */
export interface PackMetrics {
	/** Volume of all containers. */
	volume: number;
	/** Volume enclosed by the triangles of the placed items. It means little for open meshes. */
	solidVolume: number;
	/** `solidVolume / volume`. */
	density: number;
	/** The volume of the items' convex hulls, over that of the hull round all items. Nesting can take it above 1. */
	packingEfficiency: number;
	/** The volume of the items' input bounding boxes, over that of the convex hull round all items. */
	hullDensity: number;
	/** `solidVolume` over the volume of the convex hull round all items. The paper's tables list this as hull density. */
	solidHullDensity: number;
	/** The volume of the bounding box round all items, over `volume`. */
	utilisation: number;
	/** `solidVolume` over the volume of the items' input bounding boxes: 1 for solid cuboids, near 0 for thin shells. */
	hollowness: number;
	/** Pairs of items whose bounding boxes overlap, along every axis, by more than 2% of the smaller box's diagonal. */
	boxOverlaps: number;
	/** `boxOverlaps` as a share of all pairs that are in one container. */
	boxOverlapRate: number;
	/** Pairs of items that penetrate each other, by an exact test of their triangles. */
	intersections: number;
	/** Items that rest neither on the floor nor on another item. */
	floating: number;
}
