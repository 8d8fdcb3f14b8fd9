// Three orders of the boxes decide on which side of each other any two lie, and the container follows from that. After
// Yamazaki et al., "The 3D-packing by meta data structure and packing heuristics" (2000).
import type { Random } from '../../math/random.js';
import { type Vec3, vec3 } from '../../math/vector.js';
import type { Kind, KindPlacement } from './kinds.js';

/** The changes to draw from. Each of the low three bits swaps two places in one row. */
const TURN = 8;
const CHANGES = [1, 2, 3, 4, 5, 6, 7, TURN, TURN, TURN, TURN | 1, TURN | 1, TURN | 1, TURN | 7];

// biome-ignore lint/complexity/useMathMinMax: `Math.max` is slower, as it minds NaN and the sign of zero.
const larger = (a: number, b: number): number => (a > b ? a : b);

/** A layout of all boxes that is changed at random, one step at a time. */
export class SequenceTriple {
	private readonly count: number;
	/** For each place in the first order: its box, and its ranks in the other two. */
	private readonly rows: number[][];
	private readonly kindOf: number[];
	private readonly sizeOf: Vec3[];
	/** For each place, the high x, y and z of its box. */
	private readonly highs: Float64Array;
	/** The last change: its two places, its bits, and the size that the first place's box had. */
	private first = 0;
	private second = 0;
	private bits = 0;
	private oldSize: Vec3 = [0, 0, 0];

	constructor(
		private readonly kinds: Kind[],
		private readonly random: Random,
	) {
		this.kindOf = kinds.flatMap(({ members }, kind) => members.map(() => kind));
		this.sizeOf = this.kindOf.map((kind) => random.pick(kinds[kind].sizes));
		this.count = this.kindOf.length;
		this.rows = [0, 1, 2].map(() => random.shuffle([...this.kindOf.keys()]));
		this.highs = new Float64Array(3 * this.count);
	}

	/** Swaps two places in some of the orders, or turns a box, or both. */
	change(): void {
		const { random, count } = this;
		this.first = random.below(count);
		this.second = (this.first + 1 + random.below(count - 1)) % count;
		this.bits = random.pick(CHANGES);
		this.swap();
		const box = this.rows[0][this.first];
		this.oldSize = this.sizeOf[box];
		if (this.bits & TURN) this.sizeOf[box] = random.pick(this.kinds[this.kindOf[box]].sizes);
	}

	undo(): void {
		this.sizeOf[this.rows[0][this.first]] = this.oldSize;
		this.swap();
	}

	/** Puts each box just beyond the earlier ones, and returns the extent, unless its volume exceeds `most`. */
	layOut(most: number): Vec3 | undefined {
		const { highs, count, sizeOf } = this;
		const { 0: boxes, 1: across, 2: along } = this.rows;
		let width = 0;
		let height = 0;
		let depth = 0;
		for (let place = 0; place < count; place++) {
			let x = 0;
			let y = 0;
			let z = 0;
			const ownAcross = across[place];
			const ownAlong = along[place];
			for (let earlier = 0; earlier < place; earlier++) {
				if (across[earlier] > ownAcross) z = larger(z, highs[3 * earlier + 2]);
				else if (along[earlier] > ownAlong) y = larger(y, highs[3 * earlier + 1]);
				else x = larger(x, highs[3 * earlier]);
			}
			const size = sizeOf[boxes[place]];
			highs[3 * place] = x + size[0];
			highs[3 * place + 1] = y + size[1];
			highs[3 * place + 2] = z + size[2];
			width = larger(width, x + size[0]);
			height = larger(height, y + size[1]);
			depth = larger(depth, z + size[2]);
			if (width * height * depth > most) return undefined;
		}
		return [width, height, depth];
	}

	/** The boxes as they were last laid out. */
	placements(): KindPlacement[] {
		return this.rows[0].map((box, place) => {
			const size = this.sizeOf[box];
			return { kind: this.kindOf[box], size, corner: vec3((axis) => this.highs[3 * place + axis] - size[axis]) };
		});
	}

	private swap(): void {
		const { first, second, rows } = this;
		for (let row = 0; row < 3; row++) {
			if (!((this.bits >> row) & 1)) continue;
			const held = rows[row][first];
			rows[row][first] = rows[row][second];
			rows[row][second] = held;
		}
	}
}
