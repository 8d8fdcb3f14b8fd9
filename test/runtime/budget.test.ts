import { expect, onTestFinished, test, vi } from 'vitest';
import { Budget } from '../../src/runtime/budget.js';
import { Executor } from '../../src/runtime/executor.js';

test('the time that is kept for later is a share of the limit, however slow the first tasks were', () => {
	const now = vi.spyOn(performance, 'now').mockReturnValue(0);
	onTestFinished(() => now.mockRestore());
	const budget = new Budget({ effort: 'normal', timeLimit: 100 });
	const whole = Executor.forCall({ size: 1 }, 1, budget, () => {});
	const searching = whole.keepingTime(0.1);
	budget.count({ work: 0.001, seconds: 1 });
	const pace = whole.workLeft(1, 0) / 100;
	expect(pace).toBeLessThan(0.1);
	expect([searching.hasTime, searching.workLeft(1, 0)]).toEqual([true, expect.closeTo(90 * pace, 9)]);
	now.mockReturnValue(95_000);
	expect([searching.hasTime, whole.hasTime, whole.workLeft(1, 0)]).toEqual([false, true, expect.closeTo(5 * pace, 9)]);
});

test('the pace is that of the recent tasks, and not that of code which is still being compiled', () => {
	const now = vi.spyOn(performance, 'now').mockReturnValue(0);
	onTestFinished(() => now.mockRestore());
	const budget = new Budget({ effort: 'normal', timeLimit: 1 });
	budget.count({ work: 0.01, seconds: 0.3 }, 'boxLayout');
	expect(budget.workLeft).toBe(1);
	for (let task = 0; task < 20; task++) budget.count({ work: 2, seconds: 1 });
	for (let task = 0; task < 20; task++) budget.count({ work: 0.5, seconds: 1 });
	expect(budget.workLeft).toBeCloseTo(0.5, 2);
});
