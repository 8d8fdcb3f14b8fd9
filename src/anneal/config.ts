/** Tuning of the search. Lengths are in typical item radii, unless they are said to be in spacings. */
export const ANNEAL_CONFIG = {
	/** Thin parts get a skin up to this half thickness, and reaching their core costs as much as `fullDepth`. */
	leastDepth: 0.035,
	fullDepth: 0.2,
	/** Parts with at least this half thickness are not thin. */
	thickDepth: 0.09,
	wallStiffness: 2,
	/** Fixed walls harden to this. They would otherwise hide a row of items that is too long, which nothing can clear. */
	fixedWallStiffness: 30,
	/** Caching samples this far ahead pays for itself within a few steps of a relaxation. */
	cacheReach: 0.03,
	/** Between fixed walls the container cannot give way later, so items keep this much room from the start. */
	fixedGap: 0.004,
	/** Items repel from this share of a typical depth apart, so that they end up about touching. */
	gapShare: 1,
	/** What lies above what is only clear between items that do not overlap, so loading from the top needs more. */
	topGapShare: 2,

	/** The pressure, as the depth of a typical contact. Soft items slip into new places; hard ones tell the truth. */
	firstDepth: 0.04,
	lastDepth: 0.008,
	/** In a fixed container the pressure is the worth of a place in it, and must end low enough to leave no overlap. */
	firstFillDepth: 0.1,
	lastFillDepth: 0.00002,
	/** A move that costs this share of one item's space is taken one time in e. It falls to zero. */
	firstTemperature: 0.1,
	/** A tangle counts as this many items' space. */
	tangleCost: 1,

	/** The last small item joins at this point of the cooling. */
	allInBy: 0.85,
	/** What a newcomer may cost, in items' space for each unit of its radius: from 1, by a factor for each try. */
	mostAdmissionCost: 300,
	admissionGrowth: 2.2,
	/** A repair has no time to make up for a poor place, so it tries many more. */
	repairGrowth: 1.15,
	/** Sweeps beyond the budget, for a layout that still has tangles. */
	overtimeSweeps: 4,

	/** Copies are stacked if they fill at most this share of their hull, and a second adds at most this share of a box. */
	stackSolidity: 0.7,
	stackGrowth: 0.6,
	/** The steps, in radians, by which a stack's direction is improved. */
	stackTilts: [0.08, 0.04, 0.02, 0.01],
	/** The numbers of stacks that are tried for each set of copies. */
	stackParts: [1, 2, 3, 4, 6, 9, 16, 36],

	/** The cell of the free-space grid, in spacings, and the most nodes that it may have. */
	gridCell: 0.13,
	mostGridNodes: 6e6,
	/** How far an item looks for a hole, in spacings. Looking costs the cube of this. */
	nearReach: 0.4,
	farReach: 2.5,
	/** Each look tries this many rotations, half of them square to the walls, and keeps the best few holes. */
	rotations: 12,
	squareShare: 0.5,
	holes: 4,
	slideSteps: 6,
	/** The best holes by the true energy get a short descent. */
	descents: 2,
	descentSteps: 8,

	/** The item to move is the one that bears the most load, of one and this many more. */
	tournament: { perItem: 0.1, most: 10 },
	/** The shares of moves that swap two items, and of the others that stay in place. */
	swapShare: 0.3,
	nearShare: 0.25,
	/** How far apart in the order of size two items may be to swap, as a share of all. */
	swapRange: 0.25,
	mostRemoved: 3,
	/** Items this near a moved one, in summed radii, make way for it. */
	neighbourhood: 0.8,
	/** With no more items than this, all make way, and the container too. */
	fewItems: 24,
	/** A move is dropped unrelaxed if its items overlap by this many times what would be accepted. */
	hopeless: 5,
	/** A move is relaxed in stages, and given up once its cost exceeds the multiple of what would be accepted. */
	stages: [
		{ steps: 8, patience: 2 },
		{ steps: 25, patience: 1 },
	],
	/** After this many moves for each item, everything is relaxed together. */
	movesPerSweep: 0.3,
	sweepSteps: 60,
	maxStep: 0.08,
	/** How often the exact stage may move items that it cannot clear, before it gives a layout up. */
	repairs: 8,
	/** Under a time limit it gives up on overlaps sooner, after this many times its allowance. */
	mostLateness: 3,
	/** With up to this many locked items, it first tightens again in fewer rounds, up to this often. */
	fewLocks: 3,
	retries: 2,
	/** After a hole is forced open, this share of its allowance goes to the end of a cooling, from this point. */
	healingShare: 0.4,
	healingFrom: 0.8,
	/** After this many repairs that force holes open, items go to the end of an auto side, which cannot fail. */
	forcedRepairs: 2,
	/** An item that must leave an exact layout looks for a hole this often, and tries the best few. */
	refitLooks: 12,
	refitTries: 4,
	/** A hole in which it overlaps by more than this many items' space is not worth a try. */
	refitHope: 1.5,
	/** A pair that was neither tangled nor linked is not asked again until it has moved this far. */
	trust: 0.06,
};
