import type { Object3D } from 'three';
import { lastingSession, type MeshPacker, meshPacker, type PackerOptions } from '../../src/packer.js';
import { packObjectsIn } from './pack-objects.js';
import type { ObjectPacking, PackObjectsOptions } from './types.js';

export interface ObjectPacker extends MeshPacker {
	packObjects(objects: Iterable<Object3D>, options?: PackObjectsOptions): Promise<ObjectPacking>;
}

/**
 * For a page that packs again and again: it keeps its workers and prepared shapes between calls.
 *
 * @example
 * ```ts
 * const packer = createPacker();
 * button.onclick = async () => (await packer.packObjects(shelf.children)).apply();
 * ```
 */
export function createPacker(settings?: PackerOptions): ObjectPacker {
	const session = lastingSession(settings);
	return { ...meshPacker(session), packObjects: (objects, options = {}) => packObjectsIn(session, objects, options) };
}
