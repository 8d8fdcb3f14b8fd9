import type { UnplacedItem } from '../api/types.js';
import { isClosed } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Executor } from '../runtime/executor.js';

/** The items that find no place on a closed site even alone, or no way in. A kind that is in the layout is none. */
export async function misfitsOf(
	problem: Problem,
	layout: Pick<Layout, 'present'>,
	executor: Executor,
): Promise<Set<number>> {
	const { items, container } = problem;
	if (!container.site || !isClosed(container)) return new Set();
	const placed = new Set(items.flatMap(({ kind }, item) => (layout.present[item] ? kind : [])));
	const doubtful = [...items.keys()].filter((item) => !placed.has(items[item].kind));
	return new Set(doubtful.length ? (await executor.run('findMisfits', problem, doubtful)).result : []);
}

/** A vessel's box may hold an item that its walls or its mouth do not. That is looked into if there is time. */
export async function withMisfitReasons(
	problem: Problem,
	layout: Layout,
	unplaced: UnplacedItem[],
	executor: Executor,
): Promise<UnplacedItem[]> {
	if (!unplaced.some(({ reason }) => reason === 'no-room') || !executor.hasTime) return unplaced;
	const misfits = await misfitsOf(problem, layout, executor);
	return unplaced.map(({ item, reason }) => ({
		item,
		reason: reason === 'no-room' && misfits.has(item) ? 'too-large' : reason,
	}));
}
