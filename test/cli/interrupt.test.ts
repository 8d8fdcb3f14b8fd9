import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { folderWith } from '../transforms/routes.js';
import { expectMovedAsReported, view } from '../transforms/viewer.js';
import { AS_ON_A_TERMINAL, BIN, run } from './run-bin.js';

const BAR_WITH_A_PACKING = /Packing +[█░]+ +\d+% +[\d.]+ × /;

/** Starts a search of ten minutes, in place, and waits until the progress bar shows a packing. */
async function startLongSearch() {
	const original = sceneOfKind('meshUnderMesh').glb();
	const folder = folderWith({ 'in.glb': original });
	const args = ['in.glb', 'in.glb', '--time-limit', '600', '--report', 'r.json'];
	const running = run(process.execPath, [...AS_ON_A_TERMINAL, BIN, ...args], folder);
	onTestFinished(() => void running.child.kill('SIGKILL'));
	await new Promise((resolve) => running.child.stderr.on('data', (text) => BAR_WITH_A_PACKING.test(text) && resolve()));
	return { original, running, read: (name) => readFileSync(join(folder, name)) };
}

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'])(
	'%s writes the best packing so far, and clears the bar',
	async (signal) => {
		const { original, running, read } = await startLongSearch();
		running.child.kill(signal);
		const { status, stderr } = await running;
		expect(status).toBe(0);
		expect(stderr.slice(stderr.lastIndexOf('\r'))).not.toMatch(BAR_WITH_A_PACKING);
		const report = JSON.parse(read('r.json'));
		expect(report.interrupted).toBe(true);
		expectMovedAsReported(await view(original), await view(read('in.glb')), report);
	},
);

test('a killed run leaves the input whole', async () => {
	const { original, running, read } = await startLongSearch();
	running.child.kill('SIGKILL');
	await running;
	expect(read('in.glb').equals(original)).toBe(true);
});
