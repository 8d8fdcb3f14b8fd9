// Spreads points over a surface: corners first, then edges, then faces, each kept only if no earlier one is near.
import { add, cross, dot, length, normalize, pointAt, scale, subtract, type Vec3 } from '../math/vector.js';
import { SHAPE_CONFIG } from './config.js';
import type { Triangles } from './types.js';

interface Sample {
	point: Vec3;
	normal: Vec3;
}

interface Edge {
	from: number;
	to: number;
	normal: Vec3;
	/** The cosine of the bend between its faces. -1 at a rim. */
	flatness: number;
}

export function surfaceSamples({ points, corners }: Triangles, leastSpacing: number): Vec3[] {
	const faces = Array.from({ length: corners.length / 3 }, (_, triangle) => {
		const [a, b, c] = [0, 1, 2].map((which) => pointAt(points, corners[3 * triangle + which]));
		const doubled = cross(subtract(b, a), subtract(c, a));
		return { corners: [a, b, c], normal: normalize(doubled), area: length(doubled) / 2 };
	});
	const area = faces.reduce((sum, face) => sum + face.area, 0);
	const spacing = Math.max(leastSpacing, Math.sqrt(area / SHAPE_CONFIG.mostFaceSamples));
	const samples = new SpacedSamples(spacing);

	const edges = listEdges(
		corners,
		faces.map((face) => face.normal),
	);
	const span = ({ from, to }: Edge): Vec3 => subtract(pointAt(points, to), pointAt(points, from));
	const sharp = edges.filter((edge) => edge.flatness < SHAPE_CONFIG.sharpEdge);
	const gentle = edges.filter((edge) => edge.flatness < SHAPE_CONFIG.gentleEdge && length(span(edge)) > spacing);

	// Along a smooth crease the sharp edges at a vertex cancel. At a tip they add up.
	const pull = new Map<number, Vec3>();
	for (const edge of sharp) {
		pull.set(edge.from, add(pull.get(edge.from) ?? [0, 0, 0], normalize(span(edge))));
		pull.set(edge.to, subtract(pull.get(edge.to) ?? [0, 0, 0], normalize(span(edge))));
	}
	for (const [vertex, sum] of [...pull].sort((a, b) => length(b[1]) - length(a[1]))) {
		if (length(sum) > 0.5) samples.offer(pointAt(points, vertex), [0, 0, 0], 0.3);
	}
	for (const edge of [...sharp, ...gentle]) {
		const share = edge.flatness < SHAPE_CONFIG.sharpEdge ? 0.5 : 1;
		const steps = Math.ceil(length(span(edge)) / (share * spacing));
		for (let step = 0; step <= steps; step++) {
			samples.offer(add(pointAt(points, edge.from), scale(span(edge), step / steps)), edge.normal, 0.7 * share);
		}
	}
	for (const face of faces) {
		for (const point of lattice(face.corners, spacing / 2)) samples.offer(point, face.normal, 0.8);
	}
	return samples.kept;
}

function listEdges(corners: Uint32Array, normals: Vec3[]): Edge[] {
	const edges = new Map<number, Edge>();
	for (let corner = 0; corner < corners.length; corner++) {
		const from = corners[corner];
		const to = corners[corner % 3 === 2 ? corner - 2 : corner + 1];
		const normal = normals[Math.floor(corner / 3)];
		const key = Math.min(from, to) * corners.length + Math.max(from, to);
		const known = edges.get(key);
		if (known) {
			known.flatness = dot(known.normal, normal) * (known.from === from ? -1 : 1);
			known.normal = normalize(add(known.normal, normal));
		} else {
			edges.set(key, { from, to, normal, flatness: -1 });
		}
	}
	return [...edges.values()];
}

/** Points of a triangle about `step` apart, in rows along its longest edge. */
function lattice(corners: Vec3[], step: number): Vec3[] {
	const lengths = corners.map((corner, k) => length(subtract(corners[(k + 1) % 3], corner)));
	const first = lengths.indexOf(Math.max(...lengths));
	const [a, b, c] = [0, 1, 2].map((k) => corners[(first + k) % 3]);
	const [base, side] = [subtract(b, a), subtract(c, a)];
	const rows = Math.ceil(length(cross(base, side)) / lengths[first] / step);
	const points: Vec3[] = [];
	for (let row = 0; row < rows; row++) {
		const up = (row + 0.5) / rows;
		const columns = Math.ceil((lengths[first] * (1 - up)) / step);
		for (let column = 0; column < columns; column++) {
			points.push(add(add(a, scale(side, up)), scale(base, ((1 - up) * (column + 0.5)) / columns)));
		}
	}
	return points;
}

/** Samples in a grid of cells two spacings wide, so that eight cells hold all that can be too near a point. */
class SpacedSamples {
	readonly kept: Vec3[] = [];
	private readonly cells = new Map<number, Sample[]>();

	constructor(private readonly spacing: number) {}

	/** Keeps the point unless one within `share` of the spacing faces the same way. Thin walls keep both sides. */
	offer(point: Vec3, normal: Vec3, share: number): void {
		const limit = share * this.spacing * share * this.spacing;
		const corner = this.cellOf(point, -0.5);
		for (let near = 0; near < 8; near++) {
			for (const other of this.cells.get(corner + (near & 1) + 256 * (near & 2) + 65536 * (near & 4)) ?? []) {
				const offset = subtract(other.point, point);
				if (dot(offset, offset) < limit && dot(other.normal, normal) > -0.5) return;
			}
		}
		const sample = { point, normal };
		const cell = this.cellOf(point, 0);
		this.kept.push(point);
		this.cells.set(cell, [...(this.cells.get(cell) ?? []), sample]);
	}

	private cellOf([x, y, z]: Vec3, shift: number): number {
		const zoom = 0.5 / this.spacing;
		const start = 256 + shift;
		return Math.floor(x * zoom + start) + 512 * (Math.floor(y * zoom + start) + 512 * Math.floor(z * zoom + start));
	}
}
