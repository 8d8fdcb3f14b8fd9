// General blocks, from Fanslau and Bortfeldt, "A Tree Search Algorithm for Solving the Container Loading BoxSearch" (2010).
import { product, type Vec3 } from '../../math/vector.js';
import type { BoxSearch } from './box-search.js';
import type { KindPlacement } from './kinds.js';
import { countOf, withPairs } from './pairs.js';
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

	constructor(readonly search: BoxSearch) {
		const singles = singleBlocks(search);
		this.blocks = withPairs(search, singles.flat()).sort((a, b) => b.weight - a.weight);
		this.numbers = Float64Array.from(this.blocks.flatMap((block) => [...block.size, block.weight]));
		this.uses = search.kinds.map(() => []);
		this.blocks.forEach(({ parts }, block) => {
			for (const kind of new Set(parts.map((part) => part.kind))) this.uses[kind].push(block, countOf(parts, kind));
		});
		this.filter = new RoomFilter(search.kinds.flatMap((kind) => kind.sizes));
		let leastVolume = Infinity;
		this.leastSoFar = Float64Array.from(this.blocks, (block) => {
			leastVolume = Math.min(leastVolume, product(block.size));
			return leastVolume;
		});
		this.value = singles.reduce((sum, [block], kind) => sum + block.value * search.kinds[kind].members.length, 0);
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

/** For each kind, a block for each orientation. */
function singleBlocks({ kinds, volume, limits, open }: BoxSearch): Block[][] {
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
