import type { Vec3 } from '../math/vector.js';

interface Box {
	low: Vec3;
	high: Vec3;
}

/** A box that covers more cells is kept out of the grid, and compared with all others. */
const MOST_CELLS = 200;
/** Along one axis. It keeps a cell's number exact. */
const MOST_STEPS = 2 ** 16;

/** Finds the boxes that are within `reach` of one along each of `axes`, in a uniform grid. The list may have gaps. */
export class BoxGrid {
	private readonly cells = new Map<number, number[]>();
	private readonly large: number[] = [];
	private readonly all: number[];
	private readonly scales: { axis: number; from: number; step: number }[];
	/** For each box, the last query that has met it. */
	private readonly met: Int32Array;
	private queries = 0;

	constructor(
		private readonly boxes: readonly Box[],
		axes: readonly number[],
		private readonly reach: number,
	) {
		this.all = [...boxes.keys()].filter((box) => boxes[box]);
		this.met = new Int32Array(boxes.length);
		this.scales = axes.map((axis) => {
			const lows = Float64Array.from(this.all, (box) => boxes[box].low[axis]).sort();
			const sizes = Float64Array.from(this.all, (box) => boxes[box].high[axis] - boxes[box].low[axis]).sort();
			const span = lows[lows.length - 1] - lows[0] + sizes[sizes.length - 1] + reach;
			const step = Math.max(1.05 * sizes[sizes.length >> 1] + reach, span / (MOST_STEPS - 1)) || 1;
			return { axis, from: lows[0], step };
		});
		for (const box of this.all) {
			const cells = this.cellsOf(box);
			if (!cells) this.large.push(box);
			for (const cell of cells ?? []) this.cells.get(cell)?.push(box) ?? this.cells.set(cell, [box]);
		}
	}

	near(box: number): number[] {
		const { boxes, met, reach, scales } = this;
		const { low, high } = boxes[box];
		const query = ++this.queries;
		const found: number[] = [];
		const cells = this.cellsOf(box);
		met[box] = query;
		for (const list of cells ? [this.large, ...cells.map((cell) => this.cells.get(cell) as number[])] : [this.all]) {
			for (const other of list) {
				if (met[other] === query) continue;
				met[other] = query;
				let isNear = true;
				for (let k = 0; isNear && k < scales.length; k++) {
					const { axis } = scales[k];
					isNear = low[axis] <= boxes[other].high[axis] + reach && boxes[other].low[axis] <= high[axis] + reach;
				}
				if (isNear) found.push(other);
			}
		}
		return found;
	}

	private cellsOf(box: number): number[] | undefined {
		const { low, high } = this.boxes[box];
		let cells = [0];
		for (const { axis, from, step } of this.scales) {
			const [first, last] = [
				Math.floor((low[axis] - from) / step),
				Math.floor((high[axis] + this.reach - from) / step),
			];
			if (cells.length * (last - first + 1) > MOST_CELLS) return undefined;
			const before = cells;
			cells = [];
			for (const cell of before) for (let at = first; at <= last; at++) cells.push(cell * MOST_STEPS + at);
		}
		return cells;
	}
}
