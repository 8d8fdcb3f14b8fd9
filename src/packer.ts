import { resolveOptions } from './api/options.js';
import type { PackItem, PackMeshesOptions, PackResult } from './api/types.js';
import { packIn } from './pack-meshes.js';
import { Session } from './runtime/session.js';
import { ShapeCache } from './shapes/shape-cache.js';

export interface PackerOptions {
	/** Most worker threads, for all calls together. All cores by default. */
	threads?: number;
}

/** Keeps its workers and prepared shapes between calls. Its results are the same as those of the plain functions. */
export interface MeshPacker {
	packMeshes(items: readonly PackItem[], options?: PackMeshesOptions): Promise<PackResult>;
	/** Stops the workers, and fails any call that is under way. An idle packer does not keep a process from ending. */
	dispose(): void;
}

/**
 * For a program that packs again and again. Calls may run at once, and take turns on the workers.
 *
 * @example
 * ```ts
 * const packer = createPacker({ threads: 4 });
 * const results = await Promise.all(orders.map((items) => packer.packMeshes(items, { cartons })));
 * packer.dispose();
 * ```
 */
export const createPacker = (options?: PackerOptions): MeshPacker => meshPacker(lastingSession(options));

export function lastingSession({ threads }: PackerOptions = {}): Session {
	return new Session(resolveOptions({ threads }).threads, new ShapeCache());
}

export const meshPacker = (session: Session): MeshPacker => ({
	packMeshes: (items, options = {}) => packIn(session, items, options),
	dispose: () => session.dispose(),
});
