import type { Document, Transform } from '@gltf-transform/core';
import { lastingSession, type MeshPacker, meshPacker, type PackerOptions } from '../src/packer.js';
import type { PackOptions } from './options.js';
import { packInto, packTransform } from './pack.js';
import type { PackReport } from './report.js';

export interface Packer extends MeshPacker {
	pack(options?: PackOptions): Transform;
	packDocument(document: Document, options?: PackOptions): Promise<PackReport>;
}

/**
 * For a program that packs again and again: it keeps its workers and prepared shapes between calls. Calls may run at
 * once, and give the same results as the plain functions.
 *
 * @example
 * ```ts
 * const packer = createPacker();
 * for (const document of documents) await document.transform(packer.pack({ clearance: '5mm' }));
 * packer.dispose();
 * ```
 */
export function createPacker(settings?: PackerOptions): Packer {
	const session = lastingSession(settings);
	return {
		...meshPacker(session),
		pack: (options = {}) => packTransform(session, options),
		packDocument: (document, options = {}) => packInto(session, document, options),
	};
}
