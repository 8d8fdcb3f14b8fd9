import { areEqual } from './mesh-library.js';
import type { ShapeDetail } from './prepare-shape.js';
import type { PreparedShape, ShapeSource } from './types.js';

type Preparing = Promise<PreparedShape | undefined>;

interface Entry {
	key: string;
	source: ShapeSource;
	shape: Preparing;
	bytes: number;
}

/** Enough for a few hundred scanned products. Beyond it, the shape that was used longest ago goes. */
const MOST_BYTES = 256e6;

/** Prepared shapes that outlive a call. It matches by content, so a result is the same with it as without. */
export class ShapeCache {
	/** In order of last use. */
	private readonly entries = new Set<Entry>();
	private bytes = 0;

	constructor(private readonly mostBytes = MOST_BYTES) {}

	get(source: ShapeSource, detail: ShapeDetail, prepare: () => Preparing): Preparing {
		const { positions, indices, origin, stretch } = source;
		const key = JSON.stringify([positions.length, indices?.length, origin, stretch, detail]);
		const known = [...this.entries].find((entry) => entry.key === key && isSameMesh(entry.source, source));
		const entry = known ?? { key, source, shape: prepare(), bytes: 0 };
		this.entries.delete(entry);
		this.entries.add(entry);
		if (!known) {
			entry.shape.then(
				(shape) => this.weigh(entry, bytesOf([source, shape])),
				() => this.entries.delete(entry),
			);
		}
		return entry.shape;
	}

	private weigh(entry: Entry, bytes: number): void {
		if (!this.entries.has(entry)) return;
		entry.bytes = bytes;
		this.bytes += bytes;
		for (const oldest of this.entries) {
			if (this.bytes <= this.mostBytes) return;
			this.entries.delete(oldest);
			this.bytes -= oldest.bytes;
		}
	}
}

function isSameMesh(a: ShapeSource, b: ShapeSource): boolean {
	return areEqual(a.positions, b.positions) && areEqual(a.indices, b.indices);
}

function bytesOf(value: unknown): number {
	if (ArrayBuffer.isView(value)) return value.byteLength;
	return typeof value === 'object' && value ? Object.values(value).reduce((sum, part) => sum + bytesOf(part), 0) : 0;
}
