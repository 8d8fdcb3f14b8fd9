import { PackError } from '../api/errors.js';
import type { PackItem } from '../api/types.js';
import { type Problem, shapesOf } from '../model/problem.js';
import { SHAPE_CONFIG } from '../shapes/config.js';
import { type ShapeUse, triangleCount } from '../shapes/distinct-shapes.js';
import { itemLabel } from '../shapes/mesh-library.js';
import type { CachedShape, ShapeCache } from '../shapes/shape-cache.js';
import type { PreparedShape, ProxyShape, ShapeSource } from '../shapes/types.js';
import type { Executor, ShapeSupply } from './executor.js';
import type { Priority } from './pool.js';

export interface Preparation {
	items: readonly PackItem[];
	sources: readonly ShapeSource[];
	uses: readonly ShapeUse[];
	/** In scene units. */
	clearance: number;
	cache: ShapeCache | undefined;
	/** Gets the share that is done. */
	onProgress(done: number): void;
}

/** The distinct shapes of one call. Their proxies are made when a task first needs them, which many calls never do. */
export class JobShapes implements ShapeSupply {
	readonly shapes: PreparedShape[];
	private readonly proxies: Promise<ProxyShape>[] = [];
	/** For each shape, in its source's units at its smallest use. */
	private readonly clearances: number[];

	private constructor(
		private readonly executor: Executor,
		private readonly entries: CachedShape[],
		{ uses, clearance }: Preparation,
	) {
		this.shapes = entries.map(({ shape }) => shape);
		this.clearances = entries.map(() => 0);
		for (const { source, scale } of uses)
			this.clearances[source] = Math.max(this.clearances[source], clearance / scale);
	}

	/** Prepares each shape on the workers, and lets the executor run tasks on them. */
	static async prepare(executor: Executor, preparation: Preparation): Promise<JobShapes> {
		const { items, sources, uses, cache, onProgress } = preparation;
		const compact = sources.reduce((sum, source) => sum + triangleCount(source), 0) > SHAPE_CONFIG.compactFrom;
		const prepareOne = async (given: ShapeSource): Promise<CachedShape | undefined> => {
			const source = withOwnBuffers(given, Boolean(cache));
			const shape = await executor.prepare('exactShape', source, compact);
			return shape && (cache?.add(source, compact, shape) ?? { shape });
		};
		// The largest go first, so that no worker is left with one at the end.
		const order = [...sources.keys()].sort((a, b) => triangleCount(sources[b]) - triangleCount(sources[a]));
		const entries: (CachedShape | undefined)[] = [];
		let done = 0;
		await Promise.all(
			order.map(async (source) => {
				entries[source] = cache?.get(sources[source], compact) ?? (await prepareOne(sources[source]));
				onProgress(++done / sources.length);
			}),
		);
		const empty = uses.findIndex(({ source }) => !entries[source]);
		if (empty >= 0) {
			const label = itemLabel(items[empty], empty);
			throw new PackError('INVALID_INPUT', `Cannot pack ${label}: none of its triangles has any area.`);
		}
		const shapes = new JobShapes(executor, entries as CachedShape[], preparation);
		executor.supplyShapes(shapes);
		return shapes;
	}

	shapesFor(problem: Problem): PreparedShape[] {
		return shapesOf(problem).map((shape) => this.shapes[shape]);
	}

	proxiesFor(problem: Problem, priority: Priority): Promise<ProxyShape[]> {
		return Promise.all(shapesOf(problem).map((shape) => (this.proxies[shape] ??= this.proxyOf(shape, priority))));
	}

	private async proxyOf(shape: number, priority: Priority): Promise<ProxyShape> {
		const { nodes, mostFields, fewestNodes } = SHAPE_CONFIG.field;
		const entry = this.entries[shape];
		const detail = {
			nodes: Math.max(fewestNodes, nodes * Math.min(1, mostFields / this.shapes.length)),
			clearance: this.clearances[shape],
		};
		const key = JSON.stringify(detail);
		if (entry.proxy?.key === key) return entry.proxy.shape;
		const proxy = await this.executor.part(...priority).prepare('proxyShape', entry.shape, detail);
		entry.proxy = { key, shape: proxy };
		return proxy;
	}
}

/** Sending a view copies its whole buffer, which may be a whole file. And a caller may change its arrays later. */
function withOwnBuffers(source: ShapeSource, isKept: boolean): ShapeSource {
	const own = <T extends ShapeSource['positions'] | ShapeSource['indices']>(array: T): T =>
		array && (isKept || array.byteLength < array.buffer.byteLength) ? (copyOf(array) as T) : array;
	return { ...source, positions: own(source.positions), indices: own(source.indices) };
}

/** The `slice` of a Node buffer does not copy. */
const copyOf = (array: ArrayBufferView): ArrayBufferView =>
	Object.getPrototypeOf(Uint8Array.prototype).slice.call(array) as ArrayBufferView;
