/** What counts as standing. Lengths are shares of an item's radius. */
export const STATICS = {
	/** A little less than cardboard, wood and most plastics have on each other, which is about 0.6. */
	friction: 0.5,
	/** Across a gap this wide an item may lean on another, across the next it bears on it, and the last is none. */
	gaps: { leaning: 0.02, bearing: 0.01, closed: 0.0005 },
	/** A contact bears weight if its normal points up by at least this much. */
	leastUpward: 0.1,
	/** A force this far inside an item's feet is safe without a simulation. */
	margin: 0.01,
	/** An item that moves this far under gravity is unstable. */
	unstableTravel: 0.06,
	/** A simulation is looked at after each `stride` steps. Items that then moved less than `still` are at rest. */
	stride: 10,
	still: 0.001,
	/** Strides that it takes for a slight imbalance to show, and after which a check ends. */
	strides: { least: 3, most: 10 },
};
