// The `aabb` method from start to end. See docs/paper.md.

import { spacingOf } from './anneal/schedule.js';
import type { ResolvedOptions } from './api/options.js';
import type { Effort, PackPaperRun } from './api/types.js';
import { vec3 } from './math/vector.js';
import type { Layout } from './model/layout.js';
import { optimiseBoxes } from './paper/optimise-boxes.js';
import { boxJobOf, chooseEntrants, solverLayout, uprightLayout } from './paper/problem-boxes.js';
import type { BoxResult } from './paper/types.js';
import { measureLayout } from './report/measure-layout.js';
import type { Run } from './search/run.js';
import type { ShapeUse } from './shapes/distinct-shapes.js';

/** Rounds of the exact stage. More close more of the slack between the boxes. */
const FINISH_ROUNDS: Record<Effort, number> = { fast: 2, normal: 3, best: 10 };
/** The share of a time limit, and of the progress bar, that Algorithm 1 gets. */
const DESCENT_SHARE = 0.5;
/** Between fixed walls, this share of the default method's time goes to repair, from this far into its cooling. */
const REPAIR = { share: 0.08, from: 0.7 };

export class PaperMethod {
	readonly outcome: PackPaperRun = { finished: false };
	/** The share of the work that is done. */
	fraction = 0;
	private isStopped = false;

	constructor(
		private readonly uses: readonly ShapeUse[],
		private readonly options: ResolvedOptions,
	) {}

	/** Ends Algorithm 1, which runs on the calling thread and would outlive the workers. */
	stop(): void {
		this.isStopped = true;
	}

	readonly method = async (run: Run): Promise<void> => {
		const { problem, pool } = run;
		const { seed, device, paperConstants, effort } = this.options;

		// 1. A packing of the items' boxes, in case the run is cut short. The worker makes it during step 2.
		const standIn = run.prove(pool.run('packBoxes', 0, 0, run.allow(0)));
		const entrants = chooseEntrants(problem);
		if (!entrants.length) {
			await standIn;
			this.outcome.finished = true;
			return;
		}

		// 2. Algorithm 1.
		const keptSeconds = (1 - DESCENT_SHARE) * run.secondsLeft;
		const descent = optimiseBoxes({
			...boxJobOf(problem, entrants),
			seed,
			device,
			constants: paperConstants,
			shouldStop: () => this.isStopped || (run.byClock && run.secondsLeft < keptSeconds),
			onProgress: (done) => {
				this.fraction = DESCENT_SHARE * done;
			},
		});
		const [result] = await Promise.all([descent, standIn]);
		const raw = uprightLayout(problem, entrants, result);

		// 3. The exact stage. The raw layout is measured first, so that it is reported even if time then runs out.
		this.outcome.raw = await this.describe(run, raw, result);
		const layout = await fitToWalls(run, solverLayout(problem, raw));
		const proven = await pool.run('finish', layout, FINISH_ROUNDS[effort], run.allow(0.7 * run.secondsLeft));
		if (!proven.packing) return;

		// The stand-in is often the smaller, but it is not what was asked for.
		this.outcome.finished = true;
		run.best = undefined;
		await run.prove(Promise.resolve(proven));
	};

	private async describe(
		{ problem, pool }: Run,
		raw: Layout,
		{ backend, trace }: BoxResult,
	): Promise<PackPaperRun['raw']> {
		const { tooClose, enclosed, floating } = await pool.run('inspect', raw);
		const exact = { intersections: tooClose.length + enclosed.length, floating: floating.length };
		const size = vec3((k) => (raw.extent[k] + 2 * problem.container.padding) * problem.unit);
		const metrics = measureLayout(problem, this.uses, raw, size, exact);
		return { backend, epochs: trace.loss.length, squeezes: trace.squeezes.length, metrics };
	}
}

/**
 * Open sides give way to the exact stage, and fixed ones do not. Between those, a short anneal on the true shapes
 * first brings in what overflows, parts the deep overlaps, and looks for places for the items that were left out.
 */
async function fitToWalls(run: Run, raw: Layout): Promise<Layout> {
	const { limits } = run.problem.container;
	if (!limits.some(Number.isFinite)) return raw;
	const layout = { ...raw, extent: vec3((k) => (limits[k] < Infinity ? limits[k] : raw.extent[k])) };
	const stretch = {
		layout,
		spacing: spacingOf(run.problem, layout),
		from: REPAIR.from,
		to: 1,
		deferred: 0,
		trusted: false,
		seeds: [run.nextSeed(0)],
	};
	return (await run.pool.run('anneal', stretch, run.allow(REPAIR.share * run.secondsLeft))).layout;
}
