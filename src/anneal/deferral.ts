// Large items are arranged first, and smaller ones join during the run. Small items mostly end up in gaps, and while
// they are away the large ones move more freely and each move costs less.
import { boxFillOf, bulkOf, bySize, type Problem } from '../model/problem.js';
import { ANNEAL_CONFIG } from './config.js';

export const DEFERRAL = {
	/** The most of the items' volume that joins late. */
	most: 0.3,
	/** The work that a run needs for each item that joins late, among nearly empty boxes and among full ones, which leave no holes. */
	work: { hollow: 0.002, solid: 0.18 },
	/** And this much more for each of all items, as holes are sought in the whole container. */
	workPerItem: 5e-5,
};

const bulkOfAll = ({ items }: Problem, some: number[]): number =>
	some.reduce((sum, item) => sum + bulkOf(items[item]), 0);

/** The share of the volume to leave out at first, in a run of this much work. */
export function deferredShare(problem: Problem, work: number): number {
	const order = bySize(problem);
	const bulk = bulkOfAll(problem, order);
	const fill = boxFillOf(problem);
	const { hollow, solid } = DEFERRAL.work;
	const each = hollow + (solid - hollow) * fill * fill * fill + DEFERRAL.workPerItem * order.length;
	const count = Math.floor(work / each);
	return Math.min(DEFERRAL.most, bulkOfAll(problem, order.slice(Math.max(1, order.length - count))) / bulk);
}

/** The items that should be in the layout at this point of a run, largest first. */
export function dueAt(problem: Problem, deferred: number, progress: number): number[] {
	const order = bySize(problem);
	const left = Math.max(0, 1 - progress / ANNEAL_CONFIG.allInBy);
	if (deferred * left === 0) return order;
	let bulk = (1 - deferred * left * left * left) * bulkOfAll(problem, order);
	return order.filter((item) => {
		const isDue = bulk > 0;
		bulk -= bulkOf(problem.items[item]);
		return isDue;
	});
}
