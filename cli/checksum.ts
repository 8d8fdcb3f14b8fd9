import { createHash } from 'node:crypto';
import type { GltfFile } from './gltf-file.js';

export function checksumOf(pieces: readonly (Uint8Array | string)[]): string {
	const hash = createHash('sha256');
	for (const piece of pieces) hash.update(piece);
	return hash.digest('hex');
}

export const checksumOfFile = ({ json, buffers, images }: GltfFile): string =>
	checksumOf([JSON.stringify(json), ...[...buffers, ...images].map((each) => each?.bytes ?? '')]);
