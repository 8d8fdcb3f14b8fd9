// The jobs that the chains cannot take. They know one empty box, and no rule that needs the triangles.
import type { Copies } from '../api/types.js';
import { hasLoadLimits, type Problem } from '../model/problem.js';
import type { Job } from '../model/state-problem.js';
import type { Models } from '../sites/models.js';
import { MOST_ITEMS } from './config.js';

const warningOf = (reason: string | false): string | undefined =>
	reason ? `The GPU is not used, as it does not ${reason}. The CPU does the work.` : undefined;

/** A warning, if the job is not one search in an empty box. */
export function refusalOfJob({ options }: Job, copies: readonly Copies[], models: Models): string | undefined {
	return warningOf(
		(models.holders.length > 0 && 'fill a vessel or a volume') ||
			(models.obstacles.length > 0 && 'pack round obstacles') ||
			(options.cartons !== undefined && 'choose among cartons') ||
			(options.overflow && 'share items among containers') ||
			(copies.includes('max') && 'find how many copies fit'),
	);
}

/** A warning, if the problem has a rule that the chains would break, or is too large. */
export function refusalOfProblem(problem: Problem): string | undefined {
	const { container, items } = problem;
	return warningOf(
		(container.isOneLayer && 'keep items in one layer') ||
			(container.loadFrom === 'top' && 'keep a packing loadable from the top') ||
			(hasLoadLimits(problem) && 'keep to a maxLoad') ||
			(items.length > MOST_ITEMS && `take more than ${MOST_ITEMS} items, and there are ${items.length}`) ||
			(items.length < 2 && 'take fewer than two items that fit'),
	);
}
