// Maximal spaces, from Lai and Chan (1997) and Parreño et al. (2008).
import type { RoomFilter } from './room-filter.js';

/** A list of cuboids, six numbers each: the low x, y and z, then the high. */
export class Cuboids {
	bounds = new Float64Array(6 * 16);
	/** Numbers in use. */
	end = 0;

	copy(other: Cuboids): void {
		if (this.bounds.length < other.end) this.bounds = new Float64Array(other.end + 48);
		for (let at = 0; at < other.end; at++) this.bounds[at] = other.bounds[at];
		this.end = other.end;
	}

	/** Appends the cuboid at offset `from` of `source`, and returns its offset. */
	push(source: Float64Array, from: number): number {
		const at = this.end;
		if (at === this.bounds.length) {
			const grown = new Float64Array(2 * at);
			grown.set(this.bounds);
			this.bounds = grown;
		}
		for (let k = 0; k < 6; k++) this.bounds[at + k] = source[from + k];
		this.end += 6;
		return at;
	}

	/** Fills the gap with the last cuboid. */
	remove(at: number): void {
		this.end -= 6;
		for (let k = 0; k < 6; k++) this.bounds[at + k] = this.bounds[this.end + k];
	}
}

/** Scratch: for each face of the box, the parts of cut spaces that lie beyond it, and the uncut spaces that touch it. */
const remnants = Array.from({ length: 6 }, () => new Cuboids());
const touching = Array.from({ length: 6 }, () => new Cuboids());

/**
 * Takes `box` out of `spaces`, the largest empty cuboids, which overlap each other. Spaces that hold no box are
 * dropped. Returns the steps taken.
 */
export function carve(spaces: Cuboids, box: Float64Array, filter: RoomFilter, tolerance: number): number {
	const { bounds } = spaces;
	let steps = spaces.end / 2;
	for (let face = 0; face < 6; face++) remnants[face].end = touching[face].end = 0;
	const lowX = box[0] - tolerance;
	const lowY = box[1] - tolerance;
	const lowZ = box[2] - tolerance;
	const highX = box[3] + tolerance;
	const highY = box[4] + tolerance;
	const highZ = box[5] + tolerance;
	for (let at = spaces.end - 6; at >= 0; at -= 6) {
		// One branch on all six tests is quicker than six that are hard to predict.
		const apartX = +(bounds[at] > highX) | +(bounds[at + 3] < lowX);
		const apartY = +(bounds[at + 1] > highY) | +(bounds[at + 4] < lowY);
		if (apartX | apartY | +(bounds[at + 2] > highZ) | +(bounds[at + 5] < lowZ)) continue;
		steps += 10;
		const touched = touchedFace(bounds, at, box, tolerance);
		if (touched >= 0) {
			touching[touched].push(bounds, at);
			continue;
		}
		for (let axis = 0; axis < 3; axis++) {
			const needed = filter.least[axis] - tolerance;
			if (box[axis] - bounds[at + axis] >= needed) addRemnant(bounds, at, box, axis, axis + 3);
			if (bounds[at + axis + 3] - box[axis + 3] >= needed) addRemnant(bounds, at, box, axis + 3, axis);
		}
		spaces.remove(at);
	}
	// A remnant lies against a face of the box, so only a space that does too can contain it.
	for (let face = 0; face < 6; face++) {
		const list = remnants[face];
		for (let at = list.end - 6; at >= 0; at -= 6) {
			const x = list.bounds[at + 3] - list.bounds[at] + tolerance;
			const y = list.bounds[at + 4] - list.bounds[at + 1] + tolerance;
			const z = list.bounds[at + 5] - list.bounds[at + 2] + tolerance;
			const isUseful = filter.admits(x, y, z);
			steps += isUseful ? 8 + (list.end + touching[face].end) / 6 : 4;
			if (isUseful && !isInside(list, at, list, tolerance) && !isInside(list, at, touching[face], tolerance))
				spaces.push(list.bounds, at);
			else list.remove(at);
		}
	}
	return steps;
}

/** The face of the box that a space lies beyond, or -1 if they overlap. */
function touchedFace(bounds: Float64Array, at: number, box: Float64Array, tolerance: number): number {
	for (let axis = 0; axis < 3; axis++) {
		if (bounds[at + 3 + axis] <= box[axis] + tolerance) return axis;
		if (bounds[at + axis] >= box[3 + axis] - tolerance) return axis + 3;
	}
	return -1;
}

function addRemnant(bounds: Float64Array, at: number, box: Float64Array, face: number, opposite: number): void {
	const remnant = remnants[face].push(bounds, at);
	remnants[face].bounds[remnant + opposite] = box[face];
}

function isInside(list: Cuboids, at: number, others: Cuboids, tolerance: number): boolean {
	const inner = list.bounds;
	const outer = others.bounds;
	for (let other = 0; other < others.end; other += 6) {
		if (
			outer[other] <= inner[at] + tolerance &&
			outer[other + 1] <= inner[at + 1] + tolerance &&
			outer[other + 2] <= inner[at + 2] + tolerance &&
			outer[other + 3] >= inner[at + 3] - tolerance &&
			outer[other + 4] >= inner[at + 4] - tolerance &&
			outer[other + 5] >= inner[at + 5] - tolerance &&
			(list !== others || other !== at)
		) {
			return true;
		}
	}
	return false;
}
