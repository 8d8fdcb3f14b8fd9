// General blocks, from Fanslau and Bortfeldt, "A Tree Search Algorithm for Solving the Container Loading Problem" (2010).
import { AXES, add, product, type Vec3, vec3 } from '../math/vector.js';
import { BOX_CONFIG } from './config.js';
import type { KindPlacement } from './kinds.js';
import type { Problem } from './problem.js';
import { RoomFilter } from './room-filter.js';

/** One box, or several that nearly fill a cuboid and are placed as one. */
export interface Block {
	size: Vec3;
	/** The boxes, from the block's low corner. */
	parts: KindPlacement[];
	volume: number;
	/** What the search gains by placing it. */
	value: number;
	/** How eager the greedy rule is to place it. */
	weight: number;
}

/** All blocks, heaviest first, with their numbers laid out for the search's inner loop. */
export class BlockTable {
	readonly blocks: Block[];
	/** Four numbers for each block: its x, y and z, and its weight. */
	readonly numbers: Float64Array;
	/** For each kind, pairs of a block that holds it and how many it holds. */
	readonly uses: number[][];
	readonly filter: RoomFilter;
	/** For each block, the least volume of it and those before it. */
	private readonly leastSoFar: Float64Array;
	/** The value of all boxes. */
	readonly value: number;

	constructor(readonly problem: Problem) {
		const singles = singleBlocks(problem);
		this.blocks = withPairs(problem, singles.flat()).sort((a, b) => b.weight - a.weight);
		this.numbers = Float64Array.from(this.blocks.flatMap((block) => [...block.size, block.weight]));
		this.uses = problem.kinds.map(() => []);
		this.blocks.forEach(({ parts }, block) => {
			for (const kind of new Set(parts.map((part) => part.kind))) this.uses[kind].push(block, countOf(parts, kind));
		});
		this.filter = new RoomFilter(problem.kinds.flatMap((kind) => kind.sizes));
		let leastVolume = Infinity;
		this.leastSoFar = Float64Array.from(this.blocks, (block) => {
			leastVolume = Math.min(leastVolume, product(block.size));
			return leastVolume;
		});
		this.value = singles.reduce((sum, [block], kind) => sum + block.value * problem.kinds[kind].members.length, 0);
	}

	/** The first block that is no larger than `volume`. */
	firstWithin(volume: number): number {
		let low = 0;
		for (let high = this.leastSoFar.length; low < high; ) {
			const middle = (low + high) >> 1;
			if (this.leastSoFar[middle] > volume) low = middle + 1;
			else high = middle;
		}
		return low;
	}
}

const countOf = (parts: KindPlacement[], kind: number): number => parts.filter((part) => part.kind === kind).length;

/** For each kind, a block for each orientation. */
function singleBlocks({ kinds, volume, limits, open }: Problem): Block[][] {
	const meanDensity = kinds.reduce((sum, kind) => sum + kind.value * kind.members.length, 0) / volume;
	return kinds.map((kind, index) => {
		// Even a worthless box is better in than out.
		const density = open.length === 0 && meanDensity > 0 ? kind.value / kind.volume / meanDensity + 1e-6 : 1;
		// Large boxes are the hard ones to place late, so they are preferred by more than their volume.
		const bulk = kind.volume * Math.sqrt(kind.volume);
		const value = density * kind.volume;
		const weight = volume > product(limits) ? bulk * density * density * density : bulk;
		return kind.sizes.map((size): Block => {
			return { size, parts: [{ kind: index, size, corner: [0, 0, 0] }], volume: kind.volume, value, weight };
		});
	});
}

/** Adds blocks made of two others side by side, generation after generation. */
function withPairs(problem: Problem, singles: Block[]): Block[] {
	const blocks = [...singles];
	const known = new Set<string>();
	const deadline = problem.used + BOX_CONFIG.blockShare * problem.budget;
	const most = BOX_CONFIG.mostBlocks;
	for (let second = 0; second < blocks.length && blocks.length < most && problem.used < deadline; second++) {
		problem.spent += 8 * second;
		for (let first = 0; first <= second && blocks.length < most; first++) {
			for (const axis of AXES) {
				const pair = pairOf(problem, blocks[first], blocks[second], axis);
				if (!pair) continue;
				const key = `${pair.size.map(Math.fround)} ${pair.parts.map((part) => part.kind).sort()}`;
				if (!known.has(key)) blocks.push(pair);
				known.add(key);
			}
		}
	}
	return blocks;
}

function pairOf(problem: Problem, a: Block, b: Block, axis: number): Block | undefined {
	const u = (axis + 1) % 3;
	const v = (axis + 2) % 3;
	const volume = a.volume + b.volume;
	const section = Math.max(a.size[u], b.size[u]) * Math.max(a.size[v], b.size[v]);
	if (volume < BOX_CONFIG.blockFill * section * (a.size[axis] + b.size[axis])) return undefined;
	problem.spent += 50 * (a.parts.length + b.parts.length);
	const size = vec3((k) => (k === axis ? a.size[k] + b.size[k] : Math.max(a.size[k], b.size[k])));
	const offset = vec3((k) => (k === axis ? a.size[k] : 0));
	const parts = [...a.parts, ...b.parts.map((part) => ({ ...part, corner: add(part.corner, offset) }))];
	if (!problem.holds(size)) return undefined;
	if (parts.some(({ kind }) => countOf(parts, kind) > problem.kinds[kind].members.length)) return undefined;
	// Arrays of one box are made to measure during the search.
	if (parts.every((part) => part.size === parts[0].size)) return undefined;
	return { size, parts, volume, value: a.value + b.value, weight: (a.weight + b.weight) * BOX_CONFIG.blockWeight };
}
