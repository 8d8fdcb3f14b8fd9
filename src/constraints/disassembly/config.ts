/** Tuning of the search for a loading order. */
export const DISASSEMBLY_CONFIG = {
	/** How often a direction is steered away from what blocked it, after the first guesses and after each axis. */
	steeringSteps: 12,
	axisSteeringSteps: 3,
	/** The blockers whose axes are tried as directions: a bore or a cup opens along one of them. */
	guides: 3,
	/** The slopes at which an item is lifted off a shelf if it cannot be slid off. */
	lifts: [0.03, 0.15, 0.5],
	/** Groups are looked for up to each of these sizes in turn. Nobody could hold a larger one together. */
	groupSizes: [3, 12],
};
