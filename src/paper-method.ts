// The `aabb` method from start to end. See docs/paper.md.

import { spacingOf } from './anneal/schedule.js';
import type { ResolvedOptions } from './api/options.js';
import type { Effort, PackPaperRun } from './api/types.js';
import { vec3 } from './math/vector.js';
import { isBetter, type Layout, type Packing } from './model/layout.js';
import { optimiseBoxes } from './paper/optimise-boxes.js';
import { boxJobOf, chooseEntrants, type Entrant, solverLayout, uprightLayout } from './paper/problem-boxes.js';
import { isAcceptable } from './paper/reserve.js';
import type { BoxResult } from './paper/types.js';
import { measureLayout } from './report/measure-layout.js';
import type { Run } from './search/run.js';
import type { ShapeUse } from './shapes/distinct-shapes.js';

/** Rounds of the exact stage. More close more of the slack between the boxes. */
const FINISH_ROUNDS: Record<Effort, number> = { fast: 2, normal: 3, best: 10 };
/** The share of a time limit, and of the progress bar, that Algorithm 1 gets. */
const DESCENT_SHARE = 0.5;
/** The share of the time left after it that the exact stage gets. */
const FINISH_SHARE = 0.7;
/** Between fixed walls, this share of the default method's time goes to repair, from this far into its cooling. */
const REPAIR = { share: 0.08, from: 0.7 };

export class PaperMethod {
	readonly outcome: PackPaperRun = { finished: false };
	/** The share of the work that is done. */
	fraction = 0;
	private isStopped = false;
	/** A plain packing of the items' boxes. It is shown only if it is the result, so that no result follows a better one. */
	private reserve: Packing | undefined;

	constructor(
		private readonly uses: readonly ShapeUse[],
		private readonly options: ResolvedOptions,
		private readonly signal: AbortSignal | undefined,
	) {}

	/** Ends Algorithm 1, which runs on the calling thread and would outlive the workers. */
	stop(): void {
		this.isStopped = true;
	}

	/** A run that is cut short needs a result at once, and gets the reserve. */
	checkTime(run: Run): void {
		if (!this.reserve || run.best || !(this.signal?.aborted || run.isOverdue)) return;
		this.stop();
		run.offer(this.reserve);
	}

	readonly method = async (run: Run): Promise<void> => {
		// The worker makes the reserve while this thread runs Algorithm 1.
		const reserved = run.pool.run('packBoxes', 0, 0, run.allow(0)).then(({ packing }) => {
			this.reserve = packing;
			this.checkTime(run);
		});
		const entrants = chooseEntrants(run.problem);
		const [finished] = await Promise.all([entrants.length ? this.solve(run, entrants) : undefined, reserved]);
		if (this.isStopped) return;

		const accepted = finished && (!this.reserve || isAcceptable(finished, this.reserve)) ? finished : undefined;
		this.outcome.finished = accepted !== undefined || !entrants.length;
		const result = accepted ?? this.reserve;
		if (result) run.offer(result);
	};

	/** Algorithm 1, and then the exact stage. Undefined if the layout could not be made exact. */
	private async solve(run: Run, entrants: readonly Entrant[]): Promise<Packing | undefined> {
		const { problem, pool } = run;
		const { seed, device, paperConstants, effort } = this.options;
		const keptSeconds = (1 - DESCENT_SHARE) * run.secondsLeft;
		const result = await optimiseBoxes({
			...boxJobOf(problem, entrants),
			seed,
			device,
			constants: paperConstants,
			shouldStop: () => this.isStopped || (run.byClock && run.secondsLeft < keptSeconds),
			onProgress: (done) => {
				this.fraction = DESCENT_SHARE * done;
			},
		});
		if (this.isStopped) return undefined;
		const raw = uprightLayout(problem, entrants, result);

		// The raw layout is measured first, so that it is reported even if time then runs out.
		this.outcome.raw = await this.describe(run, raw, result);
		const finish = async (layout: Layout, share: number): Promise<Packing | undefined> =>
			(await pool.run('finish', layout, FINISH_ROUNDS[effort], run.allow(share * run.secondsLeft))).packing;
		const layout = solverLayout(problem, raw);
		if (!problem.container.limits.some(Number.isFinite)) return finish(layout, FINISH_SHARE);

		// The repair rescues a layout that is far from fitting, and can spoil one that nearly fits, so both are tried.
		const direct = await finish(layout, FINISH_SHARE / 2);
		const repaired = await finish(await fitToWalls(run, layout), FINISH_SHARE);
		return repaired && isBetter(repaired, direct) ? repaired : direct;
	}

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
 * brings in what overflows, parts the deep overlaps, and looks for places for the items that were left out.
 */
async function fitToWalls(run: Run, raw: Layout): Promise<Layout> {
	const { limits } = run.problem.container;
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
