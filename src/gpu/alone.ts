// Only for the benchmark and the tests, to show what the chains reach by themselves.
import { noPacking } from '../api/errors.js';
import type { Packing } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Executor } from '../runtime/executor.js';
import type { Anytime } from '../runtime/supervise.js';

/** No entry of the package exports this. */
export const TRIALS = { isGpuAlone: false };

/** Stands in for the CPU's search. It packs the items' boxes once, and never ends, so it needs a time limit or a signal. */
export const boxesOnly = (problem: Problem, executor: Executor): Anytime<Packing> => ({
	fraction: 0,
	async run(onBest) {
		const { result: boxes } = await executor.run('boxLayout', problem, { work: 0, seed: 0 });
		const { result } = await executor.run('certifyBoxes', problem, boxes);
		if (!result) throw noPacking();
		onBest(result);
		return new Promise(() => {});
	},
});
