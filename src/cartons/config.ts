/** Tuning of the choice of cartons. */
export const CARTON_CONFIG = {
	/** Of the first round. Below it, a search would hardly begin. */
	firstLevel: -2,
	/** The cuboid packer's work on one trial. */
	cuboidWork: 0.0125,
	/** Regrouping by cuboids may make this many trials, and more for each unit of a round's work. */
	leastTrials: 40,
	trialsPerWork: 12,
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

	/** A carton is searched only if the smallest box that was found is at most this many times as large. */
	luck: 1.08,
	/** A carton with this many times the volume of that box seldom fails, so the dearer ones are passed over. */
	leap: 1.08,
	/** So few plain boxes have few layouts, and the cuboid packer has tried them. */
	fewBoxes: 4,
	/** The share of a round's work for filling many cartons in turn. */
	fillShare: 0.7,
	/** Volumes that differ by less than this share are equal, so that exact fits pass the bounds. */
	slack: 1e-4,
	/** Cartons stand this share of the widest one's width apart. */
	gap: 0.15,
} as const;
