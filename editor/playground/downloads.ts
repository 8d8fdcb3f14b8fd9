// The files that a packing gives: those of the command's output, `--report x.json` and `--report x.html`.
import { element } from '../dom.js';
import { MODEL_FILE } from '../plan/plan-data.js';
import { decodersFor, MOST_MODEL_BYTES, planPage } from '../plan/plan-page.js';
import type { PackedModel } from './pack-model.js';

export async function fetchOk(url: string): Promise<Response> {
	const response = await fetch(url);
	if (!response.ok) throw new Error(`${url} could not be fetched: ${response.status}.`);
	return response;
}

/** Gzipped, and in Base64. */
async function embedded(blob: Blob): Promise<string> {
	const gzipped = await new Response(blob.stream().pipeThrough(new CompressionStream('gzip'))).blob();
	const reader = new FileReader();
	await new Promise((onload, onerror) => Object.assign(reader, { onload, onerror }).readAsDataURL(gzipped));
	const url = reader.result as string;
	return url.slice(url.indexOf(',') + 1);
}

async function planOf({ name, glb, extensions, report }: PackedModel): Promise<string[]> {
	const [script, style] = await Promise.all(['plan.js', 'plan.css'].map(async (file) => (await fetchOk(file)).text()));
	const files: [string, string][] = [];
	for (const decoder of decodersFor(extensions)) {
		files.push([decoder, await embedded(await (await fetchOk(`decoders/${decoder}`)).blob())]);
	}
	if (glb.length <= MOST_MODEL_BYTES) files.push([MODEL_FILE, await embedded(new Blob([glb]))]);
	return planPage({ title: name, report }, { script, style, files });
}

export const DOWNLOADS: Record<string, (packed: PackedModel) => Promise<File>> = {
	Model: async ({ name, glb }) => new File([glb], `${name}.packed.glb`, { type: 'model/gltf-binary' }),
	Report: async ({ name, report }) =>
		new File([JSON.stringify(report, null, 2), '\n'], `${name}.report.json`, { type: 'application/json' }),
	Plan: async (packed) => new File(await planOf(packed), `${packed.name}.plan.html`, { type: 'text/html' }),
};

let lastUrl: string | undefined;

export function save(file: File): void {
	if (lastUrl) URL.revokeObjectURL(lastUrl);
	lastUrl = URL.createObjectURL(file);
	element('a', { href: lastUrl, download: file.name }).click();
}
