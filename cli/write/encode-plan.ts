// The HTML report, made of the built parts of the plan's page.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MODEL_FILE, type PlanData } from '../../editor/plan/plan-data.js';
import { decodersFor, MOST_MODEL_BYTES, planPage } from '../../editor/plan/plan-page.js';
import { isRecord, markOf } from '../../transforms/asset/marks.js';
import type { PackReport } from '../../transforms/report.js';
import { totalLength } from '../glb.js';
import type { GltfFile } from '../gltf-file.js';
import { encodeGlb } from './encode-glb.js';

function readBuilt(name: string): Buffer {
	const root = dirname(createRequire(import.meta.url).resolve('gltf-transform-pack/package.json'));
	return readFileSync(join(root, 'dist/web', name));
}

export function encodePlan(report: PackReport, file: GltfFile, title: string): Uint8Array[] {
	const data: PlanData = { title, report, scene: packedScene(file, report) };
	const model = encodeGlb(file);
	const decoders = decodersFor(file.json.extensionsUsed ?? []);
	const files = decoders.map((name): [string, string] => [name, readBuilt(`${name}.gz`).toString('base64')]);
	if (totalLength(model) <= MOST_MODEL_BYTES) {
		files.push([MODEL_FILE, gzipSync(Buffer.concat(model), { level: 1 }).toString('base64')]);
	}
	const [script, style] = ['plan.js', 'plan.css'].map((name) => readBuilt(name).toString());
	return planPage(data, { script, style, files }).map((text) => Buffer.from(text));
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
