import type { GLTF } from '@gltf-transform/core';
import { joinGlb, padded } from '../glb.js';
import { aligned, bufferRanges, type GltfFile, MESHOPT_EXTENSIONS } from '../gltf-file.js';
import { serializeJson } from '../json-text.js';
import { mimeTypeOf } from './image-types.js';

/** The file as a self-contained GLB: its buffers one after another, byte for byte, and then its images. */
export function encodeGlb(file: GltfFile): Uint8Array[] {
	const json = structuredClone(file.json);
	const bin: Uint8Array[] = [];
	let length = 0;
	const append = (bytes: Uint8Array): number => {
		const offset = length;
		bin.push(...padded(bytes));
		length += aligned(bytes.length);
		return offset;
	};

	const declared = json.buffers ?? [];
	const first = declared.find((_, index) => file.buffers[index]);
	const buffers: GLTF.IBuffer[] = [{ ...first, uri: undefined, byteLength: 0 }];
	const places = declared.map((buffer, index) => {
		const content = file.buffers[index];
		// A placeholder that meshopt data is decoded into stays a buffer of its own.
		return content ? { buffer: 0, offset: append(content.bytes) } : { buffer: buffers.push(buffer) - 1, offset: 0 };
	});
	for (const range of bufferRanges(json)) {
		const { buffer, offset } = places[range.buffer];
		range.buffer = buffer;
		if (offset) range.byteOffset = (range.byteOffset ?? 0) + offset;
	}

	for (const [index, image] of (json.images ?? []).entries()) {
		const bytes = file.images[index]?.bytes;
		if (!bytes?.length) continue;
		json.bufferViews ??= [];
		image.bufferView = json.bufferViews.push({ buffer: 0, byteOffset: append(bytes), byteLength: bytes.length }) - 1;
		image.mimeType ??= mimeTypeOf(bytes);
		image.uri = undefined;
	}

	// The joined buffer holds compressed data, so it must not be flagged as a fallback that readers may skip.
	const extensions = Object.entries(first?.extensions ?? {}).filter(([name]) => !MESHOPT_EXTENSIONS.includes(name));
	buffers[0].extensions = extensions.length ? Object.fromEntries(extensions) : undefined;
	buffers[0].byteLength = length;
	json.buffers = buffers;
	return joinGlb(serializeJson(json), bin, file.otherChunks);
}
