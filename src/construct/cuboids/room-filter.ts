import { type Vec3, vec3 } from '../../math/vector.js';

const CELLS = 64;

/** Tells in constant time that a room is too small for every box. It may pass a room that just fails. */
export class RoomFilter {
	/** The least x, y and z of any box. */
	readonly least: Vec3;
	/** For each cell of a grid over x and y, the least z of the boxes whose x and y are in no later cell. */
	private readonly leastDepth = new Float64Array(CELLS * CELLS).fill(Infinity);
	private readonly cellsPerX: number;
	private readonly cellsPerY: number;

	constructor(sizes: Vec3[]) {
		const { leastDepth } = this;
		this.least = vec3((axis) => sizes.reduce((least, size) => Math.min(least, size[axis]), Infinity));
		this.cellsPerX = CELLS / sizes.reduce((most, size) => Math.max(most, size[0]), 0);
		this.cellsPerY = CELLS / sizes.reduce((most, size) => Math.max(most, size[1]), 0);
		for (const [x, y, z] of sizes) leastDepth[this.cell(x, y)] = Math.min(leastDepth[this.cell(x, y)], z);
		for (let cell = 1; cell < leastDepth.length; cell++) {
			if (cell % CELLS > 0) leastDepth[cell] = Math.min(leastDepth[cell], leastDepth[cell - 1]);
			if (cell >= CELLS) leastDepth[cell] = Math.min(leastDepth[cell], leastDepth[cell - CELLS]);
		}
	}

	admits(x: number, y: number, z: number): boolean {
		return z >= this.leastDepth[this.cell(x, y)];
	}

	private cell(x: number, y: number): number {
		const column = x * this.cellsPerX;
		const row = y * this.cellsPerY;
		return (column < CELLS ? column | 0 : CELLS - 1) * CELLS + (row < CELLS ? row | 0 : CELLS - 1);
	}
}
