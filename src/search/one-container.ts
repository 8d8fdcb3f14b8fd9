import { noPacking } from '../api/errors.js';
import { givenLayout } from '../model/given-layout.js';
import { embedPacking, type Packing, partOfLayout } from '../model/layout.js';
import { type Problem, subproblem } from '../model/problem.js';
import { shortlist } from '../model/shortlist.js';
import type { Job } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import type { Anytime } from '../runtime/supervise.js';
import { workUpTo } from './allot.js';
import { calmDown, leavingTime } from './calm.js';
import { fillUp } from './fill-up.js';
import { searchFor } from './portfolio.js';

/** The default method, for a job with one container. */
export function searchContainer(job: Job, problem: Problem, executor: Executor): Anytime<Packing> {
	const given = givenLayout(job, problem);
	const offered = shortlist(problem, given);
	const search = searchFor({
		problem: subproblem(problem, offered),
		shapes: job.shapes,
		seed: job.options.seed,
		given: given && partOfLayout(given, offered),
	});
	const ofAll = (packing: Packing): Packing => embedPacking(packing, offered, problem.items.length);
	const { lastLevel } = executor.budget;
	return {
		get fraction(): number {
			return executor.budget.work / workUpTo(search.setting?.unitWork ?? Infinity, lastLevel);
		},
		async run(onBest) {
			let last: { found: Packing; whole: Packing } | undefined;
			const show = (found: Packing): void => {
				last = { found, whole: ofAll(found) };
				onBest(last.whole);
			};
			search.onBest = show;
			const found = await search.finish(lastLevel, leavingTime(executor, problem.support));
			if (!found) throw noPacking();
			search.onBest = undefined;
			const full = await fillUp(search.brief, found, search.steady, executor, show);
			const best = await calmDown(search.brief, full, lastLevel, executor, show);
			return best === last?.found ? last.whole : ofAll(best);
		},
	};
}
