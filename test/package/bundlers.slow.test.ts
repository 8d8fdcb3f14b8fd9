// The package as an application gets it: in a production build, with no configuration but what docs/three.md gives.
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { itemsToDocument } from '../../fixtures/document.js';
import { mixed } from '../../fixtures/sets.js';
import { serveFolder } from '../../scripts/build-playground.js';
import { run } from '../cli/run-bin.js';
import { useBrowser } from '../editor/browser.js';
import { glbOf } from '../editor/models.js';
import { applicationWith } from './application.js';

const open = useBrowser();

const GLB = (await glbOf(itemsToDocument(mixed(3, 1)))).toString('base64');

/** Each runs unchanged in Node and in a browser, and gives a list of poses for each entry that it uses. */
const program = (imports, body) => `${imports}
globalThis.packAll = async (threads) => {
	const glb = Uint8Array.from(atob('${GLB}'), (letter) => letter.charCodeAt(0));
	const options = { effort: 'fast', seed: 3, threads };
	${body}
};`;

const THREE_AND_CORE = program(
	`import { packMeshes } from 'gltf-transform-pack/core';
	import { packObjects } from 'gltf-transform-pack/three';
	import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';`,
	`const { scene } = await new GLTFLoader().parseAsync(glb.buffer, '');
	const objects = await packObjects(scene.children, { ...options, rotation: 'upright' });
	const { poses } = await packMeshes([{ positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 1) }], options);
	return JSON.stringify([objects.poses.map(({ motion }) => motion.elements), poses]);`,
);

const ROOT = program(
	`import { WebIO } from '@gltf-transform/core';
	import { pack } from 'gltf-transform-pack';`,
	`const document = await new WebIO().readBinary(glb);
	await document.transform(pack({ ...options, clearance: 0.01 }));
	return JSON.stringify([document.getRoot().listNodes().map((node) => [node.getTranslation(), node.getRotation()])]);`,
);

/** Each writes dist/index.html or dist/main.js, and gives its complaints and the modules that it took in. */
const BUNDLERS = {
	async Vite(root) {
		const complaints = [];
		const customLogger = { ...vite.createLogger('silent'), warn: (message) => complaints.push(message) };
		const { output } = await vite.build({ root, configFile: false, customLogger });
		return { complaints, modules: output.flatMap(({ moduleIds = [] }) => moduleIds) };
	},
	async esbuild(root, hasGltfTransform) {
		const { warnings, metafile } = await esbuild.build({
			absWorkingDir: root,
			entryPoints: ['main.js'],
			bundle: true,
			outdir: 'dist',
			metafile: true,
			...(hasGltfTransform && { external: ['node:*'] }),
		});
		return { complaints: warnings.map(({ text }) => text), modules: Object.keys(metafile.inputs) };
	},
	async webpack(root, hasGltfTransform) {
		const { compilation } = await promisify(webpack)({
			context: root,
			entry: './main.js',
			mode: 'production',
			output: { path: join(root, 'dist') },
			...(hasGltfTransform && { externals: { 'node:fs': '{}', 'node:path': '{}' } }),
		});
		const complaints = [...compilation.errors, ...compilation.warnings].map(({ message }) => message);
		return { complaints, modules: [...compilation.fileDependencies] };
	},
};

/** three.js alone is larger than bundlers like a file to be. */
const ABOUT_SIZE = /chunks are larger|size limit|performance recommendations/;

const PAGE = '<script type="module" src="./main.js"></script>';

test.each(
	Object.keys(BUNDLERS).flatMap((bundler) => [
		[bundler, '/three and /core', THREE_AND_CORE, [3, 1]],
		[bundler, 'the root entry', ROOT, [4]],
	]),
)('%s bundles %s, which then give the very poses that Node gives', async (bundler, _, source, counts) => {
	const root = applicationWith({
		'index.html': PAGE,
		'dist/index.html': PAGE,
		'main.js': source,
		'node.js': `import './main.js'; console.log(await packAll(1));`,
	});
	const { complaints, modules } = await BUNDLERS[bundler](root, source === ROOT);
	expect(complaints.filter((message) => !ABOUT_SIZE.test(message))).toEqual([]);
	expect(modules.filter((id) => id.includes('@tensorflow'))).toEqual([]);

	const server = await serveFolder(join(root, 'dist'), 0);
	onTestFinished(() => server.close());
	const page = await open(server.url);
	const [inBrowser, inNode] = await Promise.all([
		page.evaluate('packAll(2)'),
		run(process.execPath, ['node.js'], root),
	]);
	expect(await page.evaluate('crossOriginIsolated')).toBe(false);
	expect(inNode.stderr).toBe('');
	expect(JSON.parse(inBrowser).map(({ length }) => length)).toEqual(counts);
	expect(inBrowser).toBe(inNode.stdout.trim());
});
