import { PackError } from './errors.js';
import type { ResolvedOptions } from './options.js';
import { fieldNodes } from './search/plan.js';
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
	onShape: (done: number) => void,
): Promise<PreparedShape[]> {
	const nodes = fieldNodes(options, sources.length);
	const smallestScales = sources.map(() => Infinity);
	for (const { source, scale } of uses) smallestScales[source] = Math.min(smallestScales[source], scale);

	// The largest go first, so that no worker is left with one at the end.
	const order = [...sources.keys()].sort((a, b) => triangleCount(sources[b]) - triangleCount(sources[a]));
	const shapes: (PreparedShape | undefined)[] = [];
	let done = 0;
	await Promise.all(
		order.map(async (source) => {
			const detail = { nodes, clearance: options.clearance / smallestScales[source] };
			shapes[source] = await pool.run('prepare', withOwnBuffers(sources[source]), detail);
			onShape(++done / sources.length);
		}),
	);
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
