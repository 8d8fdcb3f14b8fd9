// Maximal spaces, from Lai and Chan (1997) and Parreño et al. (2008).
import type { Vec3 } from '../math/vector.js';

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

/** Scratch: the parts of cut spaces that lie beyond each face of the box, and the uncut spaces that touch it. */
const remnants = Array.from({ length: 6 }, () => new Cuboids());
const touching = new Cuboids();

/**
 * Takes `box` out of `spaces`, the largest empty cuboids, which overlap each other. Spaces narrower than `least` are
 * dropped. Returns the steps taken.
 */
export function carve(spaces: Cuboids, box: Float64Array, least: Vec3, tolerance: number): number {
	const { bounds } = spaces;
	let steps = spaces.end / 3;
	touching.end = 0;
	for (const list of remnants) list.end = 0;
	for (let at = spaces.end - 6; at >= 0; at -= 6) {
		const depth = overlapDepth(bounds, at, box);
		if (depth < -tolerance) continue;
		if (depth <= tolerance) {
			touching.push(bounds, at);
			continue;
		}
		for (let face = 0; face < 6; face++) {
			const room = face < 3 ? box[face] - bounds[at + face] : bounds[at + face] - box[face];
			if (room < least[face % 3] - tolerance) continue;
			const remnant = remnants[face].push(bounds, at);
			remnants[face].bounds[remnant + ((face + 3) % 6)] = box[face];
		}
		spaces.remove(at);
	}
	// A remnant lies against the box, so only another beyond the same face, or a touching space, can contain it.
	for (const list of remnants) {
		for (let at = list.end - 6; at >= 0; at -= 6) {
			steps += 6 + (list.end + touching.end) / 6;
			if (isInside(list, at, list, tolerance) || isInside(list, at, touching, tolerance)) list.remove(at);
			else spaces.push(list.bounds, at);
		}
	}
	return steps;
}

/** How deep a cuboid and `box` overlap on the axis where they overlap least; below 0 if they are apart. */
export function overlapDepth(bounds: Float64Array, at: number, box: Float64Array): number {
	let depth = Infinity;
	for (let axis = 0; axis < 3; axis++) {
		const below = bounds[at + 3 + axis] - box[axis];
		const above = box[3 + axis] - bounds[at + axis];
		if (below < depth) depth = below;
		if (above < depth) depth = above;
	}
	return depth;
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
