import { areEqual } from './mesh-library.js';
import type { PreparedShape, ProxyShape, ShapeSource } from './types.js';

/** A shape, and the last proxy that was made of it. */
export interface CachedShape {
	shape: PreparedShape;
	proxy?: { key: string; shape: ProxyShape };
}

interface Entry extends CachedShape {
	key: string;
	source: ShapeSource;
	bytes: number;
}

/** Enough for a few hundred scanned products. Beyond it, the shape that was used longest ago goes. */
const MOST_BYTES = 256e6;
/** Set aside for each shape's proxy, which is made later. */
const PROXY_BYTES = 200e3;

/** Prepared shapes that outlive a call. It matches by content, so a result is the same with it as without. */
export class ShapeCache {
	/** In order of last use. */
	private readonly entries = new Set<Entry>();
	private readonly byKey = new Map<string, Entry[]>();
	private bytes = 0;

	constructor(private readonly mostBytes = MOST_BYTES) {}

	get(source: ShapeSource, compact: boolean): CachedShape | undefined {
		const entry = this.byKey.get(keyOf(source, compact))?.find((other) => isSameMesh(other.source, source));
		if (entry && this.entries.delete(entry)) this.entries.add(entry);
		return entry;
	}

	/** `source` must never change. Returns the entry, which is an earlier one if another call was quicker. */
	add(source: ShapeSource, compact: boolean, shape: PreparedShape): CachedShape {
		const known = this.get(source, compact);
		if (known) return known;
		const key = keyOf(source, compact);
		const entry = { key, source, shape, bytes: bytesOf(source) + bytesOf(shape) + PROXY_BYTES };
		this.byKey.set(key, [...(this.byKey.get(key) ?? []), entry]);
		this.entries.add(entry);
		this.bytes += entry.bytes;
		for (const oldest of this.entries) {
			if (this.bytes <= this.mostBytes) break;
			this.remove(oldest);
		}
		return entry;
	}

	private remove(entry: Entry): void {
		const others = this.byKey.get(entry.key)?.filter((other) => other !== entry) ?? [];
		if (others.length) this.byKey.set(entry.key, others);
		else this.byKey.delete(entry.key);
		this.entries.delete(entry);
		this.bytes -= entry.bytes;
	}
}

const keyOf = ({ positions, indices, origin, stretch }: ShapeSource, compact: boolean): string =>
	JSON.stringify([positions.length, indices?.length, origin, stretch, compact]);

function isSameMesh(a: ShapeSource, b: ShapeSource): boolean {
	return areEqual(a.positions, b.positions) && areEqual(a.indices, b.indices);
}

/** About the memory that a value takes. */
export function bytesOf(value: unknown): number {
	if (ArrayBuffer.isView(value)) return value.byteLength;
	if (Array.isArray(value)) return 100 * value.length;
	return typeof value === 'object' && value ? Object.values(value).reduce((sum, part) => sum + bytesOf(part), 200) : 0;
}
