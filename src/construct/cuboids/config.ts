/** Every tuning number of the cuboid packer. Gains quoted are in container fill, on sets of 20 to 100 boxes. */
export const BOX_CONFIG = {
	/** Share of the longest side within which lengths are equal: float32 sizes that should add up differ by less. */
	tolerance: 1e-6,
	/** Sides within this share of each other make boxes copies. Half the tolerance, so a row of copies still fits. */
	sameSide: 5e-7,

	/** Counted steps in one unit of work, which makes the unit about a millisecond. */
	stepsPerWork: 90_000,
	/** Work that even the quickest job gets. A few greedy fills gain about ten points over layers alone. */
	leastWork: 10,
	/** A job gets at most 1 for two boxes, and this many times as much for each further one, as a few boxes have few layouts. */
	workPerBox: 3.5,
	/** Steps of a greedy fill for each squared kind of box. Without work for one, there is no search. */
	fillSteps: 15,
	/** With more boxes, a greedy fill takes too long for a search, and layers are about as good. */
	mostSearched: 3000,
	/** Share of the work for layer fills on different bases when a search follows. They find the grids of copies. */
	layerShare: 0.02,
	/** Boxes placed by layer fills even without work, in at most `mostFreeLayerFills` passes. */
	freeLayerBoxes: 10_000,
	mostFreeLayerFills: 12,
	/** Boxes stand on end in layers, tallest first, if the stack is this many times as high as the longest. */
	standingLayers: 5,

	/** Gluing compares all pairs, and cut boxes have few pieces. */
	mostGlued: 400,
	/** Share of the work for gluing in different orders, which matters only where lengths coincide. */
	glueShare: 0.1,
	/** If gluing leaves no more pieces than this, they are packed as a job of their own, with this share of the work. */
	mostPieces: 12,
	piecesShare: 0.2,

	/** Annealing the boxes' orders gains up to 1.5 points with few boxes, most with near cubes, and loses with more. */
	orders: {
		mostBoxes: 12,
		share: 0.4,
		/** A cooling's stages, and the moves in each for each squared box. The next cooling has `growth` times as many. */
		stages: 20,
		firstMoves: 2,
		growth: 1.3,
		/** A move that adds this share to the cost is taken one time in e. */
		firstTemperature: 0.025,
		lastTemperature: 0.005,
	},

	/** Containers without a gap are looked for with up to this many boxes (one bit each) and at least this much work. */
	mostPerfectBoxes: 30,
	perfectWork: 40,
	/** Share of the work for those containers, if there are any. */
	perfectShare: 0.3,
	/** Rows get one more box while there are fewer than this: four boxes for 8, three for 20, two for 30. */
	mostRowsExtended: 2000,
	/** Bounds the triples that are tried when sizes are multiples of a small unit. */
	mostPerfectSides: 100,

	/** Least fill of a block of several boxes, as in Fanslau and Bortfeldt. 0.96 loses 0.7 points, and none 0.4. */
	blockFill: 0.98,
	/** Each step of a fill looks at all blocks. */
	mostBlocks: 1500,
	/** Pairs of single boxes get this share of the room left. Choosing the fullest gains a point with 100 boxes. */
	pairShare: 0.7,
	/** Most of the work that joining blocks may take. */
	blockShare: 0.1,
	/** A joined block counts for less than its boxes, or small boxes would be used up before large ones. */
	blockWeight: 0.75,
	/** A face counts as covered by anything within this share of the block's side, as in Araya et al. */
	contactGap: 0.04,
	/** Each fill weighs the distances to the walls by 1 to this. Variety gains about 0.4 points, too much loses them. */
	mostPull: 5,

	/** The share of the best layout's waste that a search aims to remove, at first and at least. */
	firstStep: 0.2,
	leastStep: 0.025,
	/** The beam widens whenever a search took less than this share of the work so far. Few boxes gain more from restarts. */
	runShare: { least: 0.07, perBox: 0.002, most: 0.2 },
	/** Greedy fills that choose a search's container, for each box and squared width: a fifth of the search's cost. */
	scoutsPerBox: 0.1,
	/** How far free sides stray from the best container so far, and from a cube. */
	nearSpread: 0.1,
	farSpread: 0.9,
} as const;
