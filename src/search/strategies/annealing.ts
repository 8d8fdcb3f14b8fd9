import { deferredShare, dueAt } from '../../anneal/deferral.js';
import type { Layout } from '../../model/layout.js';
import { lossOf } from '../../model/objective.js';
import { boxFillOf } from '../../model/problem.js';
import { anneal, leastAnnealingWork, runCount, teamSizeOf } from '../annealing-runs.js';
import { isHurried } from '../pacing.js';
import type { Setting, Step, Strategy } from '../strategy.js';

/** The share of a run's work for the cuboid packing that it starts from. */
const START_SHARE = 0.03;
/** A rough start has no order worth keeping, so up to this many times as many items join late. */
const ROUGH_DEFERRAL = 3;
/**
 * What it gains lies in the empty part of the items' boxes, or in more room between them than is `usual`, where boxes may
 * tilt. With this much `emptiness`, it has its full slope.
 */
const SLOPE = { emptiness: 0.55, usual: 0.2, least: 0.15 };

/** The whole schedule, from a packing of the large items' boxes. The small items join on the way. */
export class Annealing implements Strategy {
	loss = Infinity;
	readonly slope: number;
	readonly leastWork: number;
	private readonly elite: { layout: Layout | undefined } = { layout: undefined };

	constructor(private readonly setting: Setting) {
		const { problem, boxes } = setting;
		const emptiness = Math.max(1 - boxFillOf(problem), 1 - 1 / lossOf(problem, boxes) - SLOPE.usual || 0);
		this.slope = Math.max(SLOPE.least, Math.min(1, emptiness / SLOPE.emptiness));
		this.leastWork = leastAnnealingWork(setting);
	}

	async step(step: Step): Promise<void> {
		const { problem, stacks, verifyWork } = this.setting;
		const { executor, random } = step;
		const [count, team] = [runCount(problem, step.work), teamSizeOf(problem)];
		const runWork = Math.min(step.work / count, executor.workLeft(team, verifyWork) / team);
		const isRough = isHurried(executor);
		const forRough = isRough ? ROUGH_DEFERRAL * (runWork - this.leastWork / 2) : 0;
		const deferred = deferredShare(problem, Math.max(runWork, forRough));
		const items = dueAt(problem, deferred, 0);
		const orders = Array.from({ length: count }, () => random.below(2 ** 31));
		const order = { work: START_SHARE * runWork, items, stacks, isRough };
		const packed = await Promise.all(orders.map((seed) => executor.run('boxLayout', problem, { ...order, seed })));
		const starts = packed.map(({ result }) => result).sort((a, b) => lossOf(problem, a) - lossOf(problem, b));
		const { loss } = await anneal(this.setting, step, {
			starts,
			from: 0,
			deferred,
			elite: problem.container.site ? undefined : this.elite,
			work: (1 - START_SHARE) * step.work,
		});
		// A very short run may have done better only by hardly leaving its start, which says nothing of a longer one.
		this.loss = loss;
	}
}
