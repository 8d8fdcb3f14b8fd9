import { isClosed } from '../../model/container.js';
import { lossOf } from '../../model/objective.js';
import { anneal, leastAnnealingWork } from '../annealing-runs.js';
import type { Setting, Step, Strategy } from '../strategy.js';
import { REHEAT } from './reheat.js';

/** Of a step's work. The rest is for annealing. */
const BOX_SHARE = 0.7;

/** Packs the items' boxes, and the boxes of stacks of copies, and then lets the true shapes close the gaps. */
export class Cuboids implements Strategy {
	loss: number;
	readonly slope = REHEAT.slope;
	readonly leastWork: number;

	constructor(private readonly setting: Setting) {
		this.loss = lossOf(setting.problem, setting.boxes);
		this.leastWork = 0.02 + 2 * setting.verifyWork;
	}

	async step(step: Step): Promise<void> {
		const { problem, stacks, verifyWork } = this.setting;
		const { executor, random } = step;
		const isAnnealed = !isClosed(problem.container) && (1 - BOX_SHARE) * step.work >= leastAnnealingWork(this.setting);
		const allowed = (isAnnealed ? BOX_SHARE : 1) * step.work;
		const work = Math.min(allowed, executor.workLeft(2, 2 * verifyWork)) / 2;
		const orders = [0, 1].map(() => ({ work, seed: random.below(2 ** 31), stacks }));
		const packed = await Promise.all(orders.map((order) => executor.run('boxLayout', problem, order)));
		const starts = packed.map(({ result }) => result).sort((a, b) => lossOf(problem, a) - lossOf(problem, b));
		const loss = lossOf(problem, starts[0]);
		if (loss < step.record)
			step.submit(executor.run('certify', problem, starts[0]).then(({ result }) => result.packing));
		this.loss = Math.min(this.loss, loss);
		if (!isAnnealed) return;

		const rest = step.work - allowed;
		const annealed = await anneal(this.setting, step, { starts, from: REHEAT.from, deferred: 0, work: rest });
		this.loss = Math.min(this.loss, annealed.loss);
		// The fields hold thin shells farther apart than a stack does, so exact contacts alone may do better.
		if (stacks.length && loss < annealed.loss && loss <= step.record) {
			step.submit(executor.run('legalize', problem, starts[0], rest).then(({ result }) => result));
		}
	}
}
