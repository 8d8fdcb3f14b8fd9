/** Tuning of the exact stage. Lengths are in typical item radii. */
export const EXACT_CONFIG = {
	/**
	 * Touching items are kept a hair apart, so that every test has a clear answer. The checks ask for the first
	 * distance, falling items stop at the second, and cuboids are laid out at the third.
	 */
	provenGap: 0.5e-8,
	restingGap: 5e-8,
	boxGap: 1e-7,
	/** An item is supported if a fall of this share of its radius meets the floor or a supported item. */
	supportFall: 1e-4,
	/** An item is perched if a fall of this share of its diagonal would take it past all that it lies on. */
	perchFall: 0.01,
	/** It is nudged off by one of these shares of that fall, and all fall again, up to this often. */
	nudges: [0.25, 0.6, 1.5],
	nudgeRounds: 4,
	/** Shares for an item that has no room for those. */
	hairNudges: [0.004, 0.015, 0.06, 0.12],

	/** Tightening keeps items this far apart, less in each round, to leave room for what contacts fail to predict. */
	firstGap: 0.006,
	lastGap: 0.0003,
	/** How far pairs may move against each other in a round. The error of a contact grows with its square. */
	firstTrustRadius: 0.07,
	lastTrustRadius: 0.012,
	/** The share of the gap that the pressure takes up at a typical contact. */
	squeeze: 0.15,
	/** All items together weigh about this share of the pressure on the floor. */
	weight: 1,
	stepsPerRound: 120,
	/** Rounds without pressure, in which crossings that are left can clear. */
	releaseRounds: 30,
	/** An item that joins an exact layout gets this many rounds to come clear, at this gap and trustRadius. */
	easingRounds: 8,
	easingGap: 0.001,
	easingTrustRadius: 0.04,
	/** Crossing items that no move this long parts are tangled. */
	partingMove: 0.15,
	wallStiffness: 2,
	/** The skin of thin parts, for tangled pairs, which have no contacts and go by their fields. */
	leastDepth: 0.02,
};
