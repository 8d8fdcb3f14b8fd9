import { expect, test } from 'vitest';
import { cup } from '../../fixtures/shapes/index.js';
import { ownCrew } from '../../src/runtime/tasks.js';
import { smallestContainer } from '../../src/search/cooling.js';
import { Run } from '../../src/search/run.js';
import { tasksFor, tickWhenRead } from './one-thread.js';
import { things } from './things.js';

/** Cools once in two lanes on this thread, and lists the tasks. */
async function cooled(timeLimit) {
	const { problem, tasks } = await tasksFor([...things(), cup({ segments: 10 })]);
	tickWhenRead(0.5);
	const names = [];
	const crew = ownCrew(tasks);
	const logged = { size: 2, run: (name, ...args) => names.push(name) && crew.run(name, ...args) };
	const run = new Run(logged, problem, { effort: 'fast', seed: 0, timeLimit }, performance.now());
	const packings = await smallestContainer(run, problem.container, 0.3);
	return { run, names, packings };
}

test('by the clock, one of two lanes begins the exact stage an epoch early', async () => {
	const { run, names, packings } = await cooled(3600);
	expect(names.slice(-4)).toEqual(['anneal', 'finish', 'anneal', 'finish']);
	expect(run.best.present).not.toContain(0);
	expect(run.best.extent).toBeOneOf(packings.map(({ extent }) => extent));
	expect(run.deservesGrace).toBe(false);
});

test('by effort, both lanes cool to the end', async () => {
	expect((await cooled(undefined)).names.slice(-4)).toEqual(['anneal', 'anneal', 'finish', 'finish']);
});
