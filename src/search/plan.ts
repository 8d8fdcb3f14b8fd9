// How a run's time is shared out. With `effort`, seconds are counted work, so the plan is the same on any machine.
import type { ResolvedOptions } from '../options.js';
import type { Problem } from '../problem/problem.js';
import type { Effort } from '../types.js';

export const EFFORT_LEVELS: Record<Effort, { time: number; lanes: number; fieldNodes: number; rounds: number }> = {
	fast: { time: 0.15, lanes: 2, fieldNodes: 40_000, rounds: 5 },
	normal: { time: 1, lanes: 2, fieldNodes: 100_000, rounds: 10 },
	best: { time: 5, lanes: 4, fieldNodes: 250_000, rounds: 20 },
};

/** All fields together have at most this many nodes, so that many distinct shapes stay cheap. */
const NODES_IN_ALL = 60;
const FEWEST_NODES = 4000;

export function fieldNodes({ effort }: ResolvedOptions, shapeCount: number): number {
	const most = EFFORT_LEVELS[effort].fieldNodes;
	return Math.max(FEWEST_NODES, most * Math.min(1, NODES_IN_ALL / shapeCount));
}

/** Seconds of work for each lane: 1.4 for ten items and 11 for a hundred, at normal effort. */
export function effortSeconds(effort: Effort, itemCount: number): number {
	return EFFORT_LEVELS[effort].time * Math.min(0.14 * itemCount, 1.1 * Math.sqrt(itemCount));
}

/** The share of the time for the cuboid packer, which is the better tool the more the items fill their boxes. */
export function boxShare({ items, shapes }: Problem): number {
	let hulls = 0;
	let boxes = 0;
	for (const { shape, radius, stances } of items) {
		if (!stances.length) continue;
		const [x, y, z] = stances[0].size;
		hulls += shapes[shape].hull.volume * radius * radius * radius;
		boxes += x * y * z;
	}
	const fill = boxes > 0 ? hulls / boxes : 1;
	return Math.min(0.6, Math.max(0.02, 1.6 * (fill - 0.6)));
}

/** The cuboid packer's units of work in a second. */
export const BOX_WORK_PER_SECOND = 800;
/** Enough for it to find exact fits among a few dozen cuboids, at any effort. */
export const LEAST_BOX_WORK = 300;
/** Lanes compare their layouts this many times, and the worse ones go on from the best. */
export const EPOCHS = 8;
/** The exact stage gets at most this share of the time. Its rounds cost about this many times a verification. */
export const MOST_FINISH_SHARE = 0.45;
export const ROUND_COST = 2;
