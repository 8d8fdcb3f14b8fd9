import { lossOf } from '../../model/objective.js';
import { anneal, leastAnnealingWork } from '../annealing-runs.js';
import type { Setting, Step, Strategy } from '../strategy.js';

/** For a closed container: anneals the best packing so far while items enter and leave, for the most value inside. */
export class Filling implements Strategy {
	loss = Infinity;
	readonly slope = 1;
	readonly leastWork: number;

	constructor(private readonly setting: Setting) {
		this.leastWork = leastAnnealingWork(setting);
	}

	async step(step: Step): Promise<void> {
		const { problem, boxes } = this.setting;
		const starts = [(await step.incumbent) ?? boxes];
		// Overlaps can hide a whole item too many, so only a proof tells what a run has reached.
		const { proofs } = await anneal(this.setting, step, { starts, from: 0, deferred: 0, work: step.work });
		const reached = [...starts, ...(await Promise.all(proofs))].map((layout) =>
			layout ? lossOf(problem, layout) : Infinity,
		);
		this.loss = Math.min(this.loss, ...reached);
	}
}
