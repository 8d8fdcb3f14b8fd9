import { hasLoadLimits, type Problem } from '../model/problem.js';
import type { Constraint } from './constraint.js';
import { loadingConstraint } from './disassembly/loading.js';
import { FLOOR_CONSTRAINT } from './floor.js';
import { LOAD_CONSTRAINT } from './load.js';

const known = new WeakMap<Problem, Constraint[]>();

/** The cheapest to check first. */
export function constraintsOf(problem: Problem): Constraint[] {
	const { container } = problem;
	const constraints = known.get(problem) ?? [
		...(container.isOneLayer ? [FLOOR_CONSTRAINT] : []),
		...(hasLoadLimits(problem) ? [LOAD_CONSTRAINT] : []),
		...(container.loadFrom ? [loadingConstraint(container)] : []),
	];
	known.set(problem, constraints);
	return constraints;
}
