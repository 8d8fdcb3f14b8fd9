import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { afterAll, describe, expect, it } from 'vitest';
import { parseBenchArguments } from '../../bench/arguments.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { cuboid } from '../../fixtures/shapes/index.js';

const folder = mkdtempSync(join(tmpdir(), 'bench-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('the benchmark', () => {
	it('keeps its own flags and passes on the rest', () => {
		const args = ['models', '--time-limit', '5', '--seeds', '4,7', '--allow-interlock', '--cases=gear'];
		expect(parseBenchArguments(args)).toMatchObject({
			folder: 'models',
			seeds: [4, 7],
			cases: /gear/,
			passedOn: ['--time-limit', '5', '--allow-interlock'],
		});
		expect(parseBenchArguments([])).toMatchObject({ folder: undefined, seeds: [0, 1, 2] });
		expect(() => parseBenchArguments(['--seeds', '0'])).toThrow(/count or a list/);
	});

	it('tabulates a folder, and goes on after a file that fails', async () => {
		writeFileSync(join(folder, 'broken.glb'), 'not glTF');
		await new NodeIO().write(join(folder, 'slab.glb'), itemsToDocument([cuboid([1, 2, 3])]));
		const [out, json] = [join(folder, 'out'), join(folder, 'runs.json')];
		const args = [folder, '--seeds', '1', '--out', out, '--json', json, '--container', '4,4,4'];
		const run = spawnSync(process.execPath, ['--import', 'tsx', 'bench/run.ts', ...args], { encoding: 'utf8' });
		expect(run.status).toBe(1);
		expect(run.stdout).toMatch(/broken +\| +failed/);
		expect(run.stdout).toMatch(/slab +\| +1 \| +64\.000/);
		expect(JSON.parse(readFileSync(json, 'utf8')).runs[1].megabytes).toBeGreaterThan(10);
		expect(existsSync(join(out, 'slab.0.glb'))).toBe(true);
	});
});
