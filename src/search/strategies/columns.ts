import { lossOf } from '../../model/objective.js';
import type { Setting, Step, Strategy } from '../strategy.js';

/** For a box whose walls hold nothing: stacks of copies, side by side. One try is all that it needs. */
export class Columns implements Strategy {
	loss = Infinity;
	readonly slope = 1;
	leastWork = 0;

	constructor(private readonly setting: Setting) {}

	async step({ executor, submit }: Step): Promise<void> {
		const { problem, seed } = this.setting;
		this.leastWork = Infinity;
		const { result } = await executor.run('packColumns', problem, seed);
		submit(Promise.resolve(result));
		if (result) this.loss = lossOf(problem, result);
	}
}
