import { PackError } from './errors.js';
import type { ResolvedOptions } from './options.js';
import { fieldNodes } from './search/plan.js';
import type { ShapeCache } from './shape-cache.js';
import { SHAPE_CONFIG } from './shapes/config.js';
import { type ShapeUse, triangleCount } from './shapes/distinct-shapes.js';
import { itemLabel } from './shapes/mesh-library.js';
import type { PreparedShape, ShapeSource } from './shapes/types.js';
import type { PackItem } from './types.js';
import type { Pool } from './workers/pool.js';

/** Prepares each distinct shape on the workers. `onShape` gets the share that is done. */
export async function prepareShapes(
	pool: Pool,
	items: readonly PackItem[],
	{ sources, uses }: { sources: ShapeSource[]; uses: ShapeUse[] },
	options: ResolvedOptions,
	cache: ShapeCache | undefined,
	onShape: (done: number) => void,
): Promise<PreparedShape[]> {
	const nodes = fieldNodes(options, sources.length);
	const compact = sources.reduce((sum, source) => sum + triangleCount(source), 0) > SHAPE_CONFIG.compactFrom;
	const smallestScales = sources.map(() => Infinity);
	for (const { source, scale } of uses) smallestScales[source] = Math.min(smallestScales[source], scale);

	// The largest go first, so that no worker is left with one at the end.
	const order = [...sources.keys()].sort((a, b) => triangleCount(sources[b]) - triangleCount(sources[a]));
	const shapes: (PreparedShape | undefined)[] = [];
	let done = 0;
	// Another job may be waiting for one of these shapes, so one failure must not close the pool on the rest.
	const outcomes = await Promise.allSettled(
		order.map(async (source) => {
			const detail = { nodes, compact, clearance: options.clearance / smallestScales[source] };
			const own = withOwnBuffers(sources[source]);
			const prepare = (): Promise<PreparedShape | undefined> => pool.run('prepare', own, detail);
			shapes[source] = await (cache ? cache.get(own, detail, prepare) : prepare());
			onShape(++done / sources.length);
		}),
	);
	for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
	const empty = uses.findIndex(({ source }) => !shapes[source]);
	if (empty < 0) return shapes as PreparedShape[];
	throw new PackError(
		'INVALID_INPUT',
		`Cannot pack ${itemLabel(items[empty], empty)}: none of its triangles has any area.`,
	);
}

/** Sending a view copies its whole buffer, which may be a whole file. */
function withOwnBuffers(source: ShapeSource): ShapeSource {
	const own = <T extends ShapeSource['positions'] | ShapeSource['indices']>(array: T): T =>
		array && array.byteLength < array.buffer.byteLength ? (array.slice() as T) : array;
	return { ...source, positions: own(source.positions), indices: own(source.indices) };
}
