// Blocks are ranked by volume, covered surface and lost room, after Araya, Guerrero and Nuñez, "VCS: A new heuristic
// function for selecting boxes in the single container loading problem" (2017).
import type { Vec3 } from '../math/vector.js';
import { BOX_CONFIG } from './config.js';
import type { Load, Move } from './load.js';

const ONE_COPY: Vec3 = [1, 1, 1];
const AXIS_ORDERS = [0, 1, 2, 0, 2, 1, 1, 0, 2, 1, 2, 0, 2, 0, 1, 2, 1, 0];

/** Finds the most promising moves. Lengths here are measured from the chosen corner of the space, into the space. */
export class MoveFinder {
	/** The sides of the space, and of the block being scored. */
	private readonly room = new Float64Array(3);
	private readonly size = new Float64Array(3);
	/** 1 for each axis on which the corner is at the space's high end. */
	private readonly flipped = new Uint8Array(3);
	/** Six numbers for each surface round the space: its axis and position, then its range on the two next axes. */
	private readonly surfaces: number[] = [];
	private surfacesEnd = 0;
	private moves: Move[] = [];
	private wanted = 1;
	/** The score that a move must beat. */
	private bar = 0;

	/** Up to `wanted` moves for the next space, best first. Spaces that hold nothing are dropped from the load. */
	find(load: Load, wanted: number): Move[] {
		this.moves = [];
		this.wanted = wanted;
		this.bar = 0;
		while (load.boxesLeft > 0 && load.spaces.end > 0) {
			const space = load.nextSpace();
			this.scan(load, space);
			if (this.moves.length > 0) break;
			load.spaces.remove(space);
		}
		return this.moves;
	}

	private scan(load: Load, space: number): void {
		const { room } = this;
		const { available, problem, table } = load;
		const { numbers } = table;
		const { bounds } = load.spaces;
		for (let axis = 0; axis < 3; axis++) {
			room[axis] = bounds[space + 3 + axis] - bounds[space + axis];
			const toHighWall = load.container[axis] - bounds[space + 3 + axis];
			this.flipped[axis] = (load.mirrored >> axis) & 1 && toHighWall < bounds[space + axis] - problem.tolerance ? 1 : 0;
		}
		const x = room[0] + problem.tolerance;
		const y = room[1] + problem.tolerance;
		const z = room[2] + problem.tolerance;
		const hasCopies = problem.kinds.length < problem.count;
		this.surfacesEnd = -1;
		const first = table.firstWithin(x * y * z);
		let block = first;
		for (; block < available.length; block++) {
			if (available[block] === 0) continue;
			if (+(numbers[4 * block] > x) | +(numbers[4 * block + 1] > y) | +(numbers[4 * block + 2] > z)) continue;
			if (this.surfacesEnd < 0) this.gatherSurfaces(load, space);
			if (hasCopies) this.tryArrays(load, space, block);
			else if (numbers[4 * block + 3] <= this.bar) break;
			this.tryMove(load, space, block, ONE_COPY);
		}
		problem.spent += 30 + (block - first) / 3;
	}

	/** Tries the arrays of one box that fill the space along the axes in each order, as far as the stock goes. */
	private tryArrays(load: Load, space: number, block: number): void {
		const { parts, size, weight } = load.table.blocks[block];
		const stock = load.stock[parts[0].kind];
		if (parts.length > 1 || stock < 2 || stock * weight <= this.bar) return;
		const tried = [1, 1, 1];
		for (let order = 0; order < AXIS_ORDERS.length; order += 3) {
			const copies: Vec3 = [1, 1, 1];
			for (let k = 0, left = stock; k < 3; k++) {
				const axis = AXIS_ORDERS[order + k];
				copies[axis] = Math.max(1, Math.min(left, Math.floor((this.room[axis] + load.problem.tolerance) / size[axis])));
				left = Math.floor(left / copies[axis]);
			}
			let at = 0;
			while (
				at < tried.length &&
				(tried[at] !== copies[0] || tried[at + 1] !== copies[1] || tried[at + 2] !== copies[2])
			)
				at += 3;
			if (at < tried.length) continue;
			tried.push(...copies);
			this.tryMove(load, space, block, copies);
		}
		load.problem.spent += 60;
	}

	private tryMove(load: Load, space: number, block: number, copies: Vec3): void {
		const { room, size, moves } = this;
		const { numbers, least } = load.table;
		const { problem } = load;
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
			if (gap > 0 && gap < least[axis] - problem.tolerance) score *= size[axis] / room[axis];
		}
		problem.spent += 4;
		if (score * contactFactor(coverable / surface) <= this.bar) return;
		problem.spent += this.surfacesEnd / 5;
		score *= contactFactor(Math.min(coverable, this.coveredArea()) / surface + 0.01);
		if (score <= this.bar) return;

		const { bounds } = load.spaces;
		const corner: Vec3 = [0, 0, 0];
		for (let axis = 0; axis < 3; axis++) {
			corner[axis] = this.flipped[axis] ? bounds[space + 3 + axis] - size[axis] : bounds[space + axis];
		}
		let rank = Math.min(moves.length, this.wanted - 1);
		for (; rank > 0 && moves[rank - 1].score < score; rank--) moves[rank] = moves[rank - 1];
		moves[rank] = { block, copies, corner, score };
		// Scores that differ only by rounding must rank the same in any units.
		if (moves.length === this.wanted) this.bar = moves[moves.length - 1].score * (1 + 1e-9);
	}

	/** The area of the block's faces that lies against, or close to, a wall or another block. */
	private coveredArea(): number {
		const { surfaces, size } = this;
		let area = 0;
		for (let at = 0; at < this.surfacesEnd; at += 6) {
			const axis = surfaces[at] | 0;
			const position = surfaces[at + 1];
			const reach = BOX_CONFIG.contactGap * size[axis];
			if (position < -reach || position > size[axis] + reach) continue;
			const width = Math.min(surfaces[at + 3], size[axis === 2 ? 0 : axis + 1]) - surfaces[at + 2];
			const height = Math.min(surfaces[at + 5], size[axis === 0 ? 2 : axis - 1]) - surfaces[at + 4];
			if (width > 0 && height > 0) area += width * height;
		}
		return area;
	}

	private gatherSurfaces(load: Load, space: number): void {
		const { room, flipped } = this;
		const { bounds } = load.spaces;
		const { bounds: taken, end } = load.taken;
		const { tolerance } = load.problem;
		this.surfacesEnd = 0;
		for (let axis = 0; axis < 3; axis++) {
			const u = (axis + 1) % 3;
			const v = (axis + 2) % 3;
			const reach = BOX_CONFIG.contactGap * room[axis];
			const low = bounds[space + axis];
			const high = bounds[space + 3 + axis];
			const origin = flipped[axis] ? high : low;
			const sign = flipped[axis] ? -1 : 1;
			if (low < reach) this.addSurface(axis, -sign * origin, 0, room[u], 0, room[v]);
			if (load.container[axis] - high < reach)
				this.addSurface(axis, sign * (load.container[axis] - origin), 0, room[u], 0, room[v]);
			for (let at = 0; at < end; at += 6) {
				const isBelow = taken[at + 3 + axis] <= low + tolerance;
				const gap = isBelow ? low - taken[at + 3 + axis] : taken[at + axis] - high;
				if (gap > reach || gap < -tolerance) continue;
				const fromU = flipped[u] ? bounds[space + 3 + u] - taken[at + 3 + u] : taken[at + u] - bounds[space + u];
				const toU = fromU + taken[at + 3 + u] - taken[at + u];
				if (toU <= tolerance || fromU >= room[u] - tolerance) continue;
				const fromV = flipped[v] ? bounds[space + 3 + v] - taken[at + 3 + v] : taken[at + v] - bounds[space + v];
				const toV = fromV + taken[at + 3 + v] - taken[at + v];
				if (toV <= tolerance || fromV >= room[v] - tolerance) continue;
				this.addSurface(axis, sign * (taken[at + axis + (isBelow ? 3 : 0)] - origin), fromU, toU, fromV, toV);
			}
		}
		load.problem.spent += 20 + end / 2;
	}

	private addSurface(axis: number, position: number, fromU: number, toU: number, fromV: number, toV: number): void {
		const { surfaces, surfacesEnd: at } = this;
		surfaces[at] = axis;
		surfaces[at + 1] = position;
		surfaces[at + 2] = Math.max(0, fromU);
		surfaces[at + 3] = toU;
		surfaces[at + 4] = Math.max(0, fromV);
		surfaces[at + 5] = toV;
		this.surfacesEnd += 6;
	}
}

/** The fourth power is Araya et al.'s; the second and the seventh did no better. */
const contactFactor = (covered: number): number => covered * covered * covered * covered;
