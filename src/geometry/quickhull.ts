// Barber, Dobkin and Huhdanpaa, "The Quickhull Algorithm for Convex Hulls" (1996). Side tests are exact here, so
// the surface stays convex without the paper's merging of facets.
import { FacePlanes } from './face-planes.js';

const NONE = -1;

/** Outward triangles of the hull of integer points, given four of them that are not in one plane. */
export function quickhull(grid: Float64Array, tetrahedron: number[]): number[] {
	return new GrowingHull(grid, tetrahedron).finish();
}

class GrowingHull {
	private readonly faces: FacePlanes;
	/** For edge `3 * face + k`, which runs from corner k to the next: the same edge in the face across it. */
	private readonly twin: number[] = [];
	private readonly alive: boolean[] = [];
	/** For each face, the head of the list of points above it. The head is the highest. */
	private readonly highest: number[] = [];
	private readonly greatestHeight: number[] = [];
	/** For each point, the next in its list. */
	private readonly nextAbove: Int32Array;
	/** For each point on the horizon, the new face whose base starts there. */
	private readonly faceFrom: Int32Array;
	private readonly unused: number[] = [];
	/** Faces to visit, oldest first: growing evenly keeps the cones small. */
	private readonly queue: number[] = [];

	constructor(grid: Float64Array, [a, b, c, d]: number[]) {
		this.faces = new FacePlanes(grid);
		this.nextAbove = new Int32Array(grid.length / 3);
		this.faceFrom = new Int32Array(grid.length / 3);
		this.faces.set(0, a, b, c);
		const base = this.faces.height(0, d) < 0 ? this.addFace(a, b, c) : this.addFace(a, c, b);
		const faces = [base, ...this.addCone([0, 1, 2], d)];
		for (let point = 0; point < grid.length / 3; point++) this.assign(point, faces);
	}

	finish(): number[] {
		for (const face of this.queue) if (this.alive[face] && this.highest[face] !== NONE) this.raise(face);
		const triangles: number[] = [];
		for (let at = 0; at < this.twin.length; at++) {
			if (this.alive[Math.floor(at / 3)]) triangles.push(this.faces.corners[at]);
		}
		return triangles;
	}

	/** Replaces all faces that the highest point over `start` sees with a cone to that point. */
	private raise(start: number): void {
		const { alive, twin, nextAbove } = this;
		const apex = this.highest[start];
		const seen = [start];
		const horizon: number[] = [];
		alive[start] = false;
		for (const face of seen) {
			for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
				const across = (twin[edge] / 3) | 0;
				if (!alive[across]) continue;
				if (this.faces.height(across, apex) > 0) {
					alive[across] = false;
					seen.push(across);
				} else horizon.push(twin[edge]);
			}
		}
		const cone = this.addCone(horizon, apex);
		for (const face of seen) {
			for (let point = this.highest[face], next = 0; point !== NONE; point = next) {
				next = nextAbove[point];
				if (point !== apex) this.assign(point, cone);
			}
			this.unused.push(face);
		}
	}

	/** `horizon` holds edges of the faces that stay. */
	private addCone(horizon: number[], apex: number): number[] {
		const cone: number[] = [];
		for (const edge of horizon) {
			const from = this.faces.corners[edge % 3 === 2 ? edge - 2 : edge + 1];
			const face = this.addFace(from, this.faces.corners[edge], apex);
			this.join(3 * face, edge);
			this.faceFrom[from] = face;
			cone.push(face);
		}
		for (const face of cone) this.join(3 * face + 1, 3 * this.faceFrom[this.faces.corners[3 * face + 1]] + 2);
		return cone;
	}

	private join(edge: number, other: number): void {
		this.twin[edge] = other;
		this.twin[other] = edge;
	}

	private addFace(a: number, b: number, c: number): number {
		const face = this.unused.pop() ?? this.alive.length;
		if (face === this.alive.length) this.twin.push(NONE, NONE, NONE);
		this.faces.set(face, a, b, c);
		this.alive[face] = true;
		this.highest[face] = NONE;
		this.greatestHeight[face] = 0;
		return face;
	}

	/** Lists the point with the first face that it is above. If there is none, it is inside for good. */
	private assign(point: number, faces: number[]): void {
		const { nextAbove, highest } = this;
		for (const face of faces) {
			const height = this.faces.height(face, point);
			if (height <= 0) continue;
			const head = highest[face];
			if (head === NONE) this.queue.push(face);
			if (height > this.greatestHeight[face]) {
				this.greatestHeight[face] = height;
				nextAbove[point] = head;
				highest[face] = point;
			} else {
				nextAbove[point] = nextAbove[head];
				nextAbove[head] = point;
			}
			return;
		}
	}
}
