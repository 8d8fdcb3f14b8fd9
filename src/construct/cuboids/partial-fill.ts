import { type Vec3, vec3 } from '../../math/vector.js';
import type { BlockTable } from './blocks.js';
import type { BoxSearch } from './box-search.js';
import { Cuboids, carve } from './free-spaces.js';
import { assignMembers, type KindPlacement } from './kinds.js';
import type { Placements } from './types.js';

/** An array of copies of one block, put in the low corner of a space. */
export interface BlockMove {
	block: number;
	/** Copies along x, y and z. */
	copies: Vec3;
	corner: Vec3;
	score: number;
}

const scratchBox = new Float64Array(6);

/** A container that is partly loaded. */
export class PartialFill {
	readonly search: BoxSearch;
	readonly spaces = new Cuboids();
	/** The room that each move took. */
	readonly taken = new Cuboids();
	moves: BlockMove[] = [];
	/** Boxes left of each kind. */
	readonly stock: Int32Array;
	/** 1 for each block whose boxes are all in stock. */
	readonly available: Uint8Array;
	boxesLeft: number;
	value = 0;

	constructor(
		readonly table: BlockTable,
		readonly container: Vec3,
		/** Weights of the distances to the low walls. A high one on a single axis builds walls or layers across it. */
		readonly pull: Vec3,
	) {
		const { search } = table;
		this.search = search;
		this.stock = new Int32Array(search.kinds.length);
		for (let kind = 0; kind < this.stock.length; kind++) this.stock[kind] = search.kinds[kind].members.length;
		this.available = new Uint8Array(table.blocks.length).fill(1);
		this.boxesLeft = search.count;
		scratchBox.fill(0).set(container, 3);
		this.spaces.push(scratchBox, 0);
		search.spent += 300;
	}

	copy(other: PartialFill): this {
		this.spaces.copy(other.spaces);
		this.taken.copy(other.taken);
		this.moves = other.moves.slice();
		this.stock.set(other.stock);
		this.available.set(other.available);
		this.boxesLeft = other.boxesLeft;
		this.value = other.value;
		this.search.spent += 30 + (other.spaces.end + other.taken.end) / 4;
		return this;
	}

	clone(): PartialFill {
		return new PartialFill(this.table, this.container, this.pull).copy(this);
	}

	/** Offset of the space nearest to the origin, the largest of equals, so that the free room stays in one piece. */
	nextSpace(): number {
		const { bounds, end } = this.spaces;
		const [pullX, pullY, pullZ] = this.pull;
		const { tolerance } = this.search;
		let best = -1;
		let nearest = Infinity;
		let largest = 0;
		for (let at = 0; at < end; at += 6) {
			const distance = pullX * bounds[at] + pullY * bounds[at + 1] + pullZ * bounds[at + 2];
			if (distance > nearest + tolerance) continue;
			const volume =
				(bounds[at + 3] - bounds[at]) * (bounds[at + 4] - bounds[at + 1]) * (bounds[at + 5] - bounds[at + 2]);
			if (distance < nearest - tolerance || volume > largest * (1 + 1e-9)) {
				best = at;
				nearest = distance;
				largest = volume;
			}
		}
		this.search.spent += end / 6;
		return best;
	}

	apply(move: BlockMove): void {
		const { table, stock, available, search } = this;
		const { size, parts, value } = table.blocks[move.block];
		const copies = move.copies[0] * move.copies[1] * move.copies[2];
		for (let axis = 0; axis < 3; axis++) {
			scratchBox[axis] = move.corner[axis];
			scratchBox[3 + axis] = move.corner[axis] + move.copies[axis] * size[axis];
		}
		for (const { kind } of parts) {
			stock[kind] -= copies;
			const uses = table.uses[kind];
			for (let k = 0; k < uses.length; k += 2) if (uses[k + 1] > stock[kind]) available[uses[k]] = 0;
			search.spent += uses.length / 4;
		}
		this.moves.push(move);
		this.taken.push(scratchBox, 0);
		this.boxesLeft -= copies * parts.length;
		this.value += copies * value;
		search.spent += 30 + carve(this.spaces, scratchBox, table.filter, search.tolerance);
	}

	/** Where each box is. Boxes may overlap within tolerance. */
	placements(): Placements {
		const places: KindPlacement[] = [];
		for (const { block, copies, corner } of this.moves) {
			const { size, parts } = this.table.blocks[block];
			for (let copy = 0; copy < copies[0] * copies[1] * copies[2]; copy++) {
				const cell = [copy, Math.floor(copy / copies[0]), Math.floor(copy / (copies[0] * copies[1]))];
				const origin = vec3((axis) => corner[axis] + (cell[axis] % copies[axis]) * size[axis]);
				for (const part of parts) places.push({ ...part, corner: vec3((axis) => origin[axis] + part.corner[axis]) });
			}
		}
		return assignMembers(this.search.boxes, this.search.kinds, places);
	}
}
