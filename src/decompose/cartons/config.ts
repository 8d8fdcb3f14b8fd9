/** Tuning of the choice of cartons. */
export const CARTON_CONFIG = {
	/** The cuboid packer's work on one trial, which takes about as many milliseconds. */
	cuboidWork: 10,
	/** Each round of regrouping by cuboids may make this many trials, and more for each second of the budget. */
	leastTrials: 40,
	trialsPerSecond: 20,
	/** A carton that is being filled is offered this many times its volume of large items, and as much of the rest. */
	shortlist: 1.5,

	/** Up to this many cartons are replaced at once, by up to this many. Only the emptiest few are looked at. */
	mostRegrouped: 4,
	emptiest: 6,
	/** With many kinds of carton, larger mixes are left out to stay below this. */
	mostMixes: 20_000,
	/** Ways of sharing items among a mix that are tried with cuboids, and the steps of backtracking to find each. */
	sharings: 4,
	sharingSteps: 5000,

	/** The share of the time left that a search gets, if others may follow. A success gives back what it did not use. */
	searchShare: 0.6,
	/** The share of the time for filling many cartons in turn. The rest is for regrouping the last few. */
	fillShare: 0.7,
	/** A search counts as at least this share of the whole budget, for the exact checks around it. */
	leastSearchShare: 0.05,
	/** Volumes that differ by less than this share are equal, so that exact fits pass the bounds. */
	slack: 1e-4,
	/** Cartons stand this share of the widest one's width apart. */
	gap: 0.15,
} as const;
