import { isClosed } from '../model/container.js';
import type { Packing } from '../model/layout.js';
import { isComplete, standingValue } from '../model/objective.js';
import { isPlainRoom } from '../model/site.js';
import type { Executor } from '../runtime/executor.js';
import { unitWorkFor } from './allot.js';
import type { Brief } from './strategy.js';

const FILL_UP = {
	/** Of a step at level 0, for each try. */
	share: 0.15,
	/** The new items come to rest, which may open more room. It goes on for the work of this many tries. */
	tries: 5,
};

/** Puts absent items into the holes that a closed site still has. `steady` takes over if too much of `start` comes down. */
export async function fillUp(
	{ problem, seed }: Brief,
	start: Packing,
	steady: Packing | undefined,
	executor: Executor,
	onBest?: (best: Packing) => void,
): Promise<Packing> {
	const { site } = problem.container;
	if (!site || !isClosed(problem.container)) return start;
	const allowed = Math.max(1, FILL_UP.share * unitWorkFor(start.present.filter(Boolean).length));
	let best = start;
	// An item that does not stand is worth no place that another might have.
	if (start.unstable.length && !isComplete(problem, start)) {
		const { result } = await executor.run(
			'shakeDown',
			problem,
			start,
			Math.min(3 * allowed, executor.workLeft(1, 0) / 3),
		);
		if (result?.value) best = result;
		if (steady && steady.value > standingValue(problem, best)) best = steady;
		onBest?.(best);
	}
	for (
		let round = 0, failures = 0, spent = 0;
		spent < FILL_UP.tries * allowed * site.portion && !isComplete(problem, best) && executor.hasTime;
		round++
	) {
		const [before, work] = [best, Math.min(allowed, executor.workLeft(2, 0) / 4)];
		const tries = [0, 1].map((k) => executor.run('topUp', problem, before, work, (seed + 2 * round + k) % 2 ** 31));
		const outcomes = await Promise.all(tries);
		const results = outcomes.map(({ result }) => result);
		spent += Math.max(allowed / 2, outcomes[0].work + outcomes[1].work);
		for (const result of results) {
			if (
				result &&
				result.unstable.length <= before.unstable.length &&
				standingValue(problem, result) > standingValue(problem, best) * (1 + 1e-9)
			)
				best = result;
		}
		if (best !== before) onBest?.(best);
		else if (!results.some(Boolean) || ++failures > Number(!isPlainRoom(problem.container))) break;
	}
	return best;
}
