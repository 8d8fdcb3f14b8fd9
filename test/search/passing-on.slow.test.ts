import { expect, test, vi } from 'vitest';
import { convex } from '../../fixtures/sets.js';
import { joinSections } from '../../src/decompose/sections.js';
import { ownCrew } from '../../src/runtime/tasks.js';
import { PLAN } from '../../src/search/plan.js';
import { Run } from '../../src/search/run.js';
import { search } from '../../src/search/search.js';
import { copies } from '../oracle.js';
import { tasksFor } from './one-thread.js';

// Real locks need sections of hundreds. Here each section's first item is said to lock, and finds no other hole.
vi.mock('../../src/legalize/certify.js', async (original) => {
	const real = await original();
	const locks = (scene, layout) => scene.problem.mayPassOn && layout.present[0];
	const rejection = { locked: [0], enclosed: [], tooClose: [] };
	return { ...real, certify: (scene, layout) => (locks(scene, layout) ? rejection : real.certify(scene, layout)) };
});
vi.mock('../../src/search/refit.js', () => ({ refit: () => [] }));
vi.mock('../../src/decompose/sections.js', { spy: true });
Object.assign(PLAN, { mostInSection: 12, fewestInSection: 8 });

test('items that lock join the next wave of sections, and at last a section of their own', async () => {
	const items = convex(6).flatMap((item) => copies(8, item));
	const { problem, tasks } = await tasksFor(items);
	const run = new Run(ownCrew(tasks), problem, { effort: 'normal', seed: 0 }, 0, 2);
	const offer = vi.spyOn(run, 'offer');
	await search(run);

	const [, { members }] = vi.mocked(joinSections).mock.lastCall;
	expect(members.map(({ length }) => length)).toEqual([12, 12, 13, 13, 2]);
	expect([members[2][12], members[3][12], ...members[4]]).toEqual(members.slice(0, 4).map(([first]) => first));

	// Only a layout that passed the checks on all items together is offered.
	const [joined] = offer.mock.lastCall;
	const loaded = joined.loading.flatMap((step) => step.items);
	expect(joined.present).not.toContain(0);
	expect(loaded.toSorted((a, b) => a - b)).toEqual([...items.keys()]);
	expect(new Set(loaded.slice(-2))).toEqual(new Set(members[4]));
});
