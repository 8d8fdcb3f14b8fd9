import { deferredShare, dueAt } from '../../anneal/deferral.js';
import type { Layout } from '../../model/layout.js';
import { lossOf } from '../../model/objective.js';
import { anneal, leastAnnealingWork, runCount } from '../annealing-runs.js';
import type { Setting, Step, Strategy } from '../strategy.js';

/** The whole schedule, from a packing of the large items' boxes. The small items join on the way. */
export class Annealing implements Strategy {
	loss = Infinity;
	/** Of its last step. It may have overlaps. */
	best: Layout | undefined;
	readonly slope = 1;
	readonly leastWork: number;

	constructor(private readonly setting: Setting) {
		this.leastWork = leastAnnealingWork(setting);
	}

	async step(step: Step): Promise<void> {
		const { problem, stacks, verifyWork } = this.setting;
		const { executor, random } = step;
		const count = runCount(problem, step.work);
		const runWork = Math.min(step.work / count, executor.workLeft(2, verifyWork) / 2);
		const deferred = deferredShare(problem, Math.max(0, runWork - this.leastWork / 2));
		const items = dueAt(problem, deferred, 0);
		const orders = Array.from({ length: count }, () => random.below(2 ** 31));
		const packed = await Promise.all(
			orders.map((seed) => executor.run('boxLayout', problem, { work: 0, seed, items, stacks, isRough: true })),
		);
		const starts = packed.map(({ result }) => result).sort((a, b) => lossOf(problem, a) - lossOf(problem, b));
		const { loss, best } = await anneal(this.setting, step, {
			starts,
			from: 0,
			deferred,
			work: step.work,
		});
		// A very short run may have done better only by hardly leaving its start, which says nothing of a longer one.
		this.loss = loss;
		this.best = best;
	}
}
