/** Bounds the rounding of a 3×3 determinant, as a share of its permanent (after Shewchuk 1997, with room to spare). */
const ROUNDING = 1e-15;

/** The planes of triangles over integer points, which tell without error on which side a point lies. */
export class FacePlanes {
	/** Three point numbers for each face, anticlockwise from outside. */
	corners = new Int32Array(3 * 64);
	/** Six numbers for each face: its unscaled normal, then the bound on each component's rounding. */
	private planes = new Float64Array(6 * 64);

	/** `grid` holds x, y, z of each point, all integers. */
	constructor(private readonly grid: Float64Array) {}

	set(face: number, a: number, b: number, c: number): void {
		if (3 * face >= this.corners.length) this.grow();
		const { grid, corners, planes } = this;
		corners[3 * face] = a;
		corners[3 * face + 1] = b;
		corners[3 * face + 2] = c;
		for (let axis = 0, j = 1, k = 2; axis < 3; j = k, k = axis++) {
			const plus = (grid[3 * b + j] - grid[3 * a + j]) * (grid[3 * c + k] - grid[3 * a + k]);
			const minus = (grid[3 * b + k] - grid[3 * a + k]) * (grid[3 * c + j] - grid[3 * a + j]);
			planes[6 * face + axis] = plus - minus;
			planes[6 * face + 3 + axis] = ROUNDING * (Math.abs(plus) + Math.abs(minus));
		}
	}

	/** Height of a point over a face, times twice the face's area. The sign is exact. */
	height(face: number, point: number): number {
		const { grid, planes } = this;
		const origin = 3 * this.corners[3 * face];
		const at = 6 * face;
		const x = grid[3 * point] - grid[origin];
		const y = grid[3 * point + 1] - grid[origin + 1];
		const z = grid[3 * point + 2] - grid[origin + 2];
		const height = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z;
		const doubt = planes[at + 3] * Math.abs(x) + planes[at + 4] * Math.abs(y) + planes[at + 5] * Math.abs(z);
		return Math.abs(height) >= doubt ? height : this.exactHeight(face, point);
	}

	private exactHeight(face: number, point: number): number {
		const { grid, corners } = this;
		const origin = 3 * corners[3 * face];
		const [b, c] = [corners[3 * face + 1], corners[3 * face + 2]];
		const offset = (to: number, axis: number): bigint => BigInt(grid[3 * to + axis] - grid[origin + axis]);
		let height = 0n;
		for (let axis = 0, j = 1, k = 2; axis < 3; j = k, k = axis++) {
			height += offset(point, axis) * (offset(b, j) * offset(c, k) - offset(b, k) * offset(c, j));
		}
		return Number(height);
	}

	private grow(): void {
		const { corners, planes } = this;
		this.corners = new Int32Array(2 * corners.length);
		this.corners.set(corners);
		this.planes = new Float64Array(2 * planes.length);
		this.planes.set(planes);
	}
}
