import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sceneOfKind } from '../../fixtures/gltf/kinds.js';
import { inProject, run, STOCK_CLI } from '../cli/run-bin.js';
import { expectSnugContainer, view } from '../transforms/viewer.js';
import { linksUnder } from './links.js';

const PROGRAM = `
import { NodeIO } from '@gltf-transform/core';
import { PACK_DEFAULTS, PackError, type PackReport, pack, packDocument } from 'gltf-transform-pack';
import { packMeshes } from 'gltf-transform-pack/core';

export const loadPlugin = () => import('gltf-transform-pack/editor');

const document = await new NodeIO().read('in.glb');
const report: PackReport = await packDocument(document, { ...PACK_DEFAULTS, effort: 'fast', threads: 2 });
const { poses } = await packMeshes([{ positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 1) }], { effort: 'fast' });
try {
	// @ts-expect-error: the types know the rotation rules.
	pack({ rotation: 'sideways' });
} catch (error) {
	if (error instanceof PackError) console.log(report.items.length, poses.length, error.code);
}
`;

const MANIFEST = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
const OLDEST_CORE = MANIFEST.peerDependencies['@gltf-transform/core'].replace('^', '');

const scratch = mkdtempSync(join(tmpdir(), 'pack-install-'));
const source = join(scratch, 'source');

async function succeed(cwd, command, ...args) {
	const { status, stdout, stderr } = await run(command, args, cwd);
	expect(status, stdout + stderr).toBe(0);
	return stdout.trim();
}

// The repository has nothing generated in it, so to install from it has to build. The tarball takes the present build.
beforeAll(async () => {
	const leftOut = ['.git', 'node_modules', 'dist', 'out', 'generated'];
	cpSync(inProject(''), source, { recursive: true, filter: (path) => !leftOut.includes(basename(path)) });
	const git = (...args) =>
		succeed(
			source,
			'git',
			'-c',
			'user.name=Test',
			'-c',
			'user.email=test@example.com',
			'-c',
			'commit.gpgsign=false',
			...args,
		);
	await git('init', '--quiet');
	await git('add', '.');
	await git('commit', '--quiet', '--no-verify', '--message', 'Snapshot');
	cpSync(inProject('dist'), join(source, 'dist'), { recursive: true });
	symlinkSync(inProject('node_modules'), join(source, 'node_modules'));
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

let packed: Promise<string> | undefined;

async function tarball() {
	packed ??= succeed(source, 'npm', 'pack', '--silent', '--ignore-scripts');
	return join(source, (await packed).split('\n').at(-1));
}

// One install has the oldest glTF-Transform of the peer range, and the other gets the newest.
describe.each([
	['tarball', tarball, [`@gltf-transform/core@${OLDEST_CORE}`]],
	['git URL', async () => `git+${pathToFileURL(source)}`, []],
])('installed from a %s', (name, specifier, peers) => {
	const project = join(scratch, name);
	const packedAt = async (path) => view(readFileSync(join(project, path)));
	const options = ['--effort', 'fast', '--threads', '2'];

	beforeAll(async () => {
		mkdirSync(project);
		writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
		writeFileSync(join(project, 'in.glb'), sceneOfKind('meshUnderMesh').glb());
		await succeed(
			project,
			'npm',
			'install',
			'--prefer-offline',
			'--no-audit',
			'--no-fund',
			await specifier(),
			...peers,
		);
	}, 900_000);

	test('it brings nothing heavy along', () => {
		const present = ['@gltf-transform/cli', 'sharp', '@tensorflow/tfjs', 'webgpu', 'typescript', 'bullmq', 'ioredis'];
		expect(present.filter((each) => existsSync(join(project, 'node_modules', each)))).toEqual([]);
	});

	test('the links of its README and manual lead somewhere', () => {
		const links = linksUnder(join(project, 'node_modules/gltf-transform-pack'));
		expect(links.filter(({ exists }) => !exists)).toEqual([]);
	});

	test('the bin packs, and knows its version', async () => {
		const bin = join(project, 'node_modules/.bin/gltf-transform-pack');
		await succeed(project, bin, 'in.glb', 'bin.glb', ...options);
		expectSnugContainer(await packedAt('bin.glb'));
		expect(await succeed(project, bin, '--version')).toBe(MANIFEST.version);
	});

	test('the stock CLI packs with its config', async () => {
		const config = ['--config', 'node_modules/gltf-transform-pack/config.mjs'];
		await succeed(project, process.execPath, STOCK_CLI, 'pack', 'in.glb', 'stock.glb', ...options, ...config);
		expectSnugContainer(await packedAt('stock.glb'));
	});

	test('a strict TypeScript program compiles and runs', async () => {
		writeFileSync(join(project, 'main.ts'), PROGRAM);
		const flags = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022'];
		await succeed(project, process.execPath, inProject('node_modules/typescript/bin/tsc'), ...flags, 'main.ts');
		expect(await succeed(project, process.execPath, 'main.js')).toBe('3 1 INVALID_OPTION');
	});
});

test('after a global install, the stock CLI packs with the config under `npm root --global`', async () => {
	const globally = ['--global', '--prefix', join(scratch, 'global')];
	await succeed(scratch, 'npm', 'install', ...globally, '--prefer-offline', '--no-audit', '--no-fund', await tarball());
	const config = join(await succeed(scratch, 'npm', 'root', ...globally), 'gltf-transform-pack/config.mjs');
	writeFileSync(join(scratch, 'in.glb'), sceneOfKind('meshUnderMesh').glb());
	const args = ['pack', 'in.glb', 'out.glb', '--effort', 'fast', '--config', config];
	await succeed(scratch, process.execPath, STOCK_CLI, ...args);
	expectSnugContainer(await view(readFileSync(join(scratch, 'out.glb'))));
}, 900_000);
