import type { PackLayout, PackResult } from '../api/types.js';
import type { Packing } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Job } from '../model/state-problem.js';
import { figuresOf } from './figures.js';
import { measureLayout, NO_FAULTS } from './measure-layout.js';

/** What the search for a job found. */
export type Solution = Omit<PackResult, 'timings' | 'history'>;

/** Adds the figures to a packing in one container. `shown` is that packing in the scene. */
export function describePacking(
	job: Job,
	problem: Problem,
	packing: Packing,
	shown: PackLayout,
): Omit<Solution, 'interrupted'> {
	const [container] = shown.containers;
	return {
		...shown,
		containers: [{ ...container, ...figuresOf(job, container, shown.poses) }],
		metrics: measureLayout(job, problem, packing, container.size, NO_FAULTS),
	};
}
