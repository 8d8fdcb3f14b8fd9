// Blocks are ranked by volume, covered surface and lost room, after Araya, Guerrero and Nuñez, "VCS: A new heuristic
// function for selecting boxes in the single container loading search" (2017).
import type { Vec3 } from '../../math/vector.js';
import { BOX_CONFIG } from './config.js';
import type { BlockMove, PartialFill } from './partial-fill.js';
import { Surroundings } from './surroundings.js';

/** Keeps a block that touches nothing from scoring 0, which would drop its space. */
const LEAST_CONTACT = 0.01;
const ONE_COPY: Vec3 = [1, 1, 1];
const AXIS_ORDERS = [0, 1, 2, 0, 2, 1, 1, 0, 2, 1, 2, 0, 2, 0, 1, 2, 1, 0];

/** Finds the most promising moves. */
export class MoveFinder {
	/** The sides of the space, and of the block being scored. */
	private readonly room = new Float64Array(3);
	private readonly size = new Float64Array(3);
	private readonly surroundings = new Surroundings();
	private moves: BlockMove[] = [];
	private wanted = 1;
	/** The score that a move must beat. */
	private bar = 0;

	/** Up to `wanted` moves for the next space, best first. Spaces that hold nothing are dropped from the fill. */
	find(fill: PartialFill, wanted: number): BlockMove[] {
		this.moves = [];
		this.wanted = wanted;
		this.bar = 0;
		while (fill.boxesLeft > 0 && fill.spaces.end > 0) {
			const space = fill.nextSpace();
			this.scan(fill, space);
			if (this.moves.length > 0) break;
			fill.spaces.remove(space);
		}
		return this.moves;
	}

	private scan(fill: PartialFill, space: number): void {
		const { room } = this;
		const { available, search, table } = fill;
		const { numbers } = table;
		const { bounds } = fill.spaces;
		for (let axis = 0; axis < 3; axis++) room[axis] = bounds[space + 3 + axis] - bounds[space + axis];
		const x = room[0] + search.tolerance;
		const y = room[1] + search.tolerance;
		const z = room[2] + search.tolerance;
		const hasCopies = search.kinds.length < search.count;
		let isGathered = false;
		const first = table.firstWithin(x * y * z);
		let block = first;
		for (; block < available.length; block++) {
			if (available[block] === 0) continue;
			if (+(numbers[4 * block] > x) | +(numbers[4 * block + 1] > y) | +(numbers[4 * block + 2] > z)) continue;
			if (!isGathered) this.surroundings.gather(fill, space);
			isGathered = true;
			if (hasCopies) this.tryArrays(fill, space, block);
			else if (numbers[4 * block + 3] <= this.bar) break;
			this.tryMove(fill, space, block, ONE_COPY);
		}
		search.spent += 30 + (block - first) / 3;
	}

	/** Tries the arrays of one box that fill the space along the axes in each order, as far as the stock goes. */
	private tryArrays(fill: PartialFill, space: number, block: number): void {
		const { parts, size, weight } = fill.table.blocks[block];
		const stock = fill.stock[parts[0].kind];
		if (parts.length > 1 || stock < 2 || stock * weight <= this.bar) return;
		const tried = [ONE_COPY];
		for (let order = 0; order < AXIS_ORDERS.length; order += 3) {
			const copies: Vec3 = [1, 1, 1];
			for (let k = 0, left = stock; k < 3; k++) {
				const axis = AXIS_ORDERS[order + k];
				copies[axis] = Math.max(1, Math.min(left, Math.floor((this.room[axis] + fill.search.tolerance) / size[axis])));
				left = Math.floor(left / copies[axis]);
			}
			if (tried.some((other) => other[0] === copies[0] && other[1] === copies[1] && other[2] === copies[2])) continue;
			tried.push(copies);
			this.tryMove(fill, space, block, copies);
		}
		fill.search.spent += 60;
	}

	private tryMove(fill: PartialFill, space: number, block: number, copies: Vec3): void {
		const { room, size, moves } = this;
		const { numbers } = fill.table;
		const { least } = fill.table.filter;
		const { search } = fill;
		const x = copies[0] * numbers[4 * block];
		const y = copies[1] * numbers[4 * block + 1];
		const z = copies[2] * numbers[4 * block + 2];
		size[0] = x;
		size[1] = y;
		size[2] = z;
		const surface = 2 * (x * y + y * z + z * x);
		let score = numbers[4 * block + 3] * copies[0] * copies[1] * copies[2];
		let coverable = surface / 2;
		for (let axis = 0; axis < 3; axis++) {
			const gap = room[axis] - size[axis];
			if (gap <= BOX_CONFIG.contactGap * size[axis]) coverable += (x * y * z) / size[axis];
			// A gap that no box fits is lost.
			if (gap > 0 && gap < least[axis] - search.tolerance) score *= size[axis] / room[axis];
		}
		search.spent += 8;
		if (score * contactFactor(coverable / surface) <= this.bar) return;
		search.spent += this.surroundings.end / 5;
		score *= contactFactor(Math.min(coverable, this.surroundings.coveredArea(size)) / surface + LEAST_CONTACT);
		if (score <= this.bar) return;

		const { bounds } = fill.spaces;
		const corner: Vec3 = [bounds[space], bounds[space + 1], bounds[space + 2]];
		let rank = Math.min(moves.length, this.wanted - 1);
		for (; rank > 0 && moves[rank - 1].score < score; rank--) moves[rank] = moves[rank - 1];
		moves[rank] = { block, copies, corner, score };
		// Scores that differ only by rounding must rank the same in any units.
		if (moves.length === this.wanted) this.bar = moves[moves.length - 1].score * (1 + 1e-9);
	}
}

/** The fourth power is Araya et al.'s; the second and the seventh did no better. */
const contactFactor = (covered: number): number => covered * covered * covered * covered;
