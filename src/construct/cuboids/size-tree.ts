import type { Vec3 } from '../../math/vector.js';
import type { Kind } from './kinds.js';

const LEAF_SIZE = 8;

/** A k-d tree (Bentley 1975) over the sizes of all kinds, to find the best box in stock for a space. */
export class SizeTree {
	/** Four numbers for each entry, in the order of the leaves: a size's x, y and z, and its kind. */
	readonly entries: Float64Array;
	/** Boxes left of each kind. */
	private readonly stock: Int32Array;
	/** Six numbers for each node: the least, then the greatest x, y and z in stock. Node n has children 2n, 2n + 1. */
	private readonly bounds: Float64Array;
	private readonly leaves: number;
	private found = -1;
	private highest = 0;
	/** Nodes and entries looked at so far. */
	steps = 0;

	constructor(private readonly kinds: Kind[]) {
		const count = kinds.reduce((sum, kind) => sum + kind.sizes.length, 0);
		this.entries = new Float64Array(4 * count);
		let at = 0;
		kinds.forEach(({ sizes }, kind) => {
			for (const size of sizes) {
				for (const side of size) this.entries[at++] = side;
				this.entries[at++] = kind;
			}
		});
		let leaves = 1;
		while (leaves * LEAF_SIZE < count) leaves *= 2;
		this.leaves = leaves;
		this.bounds = new Float64Array(12 * leaves);
		this.stock = new Int32Array(kinds.length);
		for (let span = leaves, axis = 0; span > 1; span /= 2, axis = (axis + 1) % 3) {
			for (let leaf = 0; leaf < leaves; leaf += span) {
				this.partition(this.start(leaf), this.start(leaf + span / 2), this.start(leaf + span) - 1, axis);
			}
		}
	}

	restock(): void {
		this.stock.set(this.kinds.map((kind) => kind.members.length));
		for (let node = 2 * this.leaves - 1; node > 0; node--) this.refit(node);
	}

	/**
	 * Takes from stock the box within `room` that has the greatest product of sides, where the sides on the axes in the
	 * bit mask `stressed` count to the eighth power. Returns its offset in `entries`, or -1.
	 */
	take(room: Vec3, stressed: number): number {
		this.found = -1;
		this.highest = 0;
		if (this.promise(1, room, stressed) > 0) this.search(1, room, stressed);
		if (this.found >= 0) this.stock[this.entries[this.found + 3]]--;
		return this.found;
	}

	private search(node: number, room: Vec3, stressed: number): void {
		const { entries } = this;
		this.steps += 4;
		if (node < this.leaves) {
			const left = this.promise(2 * node, room, stressed);
			const right = this.promise(2 * node + 1, room, stressed);
			const first = left > right ? 2 * node : 2 * node + 1;
			if (Math.max(left, right) > this.highest) this.search(first, room, stressed);
			if (Math.min(left, right) > this.highest) this.search(first ^ 1, room, stressed);
		} else {
			for (
				let at = 4 * this.start(node - this.leaves), end = 4 * this.start(node - this.leaves + 1);
				at < end;
				at += 4
			) {
				if (entries[at] > room[0] || entries[at + 1] > room[1] || entries[at + 2] > room[2]) continue;
				const score = merit(entries[at], entries[at + 1], entries[at + 2], stressed);
				if (score <= this.highest || this.stock[entries[at + 3]] === 0) continue;
				this.highest = score;
				this.found = at;
			}
		}
		// Bounds go stale as stock runs out, and are renewed where a search passes.
		this.refit(node);
	}

	/** No entry under the node has more merit than this. */
	private promise(node: number, room: Vec3, stressed: number): number {
		const { bounds } = this;
		const at = 6 * node;
		if (bounds[at + 3] === 0 || bounds[at] > room[0] || bounds[at + 1] > room[1] || bounds[at + 2] > room[2]) return 0;
		const x = Math.min(bounds[at + 3], room[0]);
		return merit(x, Math.min(bounds[at + 4], room[1]), Math.min(bounds[at + 5], room[2]), stressed);
	}

	private refit(node: number): void {
		const { bounds, entries } = this;
		const at = 6 * node;
		if (node < this.leaves) {
			for (let k = 0; k < 3; k++) {
				bounds[at + k] = Math.min(bounds[2 * at + k], bounds[2 * at + 6 + k]);
				bounds[at + 3 + k] = Math.max(bounds[2 * at + 3 + k], bounds[2 * at + 9 + k]);
			}
			return;
		}
		for (let k = 0; k < 3; k++) {
			bounds[at + k] = Infinity;
			bounds[at + 3 + k] = 0;
		}
		for (let entry = this.start(node - this.leaves), end = this.start(node - this.leaves + 1); entry < end; entry++) {
			if (this.stock[entries[4 * entry + 3]] === 0) continue;
			for (let k = 0; k < 3; k++) {
				bounds[at + k] = Math.min(bounds[at + k], entries[4 * entry + k]);
				bounds[at + 3 + k] = Math.max(bounds[at + 3 + k], entries[4 * entry + k]);
			}
		}
	}

	private start(leaf: number): number {
		return Math.floor((leaf * this.entries.length) / (4 * this.leaves));
	}

	/** Hoare's selection: reorders entries `low` to `high` so that none before `middle` is longer than any after. */
	private partition(low: number, middle: number, high: number, axis: number): void {
		const { entries } = this;
		while (low < high) {
			const pivot = entries[4 * middle + axis];
			let i = low;
			let j = high;
			while (i <= j) {
				while (entries[4 * i + axis] < pivot) i++;
				while (entries[4 * j + axis] > pivot) j--;
				if (i > j) break;
				for (let k = 0; k < 4; k++) {
					const held = entries[4 * i + k];
					entries[4 * i + k] = entries[4 * j + k];
					entries[4 * j + k] = held;
				}
				i++;
				j--;
			}
			if (j < middle) low = i;
			if (middle < i) high = j;
		}
	}
}

function merit(x: number, y: number, z: number, stressed: number): number {
	const stress = (stressed & 1 ? x : 1) * (stressed & 2 ? y : 1) * (stressed & 4 ? z : 1);
	const cubed = stress * stress * stress;
	return x * y * z * cubed * cubed * stress;
}
