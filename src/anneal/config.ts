/** Tuning of the annealing's moves. Lengths are in typical item radii, unless they are said to be in spacings. */
export const ANNEAL_CONFIG = {
	/** The last deferred item is due at this point of a run. */
	allInBy: 0.85,
	/** What an insertion may cost, in items' space for each unit of radius: 1 at first, and more with each try. */
	price: { growth: 1.6, most: 20 },
	/** An item that is at fault tries so often to find another pose in its own place. */
	homeTries: 5,
	/** At the end of a run there is no time to make up for a poor place, so the price rises more slowly. */
	lastPriceGrowth: 1.3,
	recess: {
		/** An item that is out of tries is offered these shares of its radius beyond an open side, until it costs so little. */
		shares: [0, 0.1, 0.2, 0.3, 0.45, 0.65, 0.9, 1.3],
		price: 1.5,
		/** It may take the place of others that together have less than this share of its bulk. */
		evicted: 0.4,
	},
	/**
	 * From this point, each epoch begins by asking every constraint, while there is time to place the culprits well. So
	 * does any epoch that has this much work for each item, since large items that interlock are best parted early.
	 */
	audit: { from: 0.7, workPerItem: 0.009 },
	/** Sweeps beyond the end of a run, for a layout that still has faults. */
	overtimeSweeps: 4,

	/** The cell of the free-space grid, in spacings, and the most nodes that it may have. */
	grid: { cell: 0.13, mostNodes: 6e6 },
	/** How far an item looks for a hole, in spacings. Looking costs the cube of this. */
	nearReach: 0.4,
	farReach: 2.5,
	/** See `HoleSearch`. */
	holeSearch: {
		rotations: 60,
		squareShare: 0.45,
		slides: [
			{ count: 16, probes: 64, steps: 6 },
			{ count: 5, probes: 128, steps: 3 },
		],
		holes: 2,
	},
	/** The holes get a short descent on the true energy, unless they begin at so many times what would do. */
	descents: { steps: 14, hopeless: 15 },

	/** The item to move is the one that is pressed hardest, of one and this share of all items. */
	tournament: 0.2,
	/** The shares of moves that swap two items, and of the others that stay in place. */
	swapShare: 0.4,
	nearShare: 0.4,
	/** How far apart in the order of size two items may be to swap, as a share of all. */
	swapRange: 0.25,
	mostRemoved: 3,
	/** Items this near a moved one, in summed radii, make way for it. */
	neighbourhood: 0.8,
	/** With no more items than this, all make way, and the container too. */
	fewItems: 24,
	/** A move is dropped unrelaxed if its items overlap by this many times what would be accepted. */
	rejectionBound: 3,
	/** A move is relaxed in stages, and given up once its cost exceeds the multiple of what would be accepted. */
	stages: [
		{ steps: 5, patience: 2 },
		{ steps: 11, patience: 1 },
	],
	/** After this many moves for each item, everything is relaxed together. */
	movesPerSweep: 0.5,
	sweepSteps: 60,
	maxStep: 0.08,
	/** A move that another worker has accepted is relaxed only briefly, and so is everything after a merge. */
	replaySteps: 6,
	mergeSteps: 30,
};
