// The HTML report: one page that holds its own script, the packed model and the decoders which that model needs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DECODER_FILES, MODEL_FILE, type PlanData } from '../../editor/plan/plan-data.js';
import { isRecord, markOf } from '../../transforms/asset/marks.js';
import type { PackReport } from '../../transforms/report.js';
import { totalLength } from '../glb.js';
import type { GltfFile } from '../gltf-file.js';
import { encodeGlb } from './encode-glb.js';

/** In Base64, a larger model would come near the longest text that browsers can hold. */
const MOST_MODEL_BYTES = 300e6;

/** Nothing comes from the network, whatever the model refers to. The Basis decoder needs `unsafe-eval`. */
const POLICY = `default-src blob: data:; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'`;

const escaped = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function readBuilt(name: string): Buffer {
	const root = dirname(createRequire(import.meta.url).resolve('gltf-transform-pack/package.json'));
	return readFileSync(join(root, 'dist/web', name));
}

export function encodePlan(report: PackReport, file: GltfFile, title: string): Uint8Array[] {
	const data: PlanData = { title, report, scene: packedScene(file, report) };
	const model = encodeGlb(file);
	const decoders = (file.json.extensionsUsed ?? []).flatMap((name) =>
		Object.hasOwn(DECODER_FILES, name) ? DECODER_FILES[name] : [],
	);
	const files = decoders.map((name): [string, Buffer] => [name, readBuilt(`${name}.gz`)]);
	if (totalLength(model) <= MOST_MODEL_BYTES) files.push([MODEL_FILE, gzipSync(Buffer.concat(model), { level: 1 })]);
	return [
		`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escaped(title)}: packing plan</title>
<link rel="icon" href="data:,">
<style>${readBuilt('plan.css')}</style>
<body>
<noscript>This packing plan needs JavaScript.</noscript>
<script type="application/json" id="plan-data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
`,
		...files.map(
			([name, gzipped]) => `<script type="text/plain" data-file="${name}">${gzipped.toString('base64')}</script>\n`,
		),
		`<script type="module">${readBuilt('plan.js')}</script>\n</html>\n`,
	].map((text) => Buffer.from(text));
}

/** The scene that the options name, if it has the containers: a merge leaves only one, whatever they name. */
function packedScene(
	{ json: { scenes = [], nodes = [] } }: GltfFile,
	{ options: { scene } }: PackReport,
): number | undefined {
	const named = scenes.findIndex(({ name }) => name === scene);
	const index = scene !== undefined && named >= 0 ? named : Number(scene);
	return scenes[index]?.nodes?.some((node) => isRecord(markOf(nodes[node]).container)) ? index : undefined;
}
