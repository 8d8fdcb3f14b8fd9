import type { Problem } from '../model/problem.js';
import type { Constraint } from './constraint.js';
import { loadingConstraint } from './disassembly/loading.js';

export const constraintsOf = ({ container }: Problem): Constraint[] =>
	container.loadFrom ? [loadingConstraint(container)] : [];
