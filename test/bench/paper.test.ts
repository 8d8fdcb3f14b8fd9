import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as tf from '@tensorflow/tfjs';
import { expect, test, vi } from 'vitest';
import { table } from '../../bench/markdown.js';
import { convergencePlot } from '../../bench/paper/convergence.js';
import { RAW, rawMethod } from '../../bench/paper/methods.js';
import { loopPairLosses } from '../../bench/paper/pair-loop.js';
import { countFloating, drawSample, measure } from '../../bench/paper/sample.js';
import { beside, median, spread } from '../../bench/paper/tables.js';
import { Trials } from '../../bench/paper/trials.js';
import { boxOf } from '../../src/geometry/bounds.js';
import { IDENTITY } from '../../src/math/quaternion.js';
import { expectSameObjective } from '../paper/agreement.js';

test("the raw density of 100 gears is within 5 points of the paper's 20.2%", async () => {
	expect((await RAW.run(drawSample('gear', 100, 0))).tightDensity).toBeGreaterThan(0.152);
});

test('turning gravity off multiplies the floating count', async () => {
	const sample = drawSample('gear', 60, 0);
	const weightless = rawMethod('weightless', { constants: { gravityQuadratic: 0, gravityLinear: 0 } });
	const { floating } = await RAW.run(sample);
	expect((await weightless.run(sample)).floating).toBeGreaterThan(3 * Math.max(1, floating));
});

test('the per-pair loop computes the same losses and gradient as the broadcast', async () => {
	await tf.setBackend('cpu');
	await expectSameObjective(tf, 1e-5, loopPairLosses);
});

test('an item floats when it is over 0.05 above the ground and every box beneath it', () => {
	const cube = (x, y) => ({ low: [x, y, 0], high: [x + 1, y + 1, 1] });
	expect(countFloating([cube(0, 0.04), cube(0.5, 1.08), cube(0, 2.14), cube(2, 1.04), cube(4, 0.06)])).toBe(3);
});

test('meshes intersect when they share volume, not when they touch', () => {
	const sample = drawSample('block', 2, 0);
	const [first, second] = sample.hulls.map(({ points }) => boxOf(points));
	const intersections = (depth) => {
		const translation = [first.high[0] - second.low[0] - depth, 0, 0];
		const poses = [[0, 0, 0], translation].map((move) => ({ rotation: IDENTITY, translation: move }));
		return measure(sample, poses, [2, 1, 1]).intersections;
	};
	expect([0, 0.1].map(intersections)).toEqual([0, 1]);
});

test('runs are made once, and again in a later command unless they are reused', async ({ onTestFinished }) => {
	const folder = mkdtempSync(join(tmpdir(), 'paper-'));
	onTestFinished(() => rmSync(folder, { recursive: true }));
	const method = { name: 'seeds', run: vi.fn(async ({ seed }) => ({ seed })) };
	const calls = [];
	for (const reuse of [false, true, false]) {
		const trials = new Trials({ counts: [1], seeds: [3, 4], folder, reuse });
		await trials.of(method, 'gear', 1);
		expect(await trials.of(method, 'gear', 1)).toEqual([{ seed: 3 }, { seed: 4 }]);
		calls.push(method.run.mock.calls.length);
	}
	expect(calls).toEqual([2, 2, 4]);
});

test('tables show the mean, the deviation and the published figure', () => {
	const runs = [1, 2, 6].map((volume) => ({ volume }));
	const row = { Volume: beside(spread(runs, 'volume', 2), 4), Median: median(runs, 'volume') };
	expect(table([row])).toBe('| Volume | Median |\n| --- | --- |\n| 3.00 ± 2.65 (4.0) | 2 |');
});

test('the plot marks each squeeze in both panels, and steps the volume down at it', () => {
	const squeezes = [{ epoch: 2, size: [1, 1, 5] }];
	const svg = convergencePlot({ loss: [100, 10, 1], startSize: [2, 1, 5], squeezes, end: 'epochs' });
	expect(svg.match(/M240.0 0V220/g)).toHaveLength(2);
	expect(svg).toContain('M120.0 0.0 240.0 110.0 360.0 220.0');
	expect(svg).toContain('M120.0 0.0 240.0 110.0 360.0 110.0');
});
