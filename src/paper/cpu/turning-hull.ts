import { sineAndCosine } from '../../math/portable.js';
import type { Body } from '../scene.js';

/** Radians that a hull may turn before the vertices that can touch its box are listed again. */
const REACH = 0.04;

/** One item's box under rotation (equation 2), and the chain rule from that box back to the Euler angles. */
export class TurningHull {
	/** R, row by row. */
	private readonly matrix = new Float64Array(9);
	/** For each face of the box (low x, y, z, then high x, y, z), the offset in `points` of the vertex on it. */
	private readonly touching = new Int32Array(6);
	/** For each face, the offsets of all vertices that can be on it within `REACH` of `listedAt`. */
	private readonly candidates: number[][] = [[], [], [], [], [], []];
	private readonly listedAt = [Infinity, 0, 0];
	private sinZ = 0;
	private cosZ = 1;

	constructor(private readonly body: Body) {}

	/** Writes the six faces of the turned and padded box, about the item's position, to `boxes` from `at`. */
	turn(x: number, y: number, z: number, boxes: Float64Array, at: number): void {
		this.setMatrix(x, y, z);
		const { listedAt, matrix } = this;
		const { points, pad } = this.body;
		if (Math.abs(x - listedAt[0]) + Math.abs(y - listedAt[1]) + Math.abs(z - listedAt[2]) > REACH) {
			for (let face = 0; face < 6; face++) this.listCandidates(face);
			listedAt.splice(0, 3, x, y, z);
		}
		for (let face = 0; face < 6; face++) {
			const sign = face < 3 ? -1 : 1;
			const row = 3 * (face % 3);
			const outX = sign * matrix[row];
			const outY = sign * matrix[row + 1];
			const outZ = sign * matrix[row + 2];
			const candidates = this.candidates[face];
			let farthest = -Infinity;
			for (let c = 0; c < candidates.length; c++) {
				const p = candidates[c];
				const height = outX * points[p] + outY * points[p + 1] + outZ * points[p + 2];
				if (height > farthest) {
					farthest = height;
					this.touching[face] = p;
				}
			}
			boxes[at + face] = sign * (farthest + pad);
		}
	}

	/** From the gradient by the six faces, read from `from`, writes the gradient by the three angles from `to`. */
	angleGradient(byFace: Float64Array, from: number, gradient: Float64Array, to: number): void {
		const { matrix } = this;
		const { freedom } = this.body;
		// Each face pushes on its vertex along its axis; the torque is the gradient by a turn about any axis.
		gradient.fill(0, to, to + 3);
		for (let face = 0; face < 6; face++) {
			const next = (face + 1) % 3;
			const last = (face + 2) % 3;
			gradient[to + next] += byFace[from + face] * this.coordinate(this.touching[face], last);
			gradient[to + last] -= byFace[from + face] * this.coordinate(this.touching[face], next);
		}
		const torqueX = gradient[to];
		const torqueY = gradient[to + 1];
		const torqueZ = gradient[to + 2];
		// The three angles turn about Rz Ry x, about Rz y, and about z.
		gradient[to] = freedom[0] * (torqueX * matrix[0] + torqueY * matrix[3] + torqueZ * matrix[6]);
		gradient[to + 1] = freedom[1] * (torqueY * this.cosZ - torqueX * this.sinZ);
		gradient[to + 2] = freedom[2] * torqueZ;
	}

	/** One coordinate of a turned vertex. */
	private coordinate(p: number, axis: number): number {
		const { matrix } = this;
		const { points } = this.body;
		return matrix[3 * axis] * points[p] + matrix[3 * axis + 1] * points[p + 1] + matrix[3 * axis + 2] * points[p + 2];
	}

	/** A turn by δ lets a vertex gain at most δ times its distance on the farthest one, so the list loses nothing. */
	private listCandidates(face: number): void {
		const { points } = this.body;
		const sign = face < 3 ? -1 : 1;
		let best = 0;
		let farthest = -Infinity;
		for (let p = 0; p < points.length; p += 3) {
			const height = sign * this.coordinate(p, face % 3);
			if (height > farthest) {
				farthest = height;
				best = p;
			}
		}
		const candidates = this.candidates[face];
		candidates.length = 0;
		for (let p = 0; p < points.length; p += 3) {
			const behind = farthest - sign * this.coordinate(p, face % 3);
			const dx = points[p] - points[best];
			const dy = points[p + 1] - points[best + 1];
			const dz = points[p + 2] - points[best + 2];
			if (behind * behind <= REACH * REACH * (dx * dx + dy * dy + dz * dz)) candidates.push(p);
		}
	}

	/** Equation 1: R = Rz Ry Rx. */
	private setMatrix(x: number, y: number, z: number): void {
		const [sx, cx] = sineAndCosine(x);
		const [sy, cy] = sineAndCosine(y);
		const [sz, cz] = sineAndCosine(z);
		const m = this.matrix;
		m[0] = cz * cy;
		m[1] = cz * sy * sx - sz * cx;
		m[2] = cz * sy * cx + sz * sx;
		m[3] = sz * cy;
		m[4] = sz * sy * sx + cz * cx;
		m[5] = sz * sy * cx - cz * sx;
		m[6] = -sy;
		m[7] = cy * sx;
		m[8] = cy * cx;
		this.sinZ = sz;
		this.cosZ = cz;
	}
}
