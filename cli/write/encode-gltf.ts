import { basename, extname } from 'node:path';
import type { GltfFile } from '../gltf-file.js';
import { serializeJson } from '../json-text.js';
import type { OutputFile } from './atomic-write.js';
import { Sidecars } from './sidecars.js';

/** The file as `.gltf`, after the buffers and images that have to be written beside it. Data URIs stay data URIs. */
export async function encodeGltf(file: GltfFile, path: string, otherOutputs: readonly string[]): Promise<OutputFile[]> {
	const json = structuredClone(file.json);
	const sidecars = new Sidecars(path, otherOutputs);
	for (const [index, buffer] of (json.buffers ?? []).entries()) {
		const content = file.buffers[index];
		if (content?.storage === 'inline') {
			buffer.uri = `data:application/octet-stream;base64,${Buffer.from(content.bytes).toString('base64')}`;
		} else if (content) {
			buffer.uri = await sidecars.place(
				content,
				buffer.uri ?? encodeURIComponent(`${basename(path, extname(path))}.bin`),
			);
		}
	}
	for (const [index, image] of (json.images ?? []).entries()) {
		const content = file.images[index];
		if (content?.storage === 'external') image.uri = await sidecars.place(content, image.uri as string);
	}
	return [...sidecars.files, { path, pieces: [serializeJson(json, file.indent ?? '  '), Buffer.from('\n')] }];
}
