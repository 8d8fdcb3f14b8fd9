// What is to be packed into what, in the solver's frame and with lengths in typical item radii.
import type { Quat } from '../math/quaternion.js';
import type { Container } from './container.js';
import type { Orientation } from './orientations.js';
import type { Turns } from './rotations.js';

export interface ProblemItem {
	/** Index into the job's shapes. */
	shape: number;
	radius: number;
	/** Equal for items that are interchangeable. */
	kind: number;
	/** An allowed rotation, with the item square to the walls, and how it may turn from there. */
	base: Quat;
	turns: Turns;
	/** Empty if the item cannot fit the container even alone. */
	orientations: Orientation[];
	/** What placing it is worth, when not all items fit: about its volume, and never zero. */
	value: number;
	/** Volume that no other item can share. An open mesh promises none. */
	solidVolume: number;
	hullVolume: number;
}

export interface Problem {
	items: ProblemItem[];
	container: Container;
	clearance: number;
	/** Scene units in one of the solver's. */
	unit: number;
	/**
	 * `complete` wants the most value placed, and then the least container. `dense` wants the most value for each unit of
	 * volume, and is for a part of a larger problem, which has other places for the items that are left out.
	 */
	objective: 'complete' | 'dense';
}

/** The items that can fit, largest first. */
export function bySize(problem: Problem): number[] {
	return [...problem.items.keys()]
		.filter((item) => problem.items[item].orientations.length)
		.sort((a, b) => bulkOf(problem.items[b]) - bulkOf(problem.items[a]));
}

/** The hull's volume and a little more, so that flat items still differ in size. */
export const bulkOf = ({ hullVolume, radius }: ProblemItem): number => hullVolume + 0.01 * radius * radius * radius;

/** The job's shapes that the problem uses. */
export const shapesOf = ({ items }: Problem): number[] => [...new Set(items.map(({ shape }) => shape))];

/** The problem of packing only these items, renumbered from 0. */
export const subproblem = (problem: Problem, items: readonly number[]): Problem => ({
	...problem,
	items: items.map((item) => problem.items[item]),
});
