// The `aabb` method from start to end. See docs/paper.md.
import { startChain } from '../anneal/chain.js';
import { noPacking } from '../api/errors.js';
import type { Effort, PackPaperRun } from '../api/types.js';
import { Random } from '../math/random.js';
import { vec3 } from '../math/vector.js';
import { openAxes, withFixedSides } from '../model/container.js';
import type { Layout, Packing } from '../model/layout.js';
import { isBetter } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import type { Job } from '../model/state-problem.js';
import { measureLayout } from '../report/measure-layout.js';
import type { Executor } from '../runtime/executor.js';
import type { Anytime } from '../runtime/supervise.js';
import { optimiseBoxes } from './optimise-boxes.js';
import { boxJobOf, chooseEntrants, type Entrant, solverLayout, uprightLayout } from './problem-boxes.js';
import { isAcceptable } from './reserve.js';
import type { BoxResult } from './types.js';

/** For each item, the work of compaction and of repair. More closes more of the slack between the boxes. */
const WORK_PER_ITEM: Record<Effort, number> = { fast: 0.002, normal: 0.01, best: 0.04 };
/** The share of a time limit, and of the progress bar, that Algorithm 1 gets. */
const DESCENT_SHARE = 0.5;
/** Between fixed walls, a repair anneals from this point of the schedule. */
const REPAIR_FROM = 0.7;

export class PaperMethod implements Anytime<Packing> {
	readonly outcome: PackPaperRun = { finished: false };
	fraction = 0;
	/** Ends Algorithm 1, which runs on the calling thread and would outlive the call. */
	private isStopped = false;
	/** A plain packing of the items' boxes. It is shown only if it is the result, so that no result follows a better one. */
	private reserve: Packing | undefined;
	private onBest: ((best: Packing) => void) | undefined;

	constructor(
		private readonly job: Job,
		private readonly problem: Problem,
		private readonly executor: Executor,
	) {
		executor.onCancel(() => {
			this.isStopped = true;
		});
	}

	/** A run that is cut short needs a result at once, and gets the reserve. */
	hurry(): void {
		if (!this.reserve) return;
		this.isStopped = true;
		this.onBest?.(this.reserve);
	}

	async run(onBest: (best: Packing) => void): Promise<Packing> {
		this.onBest = onBest;
		const entrants = chooseEntrants(this.problem);
		// A worker makes the reserve while this thread runs Algorithm 1.
		const [reserve, finished] = await Promise.all([
			this.packBoxes(),
			entrants.length ? this.solve(entrants) : undefined,
		]);
		const accepted = finished && (!reserve || isAcceptable(finished, reserve)) ? finished : undefined;
		this.outcome.finished = accepted !== undefined || !entrants.length;
		const result = accepted ?? reserve;
		if (!result) throw noPacking();
		return result;
	}

	private async packBoxes(): Promise<Packing | undefined> {
		const { problem, executor } = this;
		const { result: boxes } = await executor.run('boxLayout', problem, { work: 0, seed: 0 });
		this.reserve = (await executor.run('certifyBoxes', problem, boxes)).result;
		return this.reserve;
	}

	/** Algorithm 1, and then legalisation. Undefined if the layout could not be made exact. */
	private async solve(entrants: readonly Entrant[]): Promise<Packing | undefined> {
		const { job, problem, executor } = this;
		const { seed, device, paperConstants, effort } = job.options;
		const keptSeconds = (1 - DESCENT_SHARE) * executor.budget.secondsLeft;
		const result = await optimiseBoxes({
			...boxJobOf(job, problem, entrants),
			seed,
			device,
			constants: paperConstants,
			shouldStop: () => this.isStopped || executor.budget.secondsLeft < keptSeconds,
			onProgress: (done) => {
				this.fraction = DESCENT_SHARE * done;
			},
		});
		if (this.isStopped) return undefined;
		const raw = uprightLayout(problem, entrants, result);

		// The raw layout is measured first, so that it is reported even if time then runs out.
		this.outcome.raw = await this.describe(raw, result);
		const work = Math.min(WORK_PER_ITEM[effort] * problem.items.length, executor.workLeft(1, 0) / 4);
		const legalize = async (layout: Layout): Promise<Packing | undefined> =>
			(await executor.run('legalize', problem, layout, work)).result;
		const layout = solverLayout(problem, raw);
		if (openAxes(problem.container).length === 3) return legalize(layout);

		// Fixed sides do not give way. A short anneal on the true shapes brings in what overflows and what was left out.
		// It rescues a layout that is far from fitting, and can spoil one that nearly fits, so both are tried.
		const start = startChain({ ...layout, extent: withFixedSides(problem.container, layout.extent) });
		const repair = executor.run('annealEpoch', problem, start, {
			from: REPAIR_FROM,
			to: 1,
			work,
			seed: new Random(seed).below(0x7fffffff),
		});
		const [direct, repaired] = await Promise.all([
			legalize(layout),
			repair.then(({ result }) => legalize(result.layout)),
		]);
		return repaired && isBetter(problem, repaired, direct) ? repaired : direct;
	}

	private async describe(raw: Layout, { backend, trace }: BoxResult): Promise<PackPaperRun['raw']> {
		const { job, problem, executor } = this;
		const { tooClose, enclosed, floating } = (await executor.run('inspect', problem, raw)).result;
		const exact = { intersections: tooClose.length + enclosed.length, floating: floating.length };
		const size = vec3((k) => (raw.extent[k] + 2 * problem.container.padding) * problem.unit);
		const metrics = measureLayout(job, problem, raw, size, exact);
		return { backend, epochs: trace.loss.length, squeezes: trace.squeezes.length, metrics };
	}
}
