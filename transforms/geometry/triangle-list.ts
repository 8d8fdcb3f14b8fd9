// Tests on the triangles of two meshes, for a few questions that are not worth building a tree for.
import { type Bounds, sizeOf } from '../../src/geometry/bounds.js';
import {
	AXES,
	add,
	cross,
	dot,
	length,
	normalize,
	pointAt,
	scale,
	subtract,
	type Vec3,
} from '../../src/math/vector.js';

type Triangle = [Vec3, Vec3, Vec3];

/** Fewer pairs of triangles than this are tested one by one. */
const FEW_PAIRS = 64;

export const overlaps = (a: Bounds, b: Bounds): boolean =>
	AXES.every((k) => a.low[k] <= b.high[k] && b.low[k] <= a.high[k]);

export class TriangleList {
	readonly count: number;

	constructor(
		readonly points: Float64Array,
		private readonly indices?: ArrayLike<number>,
	) {
		this.count = Math.floor((indices?.length ?? points.length / 3) / 3);
	}

	corners(triangle: number): Triangle {
		return AXES.map((corner) => pointAt(this.points, this.vertex(3 * triangle + corner))) as Triangle;
	}

	/** Those of `among`, or else of all, whose own boxes meet the box. */
	within({ low, high }: Bounds, among?: readonly number[]): number[] {
		const { points } = this;
		const found: number[] = [];
		for (let at = 0; at < (among?.length ?? this.count); at++) {
			const triangle = among ? among[at] : at;
			const a = 3 * this.vertex(3 * triangle);
			const b = 3 * this.vertex(3 * triangle + 1);
			const c = 3 * this.vertex(3 * triangle + 2);
			let k = 0;
			while (
				k < 3 &&
				Math.min(points[a + k], points[b + k], points[c + k]) <= high[k] &&
				Math.max(points[a + k], points[b + k], points[c + k]) >= low[k]
			)
				k++;
			if (k === 3) found.push(triangle);
		}
		return found;
	}

	private vertex(corner: number): number {
		return this.indices ? this.indices[corner] : corner;
	}
}

/** Whether `body`, which lies in `box`, reaches more than `depth` to both sides of one of the `faces` of `mesh`. */
export function piercesAny(
	body: TriangleList,
	mesh: TriangleList,
	faces: readonly number[],
	box: Bounds,
	depth: number,
): boolean {
	// Two triangles of the body may share the work, as when a ring of its vertices lies just in the face.
	const [above, below] = [new Set<number>(), new Set<number>()];
	const pierces = (face: number, own: readonly number[]): boolean => {
		const target = mesh.corners(face);
		const normal = normalize(cross(subtract(target[1], target[0]), subtract(target[2], target[0])));
		for (const triangle of own) {
			const corners = body.corners(triangle);
			if (cuts(corners, target, normal, depth)) above.add(face);
			if (cuts(corners, target, normal, -depth)) below.add(face);
		}
		return above.has(face) && below.has(face);
	};
	// The triangles of a fan stay together in the smallest box, so there are at most a few boxes for each triangle.
	const deepest = Math.ceil(Math.log2(body.count + faces.length)) + 2;
	const search = (cell: Bounds, own: number[] | undefined, others: readonly number[], level: number): boolean => {
		const near = mesh.within(cell, others);
		const mine = near.length ? body.within(cell, own) : [];
		const isFew = near.length * mine.length <= FEW_PAIRS || Math.min(near.length, mine.length) <= 4;
		if (isFew || level === deepest) return mine.length > 0 && near.some((face) => pierces(face, mine));
		return halves(cell).some((half) => search(half, mine, near, level + 1));
	};
	return search(box, undefined, faces, 0);
}

function halves({ low, high }: Bounds): Bounds[] {
	const size = sizeOf({ low, high });
	const axis = size.indexOf(Math.max(...size));
	const middle = low[axis] + size[axis] / 2;
	return [
		{ low, high: high.with(axis, middle) as Vec3 },
		{ low: low.with(axis, middle) as Vec3, high },
	];
}

/** Whether a triangle meets the face, once that is lifted along its normal and has lost as much round its edges. */
function cuts(corners: Triangle, face: Triangle, normal: Vec3, lift: number): boolean {
	const heights = corners.map((corner) => dot(subtract(corner, face[0]), normal) - lift);
	const ends = AXES.flatMap((i): Vec3[] => {
		const j = (i + 1) % 3;
		if (heights[i] < 0 === heights[j] < 0) return [];
		return [add(corners[i], scale(subtract(corners[j], corners[i]), heights[i] / (heights[i] - heights[j])))];
	});
	if (!ends.length) return false;
	let [from, to] = [0, 1];
	for (const i of AXES) {
		const inward = normalize(cross(normal, subtract(face[(i + 1) % 3], face[i])));
		const [first, last] = ends.map((end) => dot(subtract(end, face[i]), inward) - Math.abs(lift));
		if (first < 0 && last < 0) return false;
		if (first < 0) from = Math.max(from, first / (first - last));
		if (last < 0) to = Math.min(to, first / (first - last));
	}
	return from <= to;
}

/** 1 inside a solid whose triangles face outward, and 0 outside. Solid angles are by Van Oosterom and Strackee. */
export function windingNumber(mesh: TriangleList, point: Vec3): number {
	let angle = 0;
	for (let triangle = 0; triangle < mesh.count; triangle++) {
		const [a, b, c] = mesh.corners(triangle).map((corner) => subtract(corner, point));
		const [la, lb, lc] = [length(a), length(b), length(c)];
		angle += Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
	}
	return angle / (2 * Math.PI);
}
