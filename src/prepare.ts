import { PackError } from './api/errors.js';
import type { ResolvedOptions } from './api/options.js';
import type { PackItem } from './api/types.js';
import type { Pool } from './runtime/pool.js';
import { canSoften, fieldNodes } from './search/plan.js';
import { SHAPE_CONFIG } from './shapes/config.js';
import { type ShapeUse, triangleCount } from './shapes/distinct-shapes.js';
import { itemLabel } from './shapes/mesh-library.js';
import type { ShapeDetail } from './shapes/prepare-shape.js';
import type { ShapeCache } from './shapes/shape-cache.js';
import type { PreparedShape, ShapeSource } from './shapes/types.js';

export interface Preparation {
	cache?: ShapeCache;
	/** For a search against the clock that can do without proxys: when it must end, by `performance.now()`. */
	deadline?: number;
	/** Gets the share that is done. */
	onProgress(done: number): void;
}

/** Prepares each distinct shape on the workers. */
export async function prepareShapes(
	pool: Pool,
	items: readonly PackItem[],
	{ sources, uses }: { sources: ShapeSource[]; uses: ShapeUse[] },
	options: ResolvedOptions,
	{ cache, deadline, onProgress }: Preparation,
): Promise<PreparedShape[]> {
	const startedAt = performance.now();
	const nodes = fieldNodes(options, sources.length);
	const compact = sources.reduce((sum, source) => sum + triangleCount(source), 0) > SHAPE_CONFIG.compactFrom;
	const details = sources.map((): ShapeDetail => ({ nodes, compact, clearance: 0 }));
	for (const { source, scale } of uses) {
		details[source].clearance = Math.max(details[source].clearance, options.clearance / scale);
	}

	// The largest go first, so that no worker is left with one at the end.
	const order = [...sources.keys()].sort((a, b) => triangleCount(sources[b]) - triangleCount(sources[a]));
	const inHalves = deadline !== undefined && !cache;
	let done = 0;
	const forEachSource = async <T>(task: (source: number) => Promise<T>): Promise<T[]> => {
		const results: T[] = [];
		// Another job may be waiting for one of these shapes, so one failure must not close the pool on the rest.
		const outcomes = await Promise.allSettled(
			order.map(async (source) => {
				results[source] = await task(source);
				onProgress(++done / sources.length / (inHalves ? 2 : 1));
			}),
		);
		for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
		return results;
	};

	const prepared = await forEachSource((source) => {
		const own = withOwnBuffers(sources[source]);
		const prepare = (): Promise<PreparedShape | undefined> =>
			pool.run(inHalves ? 'prepareExact' : 'prepare', own, details[source]);
		return cache ? cache.get(own, details[source], prepare) : prepare();
	});
	const empty = uses.findIndex(({ source }) => !prepared[source]);
	if (empty >= 0) {
		const label = itemLabel(items[empty], empty);
		throw new PackError('INVALID_INPUT', `Cannot pack ${label}: none of its triangles has any area.`);
	}
	const shapes = prepared as PreparedShape[];
	const now = performance.now();
	if (!inHalves || !canSoften(items.length, (now - startedAt) / 1000, (deadline - now) / 1000)) return shapes;
	return forEachSource(async (source) => ({
		...shapes[source],
		proxy: await pool.run('prepareProxy', shapes[source], details[source]),
	}));
}

/** Sending a view copies its whole buffer, which may be a whole file. */
function withOwnBuffers(source: ShapeSource): ShapeSource {
	const own = <T extends ShapeSource['positions'] | ShapeSource['indices']>(array: T): T =>
		array && array.byteLength < array.buffer.byteLength ? (array.slice() as T) : array;
	return { ...source, positions: own(source.positions), indices: own(source.indices) };
}
