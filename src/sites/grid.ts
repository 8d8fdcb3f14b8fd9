import { type Bounds, middleOf, sizeOf } from '../geometry/bounds.js';
import { cubeRoot } from '../math/roots.js';
import { product, type Vec3, vec3 } from '../math/vector.js';

/** Nodes about `middle`, numbered with x fastest. */
export interface Grid {
	counts: Vec3;
	cell: number;
	middle: Vec3;
}

/** Nodes beyond the bounds on every side. */
export const SPARE_NODES = 3;

/** The finest grid of about `nodes` nodes round the bounds. Their top lies halfway between two layers. */
export function gridAround(bounds: Bounds, nodes: number, finest = 0): Grid {
	const size = sizeOf(bounds);
	const countsFor = (cell: number): Vec3 => vec3((axis) => Math.ceil(size[axis] / cell) + 2 * SPARE_NODES);
	let cell = Math.max(finest, cubeRoot(product(size) / nodes), 1e-3 * Math.max(...size));
	while (product(countsFor(cell)) > nodes) cell *= 1.02;
	cell = Math.fround(cell);
	const counts = countsFor(cell);
	const middle = middleOf(bounds);
	middle[1] = bounds.high[1] + (SPARE_NODES - counts[1] / 2) * cell;
	return { counts, cell, middle };
}

export const indicesOf = ({ counts: [nx, ny] }: Grid, node: number): Vec3 => [
	node % nx,
	Math.floor(node / nx) % ny,
	Math.floor(node / (nx * ny)),
];

export const stridesOf = ({ counts: [nx, ny] }: Grid): Vec3 => [1, nx, nx * ny];

export const positionOf = ({ counts, cell, middle }: Grid, indices: Vec3): Vec3 =>
	vec3((axis) => middle[axis] + (indices[axis] - (counts[axis] - 1) / 2) * cell);

/** The nodes from `low` to `high`, which are indices. */
export const cropGrid = (grid: Grid, indices: Bounds): Grid => ({
	counts: vec3((axis) => indices.high[axis] - indices.low[axis] + 1),
	cell: grid.cell,
	middle: positionOf(grid, middleOf(indices)),
});

/** A grid whose nodes are joined to their six neighbours, unless a triangle lies between. */
export class Lattice {
	readonly size: number;
	/** For each node, bit `2 * axis` if it is joined to the next along that axis, and the bit above for the one before. */
	readonly joins: Uint8Array;
	readonly isBorder: Uint8Array;
	/** The step from a node along each of those six. */
	readonly steps: number[];

	/** Bits 0 to 2 of `cuts` say that a triangle cuts the edge to the next node along x, y or z. */
	constructor(
		readonly grid: Grid,
		cuts: Uint8Array,
	) {
		const [nx, ny, nz] = grid.counts;
		const strides = stridesOf(grid);
		this.size = cuts.length;
		this.steps = strides.flatMap((stride) => [stride, -stride]);
		this.joins = new Uint8Array(this.size);
		this.isBorder = new Uint8Array(this.size);
		for (let node = 0, k = 0; k < nz; k++) {
			for (let j = 0; j < ny; j++) {
				for (let i = 0; i < nx; i++, node++) {
					const isLast = Number(i === nx - 1) | (Number(j === ny - 1) << 1) | (Number(k === nz - 1) << 2);
					this.isBorder[node] = Number(isLast > 0 || !i || !j || !k);
					for (let axis = 0; axis < 3; axis++) {
						if ((cuts[node] | isLast) & (1 << axis)) continue;
						this.joins[node] |= 1 << (2 * axis);
						this.joins[node + strides[axis]] |= 2 << (2 * axis);
					}
				}
			}
		}
	}

	/** The connected sets of the nodes at which `mask` is not zero. */
	components(mask: Uint8Array): Int32Array[] {
		const { joins, steps } = this;
		const [left, queue] = [mask.slice(), new Int32Array(this.size)];
		const found: Int32Array[] = [];
		for (let seed = 0, tail = 0; seed < this.size; seed++) {
			if (!left[seed]) continue;
			const start = tail;
			left[seed] = 0;
			queue[tail++] = seed;
			for (let head = start; head < tail; head++) {
				for (let node = queue[head], way = 0; way < 6; way++) {
					if (!(joins[node] & (1 << way)) || !left[node + steps[way]]) continue;
					left[node + steps[way]] = 0;
					queue[tail++] = node + steps[way];
				}
			}
			found.push(queue.subarray(start, tail));
		}
		return found;
	}

	/**
	 * A priority flood (Barnes, Lehman and Mulla, 2014) from the nodes whose `labels` are not 0. It always goes on at the
	 * lowest rank, and enters no node of a negative one. A node gets the label of the one that it is reached from. Returns
	 * for each node the highest rank on the way to it, or -1.
	 */
	flood(labels: Int16Array, ranks: Int16Array): Int16Array {
		const { joins, steps } = this;
		const reached = new Int16Array(this.size).fill(-1);
		const buckets: number[][] = [];
		const reach = (node: number, rank: number): void => {
			reached[node] = rank;
			buckets[rank] ??= [];
			buckets[rank].push(node);
		};
		for (let node = 0; node < this.size; node++) if (labels[node] && ranks[node] >= 0) reach(node, ranks[node]);
		for (let rank = 0; rank < buckets.length; rank++) {
			for (const node of buckets[rank] ?? []) {
				for (let way = 0; way < 6; way++) {
					const next = node + steps[way];
					if (!(joins[node] & (1 << way)) || reached[next] >= 0 || ranks[next] < 0) continue;
					labels[next] = labels[node];
					reach(next, Math.max(rank, ranks[next]));
				}
			}
		}
		return reached;
	}
}
