import type { PackLayout } from './api/types.js';
import type { Job, Solution, Watch } from './job.js';
import { stateProblem } from './model/problem.js';
import { PaperMethod } from './paper-method.js';
import { figuresOf } from './report/figures.js';
import { measureLayout, NO_FAULTS } from './report/measure-layout.js';
import { toScene } from './report/to-scene.js';
import { Run } from './search/run.js';
import { search } from './search/search.js';
import { supervise } from './supervise.js';

/** Packs into the one container that the options describe. */
export async function packContainer(job: Job, watch: Watch): Promise<Solution> {
	const { pool, shapes, uses, rules, options, startedAt } = job;
	const problem = stateProblem(shapes, uses, rules, options);
	await pool.runOnAll('load', problem);

	const paper = options.method === 'aabb' ? new PaperMethod(uses, options, watch.signal) : undefined;
	const run = new Run(pool, problem, options, startedAt);
	let best: PackLayout | undefined;
	const interrupted = await supervise(run, paper?.method ?? search, watch.signal, (isNewBest) => {
		paper?.checkTime(run);
		if (isNewBest && run.best) best = toScene(problem, uses, options, run.best);
		watch.report(Math.max(run.fraction, paper?.fraction ?? 0), best);
	}).finally(() => paper?.stop());
	if (!best || !run.best) throw new Error('No packing passed the exact checks. This is a bug in gltf-transform-pack.');

	const [container] = best.containers;
	return {
		...best,
		containers: [{ ...container, ...figuresOf(job, container, best.poses) }],
		metrics: measureLayout(problem, uses, run.best, container.size, NO_FAULTS),
		...(paper && { paper: { ...paper.outcome } }),
		interrupted,
	};
}
