/** Every tuning number of the hull code. Lengths are shares of the shape's size. */
export const HULL_CONFIG = {
	/** Points snap to this many steps a side, so that side tests can be exact. Moves a point by under 1e-10. */
	gridSteps: 2 ** 34,
	/** Thinner input has no volume. Above the grid's step, so that snapping cannot flatten a solid. */
	flatHull: 4e-10,
	/** A thinner hull is a sheet roughened by float32 rounding: its box is judged by area, not by that noise. */
	flatBox: 1e-5,
	/** Boxes this close in volume, or sides this close in length, are equal. Well above float32 rounding. */
	tie: 1e-5,
	/** Weight of the sum of sides beside the volume: settles ties, such as a right triangle's two rectangles. */
	squatness: 1e-4,
	/** Largest faces tried flush with the box. Smaller ones are found by descent. */
	flushFaces: 48,
	/** Evenly spread directions tried as a box axis, for boxes that touch edges only. */
	directions: { least: 80, most: 128 },
	/** Best distinct candidates that are descended from. */
	descents: { least: 12, most: 24 },
	/** Candidates whose axes are all closer than this cosine (about 4°) lead to the same minimum. */
	sameFrame: 0.998,
	/** In radians: how far a descent looks at first, and where it stops before the best few are polished. */
	reach: 0.07,
	roughPrecision: 3e-3,
	/** Extents may exceed a limit by this share, as float32 sizes that should be equal differ by less. */
	fitTolerance: 1e-6,
	/** Turns sampled, and descents from the best of them, when no axis-aligned pose fits. */
	fitSamples: 600,
	fitDescents: 24,
} as const;
