/** Tuning of the chains on the device. Lengths are in typical item radii, unless they are said to be in spacings. */
export const CHAIN_CONFIG = {
	/** Steps that L-BFGS remembers, and the farthest that an item moves in one. */
	memory: 5,
	maxStep: 0.08,
	/** Evaluations for relaxing everything, for one item in its new place, and for a move at the most. */
	steps: { sweep: 30, descent: 6, trial: 30 },
	/** After this many evaluations a move must be within its own size of being accepted. */
	firstStage: 8,
	/** A move is given up if it would not be accepted after this many more steps that gain as the last ones did. */
	horizon: 12,
	/** A move is dropped unrelaxed if its items overlap by this many times what would be accepted. */
	rejectionBound: 5,
	/** Moves between two relaxations of everything: this many for each item, or the least. */
	movesPerSweep: { perItem: 0.3, least: 10 },
	/** With no more items than this, all make way for a move, and the container too. */
	fewItems: 24,
	/** Otherwise those do that are this near, in summed radii. */
	neighbourhood: 0.8,
	/** The shares of moves that swap two items, and of the others' items that stay in place. */
	swapShare: 0.3,
	nearShare: 0.25,
	/** How far an item looks for a hole, in spacings. */
	reach: { near: 0.4, far: 1.6, anywhere: 3 },
	/**
	 * What an insertion may cost, in items' space for each unit of radius: 1 at first, and more with each try. Between the
	 * two prices the container is widened for it, up to the item's diameter at each end.
	 */
	price: { growth: 1.7, roomFrom: 30, roomAt: 200, most: 1000 },
	/** The free-space field's finest cell, in spacings, and its most nodes. */
	space: { cell: 0.13, nodes: 12_000 },
	/** Each rotation is scanned with this many look-ups, and then slides for some steps, on the shape's first probes. */
	holes: { lookups: 1200, slideSteps: 6, probes: 64 },
	/** A pair is parted on this many probes of each item, in directions that are steered this often. */
	review: { probes: 192, steering: 6 },
	/** The share of rotations that are square to the walls, and of the others that are square to another item. */
	squareShare: 0.5,
	alignedShare: 0.4,
	/** Room in the list of ordered near pairs, for each item. A dense packing has about twenty. */
	pairsPerItem: 96,
};

/** How the chains are spread over a device. */
export interface Width {
	/** Threads in the workgroup that runs one chain. */
	lanes: number;
	/** Rotations that are tried for each item that moves. A multiple of `lanes`. */
	rotations: number;
	chains: number;
	/** Chains compete only within an island, so that a fault which the fields cannot see does not spread to all. */
	islands: number;
}

/** A software adapter runs four threads at a time on each core, and pays for every barrier between more. */
export const WIDTHS = {
	hardware: { lanes: 64, rotations: 64, chains: 128, islands: 4 },
	software: { lanes: 4, rotations: 16, chains: 2, islands: 1 },
} satisfies Record<string, Width>;

/** The forces on a chain's items must fit a workgroup's 16 kB, and larger jobs are better packed in sections. */
export const MOST_ITEMS = 350;
