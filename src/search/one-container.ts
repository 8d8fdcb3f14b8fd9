import { givenLayout } from '../model/given-layout.js';
import { embedLayout, emptyLayout, type Layout, type Packing, poseIn, renumberSteps } from '../model/layout.js';
import { type Problem, subproblem } from '../model/problem.js';
import { shortlist } from '../model/shortlist.js';
import type { Job } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import type { Anytime } from '../runtime/supervise.js';
import { workUpTo } from './allot.js';
import { searchFor } from './portfolio.js';

/** The default method, for a job with one container. */
export function searchContainer(job: Job, problem: Problem, executor: Executor): Anytime<Packing> {
	const given = givenLayout(job, problem);
	const offered = shortlist(problem, given);
	const search = searchFor({
		problem: subproblem(problem, offered),
		shapes: job.shapes,
		seed: job.options.seed,
		given: given && partOf(given, offered),
	});
	const ofAll = (packing: Packing): Packing => {
		const layout = emptyLayout(problem.items.length, packing.extent);
		embedLayout(layout, packing, offered);
		return { ...packing, ...layout, loading: packing.loading && renumberSteps(packing.loading, offered) };
	};
	const { lastLevel } = executor.budget;
	return {
		get fraction(): number {
			return executor.budget.work / workUpTo(search.setting?.unitWork ?? Infinity, lastLevel);
		},
		async run(onBest) {
			let last: { found: Packing; whole: Packing } | undefined;
			search.onBest = (found) => {
				last = { found, whole: ofAll(found) };
				onBest(last.whole);
			};
			const best = await search.finish(lastLevel, executor);
			if (!best) throw new Error('No packing passed the exact checks. This is a bug in gltf-transform-pack.');
			return best === last?.found ? last.whole : ofAll(best);
		},
	};
}

function partOf(whole: Layout, items: number[]): Layout {
	const part = emptyLayout(items.length, whole.extent);
	items.forEach((item, k) => {
		poseIn(part, k).set(poseIn(whole, item));
		part.present[k] = whole.present[item];
	});
	return part;
}
