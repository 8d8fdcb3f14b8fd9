import { onTestFinished, vi } from 'vitest';
import { loadScene } from '../../bench/kernels/load-scene.js';
import { compileKernels } from '../../src/kernels/compile.js';
import { Tasks } from '../../src/runtime/tasks.js';

/** A worker's tasks on this thread, where mocks reach them. */
export async function tasksFor(items) {
	const { problem } = (await loadScene(items, { effort: 'fast' })).scene;
	const tasks = new Tasks();
	await tasks.boot(await compileKernels());
	tasks.load(problem);
	return { problem, tasks };
}

/** A clock that ticks when it is read makes a run the same on any machine. */
export function tickWhenRead(milliseconds) {
	let now = 0;
	const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += milliseconds));
	onTestFinished(() => clock.mockRestore());
}
