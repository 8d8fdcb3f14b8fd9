import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { flagOf, GLOBAL_OPTIONS, OPTIONS } from '../../cli/command-line.js';
import { parseArguments } from '../../cli/parse-arguments.js';
import { GltfBuilder } from '../../fixtures/gltf/builder.js';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { folderWith } from '../transforms/routes.js';
import { expectMovedAsReported, view } from '../transforms/viewer.js';
import { BIN, inProject, run, runBin, STOCK_CLI } from './run-bin.js';

const input = sceneOfKind('sharedMesh').glb();
const stock = (cwd, ...args) =>
	run(process.execPath, [STOCK_CLI, 'pack', ...args, '--config', inProject('config.mjs')], cwd);

test('it packs, sums up in plain lines and writes each report', async () => {
	const folder = folderWith({ 'in.glb': input });
	const result = await runBin(
		folder,
		'in.glb',
		'new/out.glb',
		'--clearance=2cm',
		'--report',
		'a.json',
		'--report',
		'b.JSON',
	);
	expect(result).toMatchObject({ status: 0, stderr: '' });
	expect(result.stdout).toMatch(
		/^Packed 2 items into [\d.]+ × [\d.]+ × [\d.]+ \(.*% full\) in [\d.]+ s.\nWrote new\/out.glb\n$/,
	);
	const [report, twin] = ['a.json', 'b.JSON'].map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));
	expect(report).toEqual(twin);
	expect(report).toMatchObject({ version: 1, options: { clearance: 0.02, effort: 'fast' }, unplaced: [] });
	expectMovedAsReported(await view(input), await view(readFileSync(join(folder, 'new/out.glb'))), report);
});

test('the stock CLI gives the same bytes and status, and neither prints a name raw', async () => {
	const b = new GltfBuilder();
	b.scene([
		b.wedge('small'),
		b.wedge('007', { translation: [-9, 0, 0] }),
		b.wedge('big\x1b[2J\nerror: x', { scale: [9, 9, 9] }),
	]);
	const folder = folderWith({ 'in.glb': b.glb() });
	const options = '--container 2,2,2 --exclude 007 --animate true --overflow false --effort fast'.split(' ');
	for (const result of [
		await runBin(folder, 'in.glb', 'a.glb', ...options),
		await stock(folder, 'in.glb', 'b.glb', ...options),
	]) {
		expect(result).toMatchObject({ status: 3, stderr: '' });
		expect(result.stdout).toMatch(/^Packed 1 of 2 items into 2 × 2 × 2 /);
		expect(result.stdout).toContain('"big\\u001b[2J\\u000aerror: x"');
	}
	expect(readFileSync(join(folder, 'a.glb'))).toEqual(readFileSync(join(folder, 'b.glb')));
});

test('both helps and the manual list every option', async () => {
	const helps = [await runBin('.', '--help'), await stock('.', '--help')].map(({ stdout }) => stdout);
	for (const help of helps) expect(help).toContain('--container 25x21x21cm');
	for (const text of [...helps, readFileSync(inProject('docs/options.md'), 'utf8')]) {
		for (const { name } of OPTIONS) expect(text).toContain(flagOf(name));
	}
});

test.each([
	[['in.glb'], /Name an input and an output/],
	[['in.glb', 'out.stl'], /must end in .glb or .gltf/],
	[['in.glb', 'out.glb', '--max-aspect', 'tall'], /--max-aspect must be a number of 1 or more, but is "tall"/],
	[['in.glb', 'out.glb', '--report', 'r.txt'], /--report must end in/],
	[['in.glb', 'out.glb', '--report', 'in.glb/r.json'], /r.json: Cannot write it: a part of the path is not a folder/],
	[['gone\n.glb', 'out.glb'], /gone\\u000a.glb: Cannot read it: there is no such file/],
])('%j gets one line, status 1 and no file', async (args, message) => {
	const folder = folderWith({ 'in.glb': input });
	const result = await runBin(folder, ...args);
	expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) });
	expect(result.stderr).toMatch(message);
	expect(readdirSync(folder)).toEqual(['in.glb']);
});

test.each([
	[['--clearence', '1'], 'There is no option "--clearence". Did you mean --clearance?'],
	[['--timeLimit=1'], 'Did you mean --time-limit?'],
	[['--seed'], '--seed needs a value'],
	[['--items', '--seed', '1'], '--items needs a value'],
	[['--allow-net=maybe'], '--allow-net takes no value'],
])('the arguments %j are explained', (args, message) => {
	expect(() => parseArguments(args, [...OPTIONS, ...GLOBAL_OPTIONS])).toThrow(message);
});

test('the network is used only with --allow-net', async () => {
	const requests = [];
	const b = sceneOfKind('plain');
	const server = createServer(({ url }, response) => {
		requests.push(url);
		response.end(url === '/m.gltf' ? b.gltf('m.bin').text : b.gltf().bin);
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close());
	const origin = `http://127.0.0.1:${server.address().port}`;
	const folder = folderWith({ 'in.gltf': b.gltf(`${origin}/m.bin`).text });

	for (const source of ['in.gltf', `${origin}/m.gltf`]) {
		expect(await runBin(folder, source, 'out.gltf')).toMatchObject({
			status: 1,
			stderr: expect.stringContaining('--allow-net'),
		});
	}
	expect(requests).toEqual([]);
	expect(await runBin(folder, `${origin}/m.gltf`, 'out.gltf', '--allow-net')).toMatchObject({ status: 0 });
	expect(await stock(folder, 'in.gltf', 'out.gltf', '--allow-net', '--effort', 'fast')).toMatchObject({ status: 0 });
	expect(requests).toEqual(['/m.gltf', '/m.bin', '/m.bin']);
	expect(readdirSync(folder)).toEqual(['in.gltf', 'm.bin', 'out.gltf']);
});

test.skipIf(process.platform === 'win32')(
	'a write that fails halfway leaves the input whole, and no litter',
	async () => {
		const b = sceneOfKind('plain');
		b.view(new Uint8Array(200_000));
		const folder = folderWith({ 'in.glb': b.glb() });
		const limited = ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, BIN];
		const result = await run(
			'sh',
			[...limited, 'in.glb', 'in.glb', '--effort', 'fast', '--report', 'new/r.json'],
			folder,
		);
		expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('in.glb: Cannot write it') });
		expect(readdirSync(folder)).toEqual(['in.glb']);
		expect(readFileSync(join(folder, 'in.glb')).equals(b.glb())).toBe(true);
	},
);
