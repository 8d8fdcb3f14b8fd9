import type { Layout } from '../../model/layout.js';
import { lossOf } from '../../model/objective.js';
import { anneal, leastAnnealingWork } from '../annealing-runs.js';
import type { Setting, Step, Strategy } from '../strategy.js';

/** A layout keeps its order if annealing begins at this point of the schedule. It then gains less from more work. */
export const REHEAT = { from: 0.6, slope: 0.3 };

/** Improves a layout that is good already, such as a packed input. */
export class Reheat implements Strategy {
	loss: number;
	readonly slope = REHEAT.slope;
	readonly leastWork: number;

	constructor(
		private readonly setting: Setting,
		private readonly start: Layout,
	) {
		this.loss = lossOf(setting.problem, start);
		this.leastWork = leastAnnealingWork(setting);
	}

	async step(step: Step): Promise<void> {
		const annealing = { starts: [this.start], from: REHEAT.from, deferred: 0, work: step.work };
		this.loss = Math.min(this.loss, (await anneal(this.setting, step, annealing)).loss);
	}
}
