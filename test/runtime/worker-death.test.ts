import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { itemsToDocument } from '../../fixtures/document.js';
import { BIN, inProject, run } from '../cli/run-bin.js';
import { things } from '../search/things.js';
import { folderWith, io } from '../transforms/routes.js';
import { DEATHS, dyingAt } from './dying-worker.js';

const glb = await io.writeBinary(itemsToDocument(things(4)));

test.each([
	['an error', 'exactShape', /Boom/],
	['a silent exit', 'exactShape', /without a word/],
	['lack of memory', 'exactShape', /ran out of memory/],
	['a silent exit', 'proxyShape', /without a word/],
	['an error', 'annealEpoch', /Boom/],
	['a silent exit', 'legalize', /without a word/],
])('%s in %s ends the command with one line, and writes nothing', async (death, task, reason) => {
	const folder = folderWith({ 'in.glb': glb });
	const args = [...dyingAt(task, DEATHS[death]), BIN, 'in.glb', 'out.glb', '--effort', 'fast'];
	const { status, stderr } = await run(process.execPath, args, folder);
	expect(status).toBe(1);
	expect(stderr.trim().split('\n')).toEqual([expect.stringContaining('A worker thread failed')]);
	expect(stderr).toMatch(reason);
	expect(existsSync(join(folder, 'out.glb'))).toBe(false);
});

test('in a batch it fails one order, and the other is packed', async () => {
	const folder = folderWith();
	cpSync(inProject('fixtures/release-batch'), folder, { recursive: true });
	rmSync(join(folder, 'packed'), { recursive: true });
	const args = [BIN, 'orders.csv', 'packed', '--cartons', 'cartons.csv', '--effort', 'fast'];
	await run(process.execPath, [...dyingAt('exactShape', DEATHS['a silent exit']), ...args], folder);
	const rows = readFileSync(join(folder, 'packed/summary.csv'), 'utf8').trim().split('\n').slice(1);
	expect(rows.map((row) => row.split(',')[1]).sort()).toEqual(['failed', 'packed']);
	expect(rows.join()).toContain('A worker thread failed');
});

test('a packer goes on after it, and lets the process end without being disposed of', async () => {
	const script = `import { createPacker } from '${pathToFileURL(inProject('dist/src/index.js'))}';
		const packer = createPacker({ threads: 1 });
		const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
		const item = { positions, indices: Uint8Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3) };
		const pack = (options) => packer.packMeshes(Array(7).fill(item), { effort: 'fast', ...options });
		console.log(await pack().catch(({ code }) => code), (await pack()).unplaced.length);
		console.log((await pack({ timeLimit: 600, signal: AbortSignal.timeout(200) })).interrupted);`;
	const args = [...dyingAt('certifyBoxes', DEATHS['an error']), '--input-type=module', '-e', script];
	expect(await run(process.execPath, args, folderWith())).toEqual({
		status: 0,
		stdout: 'WORKER_FAILED 0\ntrue\n',
		stderr: '',
	});
});
