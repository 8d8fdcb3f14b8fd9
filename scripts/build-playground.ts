import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Document, NodeIO } from '@gltf-transform/core';
import { build, context } from 'esbuild';
import { DECODER_FILES } from '../editor/plan/plan-data.js';
import { fruitBowlScene } from '../fixtures/demo/fruit-bowl.js';
import { demoScene } from '../fixtures/demo/scene.js';
import { itemsToDocument } from '../fixtures/document.js';
import { gear, kitchen, mixed } from '../fixtures/sets.js';
import { decoderPath, inProject, WEB_BUNDLE } from './web-bundle.js';

const SAMPLES: Record<string, () => Document> = {
	'Everyday things': demoScene,
	'Fruit bowl': fruitBowlScene,
	'40 dishes': () => itemsToDocument(kitchen(40)),
	'20 gears': () => itemsToDocument(gear(20)),
	'100 mixed': () => itemsToDocument(mixed(100)),
};

/** Writes the playground as static files, with the built editor plugin and the parts of the plan beside it. */
export async function buildPlayground(folder: string): Promise<void> {
	const entryPoints = [
		{ in: 'editor/playground/main.ts', out: 'playground' },
		{ in: 'editor/playground/playground.css', out: 'playground' },
	];
	await build({ ...WEB_BUNDLE, entryPoints, outdir: folder });
	copyFileSync(inProject('editor/playground/index.html'), join(folder, 'index.html'));
	for (const name of ['editor.js', 'plan.js', 'plan.css', 'NOTICE.txt']) {
		copyFileSync(inProject(`dist/web/${name}`), join(folder, name));
	}

	for (const name of ['decoders', 'samples']) mkdirSync(join(folder, name), { recursive: true });
	for (const name of DECODER_FILES.KHR_texture_basisu) copyFileSync(decoderPath(name), join(folder, 'decoders', name));
	const draco = 'draco_decoder_gltf.wasm';
	copyFileSync(inProject(`node_modules/draco3dgltf/${draco}`), join(folder, 'decoders', draco));
	for (const [name, make] of Object.entries(SAMPLES))
		await new NodeIO().write(join(folder, 'samples', `${name}.glb`), make());
	writeFileSync(join(folder, 'samples/index.json'), JSON.stringify(Object.keys(SAMPLES)));
}

/** Serves a folder to this machine only. Pages of any origin may read it, as the editor must to load the plugin. */
export async function serveFolder(folder: string, port?: number): Promise<{ url: string; close(): Promise<void> }> {
	const server = await context({});
	const address = await server.serve({ servedir: folder, host: '127.0.0.1', port, cors: { origin: '*' } });
	return { url: `http://127.0.0.1:${address.port}/`, close: () => server.dispose() };
}
