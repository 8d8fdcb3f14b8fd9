// The package as an application gets it: through its exports, in a production build with no configuration.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, createLogger } from 'vite';
import { expect, test } from 'vitest';
import { itemsToDocument } from '../../fixtures/document.js';
import { mixed } from '../../fixtures/sets.js';
import { serveFolder } from '../../scripts/build-playground.js';
import { inProject, run } from '../cli/run-bin.js';
import { useBrowser } from './browser.js';
import { glbOf } from './models.js';

const open = useBrowser();

/** Runs unchanged in Node and in a browser. */
const APPLICATION = `
import { WebIO } from '@gltf-transform/core';
import { pack } from 'gltf-transform-pack';
import { packMeshes } from 'gltf-transform-pack/core';
import { packObjects } from 'gltf-transform-pack/three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import base64 from './model.js';

globalThis.packAll = async (threads) => {
	const glb = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
	const options = { effort: 'fast', seed: 3, threads };
	const document = await new WebIO().readBinary(glb);
	await document.transform(pack({ ...options, clearance: 0.01 }));
	const { scene } = await new GLTFLoader().parseAsync(glb.buffer, '');
	const objects = await packObjects(scene.children, { ...options, rotation: 'upright' });
	const { poses } = await packMeshes([{ positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 1) }], options);
	return JSON.stringify({
		transform: document.getRoot().listNodes().map((node) => [node.getTranslation(), node.getRotation()]),
		three: objects.poses.map(({ motion }) => motion.elements),
		core: poses,
	});
};
`;

test('all three entries work in a Vite build, and give the very poses that Node gives', async ({ onTestFinished }) => {
	const root = mkdtempSync(join(tmpdir(), 'pack-vite-'));
	onTestFinished(() => rmSync(root, { recursive: true, force: true }));
	mkdirSync(join(root, 'node_modules'));
	symlinkSync(inProject(''), join(root, 'node_modules/gltf-transform-pack'), 'junction');
	for (const name of ['three', '@gltf-transform'])
		symlinkSync(inProject(`node_modules/${name}`), join(root, 'node_modules', name), 'junction');
	const files = {
		'package.json': '{ "type": "module" }',
		'index.html': '<script type="module" src="./main.js"></script>',
		'main.js': APPLICATION,
		'model.js': `export default '${(await glbOf(itemsToDocument(mixed(3, 1)))).toString('base64')}';`,
		'node.js': `import './main.js'; console.log(await packAll(1));`,
	};
	for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);

	const warnings = [];
	const customLogger = { ...createLogger('silent'), warn: (message) => warnings.push(message) };
	const { output } = await build({ root, configFile: false, customLogger });
	// three.js alone is larger than Vite likes a chunk to be.
	expect(warnings.filter((message) => !/chunks are larger/.test(message))).toEqual([]);
	expect(output.flatMap(({ moduleIds = [] }) => moduleIds).filter((id) => id.includes('@tensorflow'))).toEqual([]);

	const server = await serveFolder(join(root, 'dist'), 0);
	onTestFinished(() => server.close());
	const page = await open(server.url);
	const [inBrowser, inNode] = await Promise.all([
		page.evaluate('packAll(2)'),
		run(process.execPath, ['node.js'], root),
	]);
	expect(await page.evaluate('crossOriginIsolated')).toBe(false);
	expect(inNode.stderr).toBe('');
	expect(Object.values(JSON.parse(inBrowser)).map(({ length }) => length)).toEqual([4, 3, 1]);
	expect(inBrowser).toBe(inNode.stdout.trim());
});
