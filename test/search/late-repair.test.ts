import { beforeEach, expect, test, vi } from 'vitest';
import { certify } from '../../src/legalize/certify.js';
import { compact } from '../../src/legalize/compact.js';
import { tasksFor, tickWhenRead } from './one-thread.js';
import { things } from './things.js';

vi.mock('../../src/legalize/certify.js', { spy: true });
vi.mock('../../src/legalize/compact.js', { spy: true });
vi.mock('../../src/search/refit.js', () => ({ refit: () => [] }));
beforeEach(() => vi.clearAllMocks());

/** The exact stage on a layout whose first item is said to lock once, and finds no other hole. */
async function finishWithLock(allowance) {
	const { problem, tasks } = await tasksFor(things(8));
	const layout = tasks.arrange(problem.container, 0, { work: 0, seed: 0 });
	vi.mocked(certify).mockReturnValueOnce({ locked: [0], enclosed: [], tooClose: [] });
	tickWhenRead(10);
	return tasks.finish(layout, 4, allowance).packing;
}

test('when the clock has run out, an item that locks goes to the end, and the rest of the layout is kept', async () => {
	const packing = await finishWithLock({ seconds: 0.001, byClock: true });
	expect(compact).toHaveBeenCalledOnce();
	expect(packing.present).not.toContain(0);
	expect(packing.loading.flatMap(({ items }) => items).toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test.each([
	['with time left', { seconds: 3600, byClock: true }],
	['by effort', { seconds: 0.001, byClock: false }],
])('%s, a lock gets another tightening', async (_, allowance) => {
	expect((await finishWithLock(allowance)).present).not.toContain(0);
	expect(compact).toHaveBeenCalledTimes(2);
});
