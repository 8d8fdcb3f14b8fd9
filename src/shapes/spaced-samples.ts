import type { Vec3 } from '../math/vector.js';

const NONE = -1;
/** Shapes have radius 1, and the grid reaches a little beyond. */
const REACH = 1.01;

/** Samples in a grid of cells two spacings wide, so that eight cells hold all that can be too near a point. */
export class SpacedSamples {
	readonly kept: Vec3[] = [];
	private readonly normals: Vec3[] = [];
	/** Each cell's latest sample, and for each sample the one before it in its cell. */
	private readonly latest: Int32Array;
	private readonly earlier: number[] = [];
	private readonly side: number;
	/** Points come in runs, so the sample that turned one away is likely to turn away the next. */
	private lastRival = NONE;

	constructor(private readonly spacing: number) {
		this.side = Math.ceil(REACH / spacing) + 3;
		this.latest = new Int32Array(this.side * this.side * this.side).fill(NONE);
	}

	/** Keeps the point unless one within `share` of the spacing faces the same way. Thin walls keep both sides. */
	offer(x: number, y: number, z: number, normal: Vec3, share: number): void {
		const { side, latest, earlier } = this;
		const limit = share * this.spacing * share * this.spacing;
		if (this.lastRival !== NONE && this.isRival(this.lastRival, x, y, z, normal, limit)) return;
		const corner = this.cellOf(x, y, z, -0.5);
		for (let near = 0; near < 8; near++) {
			const cell = corner + (near & 1) + side * (((near >> 1) & 1) + side * (near >> 2));
			for (let other = latest[cell]; other >= 0; other = earlier[other]) {
				if (!this.isRival(other, x, y, z, normal, limit)) continue;
				this.lastRival = other;
				return;
			}
		}
		const cell = this.cellOf(x, y, z, 0);
		earlier.push(latest[cell]);
		this.normals.push(normal);
		latest[cell] = this.lastRival = this.kept.push([x, y, z]) - 1;
	}

	private isRival(sample: number, x: number, y: number, z: number, normal: Vec3, limit: number): boolean {
		const point = this.kept[sample];
		const facing = this.normals[sample];
		return (
			(point[0] - x) * (point[0] - x) + (point[1] - y) * (point[1] - y) + (point[2] - z) * (point[2] - z) < limit &&
			facing[0] * normal[0] + facing[1] * normal[1] + facing[2] * normal[2] > -0.5
		);
	}

	private cellOf(x: number, y: number, z: number, shift: number): number {
		const { side } = this;
		const zoom = 0.5 / this.spacing;
		const start = side / 2 + shift;
		return Math.floor(x * zoom + start) + side * (Math.floor(y * zoom + start) + side * Math.floor(z * zoom + start));
	}
}
