import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { measureRun } from '../../bench/measure-run.js';

test("a run's peak memory is its own, and not that of the program that measures it", () => {
	const folder = mkdtempSync(join(tmpdir(), 'pack-measure-'));
	onTestFinished(() => rmSync(folder, { recursive: true }));
	const [bin, stem] = [join(folder, 'bin.mjs'), join(folder, 'run')];
	const report = { items: [], unplaced: [], containers: [], metrics: {}, timings: {} };
	writeFileSync(`${stem}.report.json`, JSON.stringify(report));
	writeFileSync(bin, 'Buffer.alloc(100 * 2 ** 20, 1);');

	const held = Buffer.alloc(400 * 2 ** 20, 1);
	const { megabytes } = measureRun(bin, 'in.glb', stem, []).figures;
	expect(megabytes).toBeGreaterThan(100);
	expect(megabytes).toBeLessThan(held.length / 2 ** 20);
});
