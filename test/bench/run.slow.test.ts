import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NodeIO } from '@gltf-transform/core';
import { afterAll, describe, expect, it } from 'vitest';
import { savedRuns } from '../../bench/saved-runs.js';
import { BIN } from '../../fixtures/bin.js';
import { itemsToDocument } from '../../fixtures/document.js';
import { cuboid } from '../../fixtures/shapes/index.js';

const root = mkdtempSync(join(tmpdir(), 'bench-test-'));
afterAll(() => rmSync(root, { recursive: true }));

const tsx = (...args) => spawnSync(process.execPath, ['--import', 'tsx', ...args], { encoding: 'utf8' });

async function folderWithSlab(name, size = [1, 2, 3]) {
	mkdirSync(join(root, name), { recursive: true });
	await new NodeIO().write(join(root, name, 'slab.glb'), itemsToDocument([cuboid(size)]));
	return join(root, name);
}

/** A checkout whose command, like that of version 0.1.0, refuses `--support`. */
function oldBuild() {
	mkdirSync(join(root, 'old/dist/cli'), { recursive: true });
	const script = `if (process.argv.includes('--support')) process.exit(1);
		if (!process.argv.includes('--help')) import(${JSON.stringify(pathToFileURL(BIN))});`;
	writeFileSync(join(root, 'old/dist/cli/bin.js'), script);
	return join(root, 'old');
}

describe('the benchmark', () => {
	it('tabulates a folder, and goes on after a file that fails', async () => {
		const folder = await folderWithSlab('some-broken');
		writeFileSync(join(folder, 'broken.glb'), 'not glTF');
		const run = tsx('bench/run.ts', folder, '--seeds', '1', '--support', 'contact', '--container', '4,4,4');
		expect(run.status).toBe(1);
		expect(run.stdout).toMatch(/`broken` † .*failed/);
		expect(run.stdout).toMatch(/`slab` † .*\| +1 \| +64\.00 /);
	});

	it('runs two builds in turns, resumes, measures a changed case again, and writes the page', async () => {
		const [folder, out, docs] = [await folderWithSlab('models'), join(root, 'out'), join(root, 'docs')];
		const args = [folder, '--seeds', '1', '--time-limit', '0.5', '--against', oldBuild(), '--out', out, '--keep'];
		const measured = () =>
			[...tsx('bench/run.ts', ...args).stderr.matchAll(/slab\/0\.5s-(.*): [\d.]+ s/g)].map(([, run]) => run);
		const all = ['contact-seed0', 'stable-seed0', 'contact-seed0-against'];
		expect(measured()).toEqual(all);
		const kept = (file) => join(out, 'folder-models/slab', file);
		const ruleOf = (run) => JSON.parse(readFileSync(kept(`0.5s-${run}.report.json`), 'utf8')).options.support;
		expect(all.slice(0, 2).map(ruleOf)).toEqual(['contact', 'stable']);
		expect(['input.glb', '0.5s-stable-seed0.glb'].map(kept).every(existsSync)).toBe(true);

		rmSync(kept('0.5s-stable-seed0.run.json'));
		expect(measured()).toEqual(['stable-seed0']);
		await folderWithSlab('models', [2, 2, 3]);
		expect(measured()).toEqual(all);

		cpSync('docs/benchmarks.md', join(docs, 'benchmarks.md'));
		expect(tsx('bench/page/run.ts', out, '--docs', docs).stdout).toBe('benchmarks.md: wrote time\n');
		const [before, after] = ['docs', docs].map((at) =>
			readFileSync(join(at, 'benchmarks.md'), 'utf8').split(/<!-- \/?time -->/),
		);
		expect(after[1]).toMatch(/`slab` † +\| `contact` +\| +12\.00 /);
		expect([after[0], after[2]]).toEqual([before[0], before[2]]);
	});

	it.skipIf(process.platform === 'win32')('does not save a run that Ctrl-C cut short', async () => {
		const out = join(root, 'stopped');
		const args = [
			'records',
			'--cases',
			'octahedra-15',
			'--time-limit',
			'0.5,60',
			'--seeds',
			'1',
			'--support',
			'contact',
		];
		const child = spawn(process.execPath, ['--import', 'tsx', 'bench/run.ts', ...args, '--out', out], {
			detached: true,
		});
		const ended = once(child, 'exit');
		await new Promise((resolve) =>
			child.stderr.on('data', (text) => /0\.5s-contact/.test(text) && setTimeout(resolve, 1000)),
		);
		process.kill(-child.pid, 'SIGINT');
		await ended;
		expect(savedRuns(out).map((run) => run.budget)).toEqual(['0.5']);
	});
});
