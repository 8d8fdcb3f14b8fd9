/**
 * In typical item radii. Touching items are kept slightly apart, so that every exact test has a clear answer. Each gap
 * leaves room for the rounding of the one before.
 */
export const GAPS = {
	/** What the checks ask for. */
	proven: 0.5e-8,
	/** Where falling items stop. */
	resting: 5e-8,
	/** Between the boxes of a constructed layout. */
	laidOut: 1e-7,
};

/** Between the boxes of a constructed layout, with the clearance. */
export const gapIn = ({ clearance }: { clearance: number }): number => clearance + GAPS.laidOut;
