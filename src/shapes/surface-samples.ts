// Spreads points over a surface: corners first, then edges, then faces, each kept only if no earlier one is near.
import { add, cross, dot, length, normalize, pointAt, subtract, type Vec3 } from '../math/vector.js';
import { SHAPE_CONFIG } from './config.js';
import { SpacedSamples } from './spaced-samples.js';
import type { Triangles } from './types.js';

interface Edge {
	from: number;
	to: number;
	/** Of the faces on its two sides. At a rim they are the same. */
	left: Vec3;
	right: Vec3;
	/** The cosine of the bend between its faces. -1 at a rim. */
	flatness: number;
	/** The next edge that has the same lower vertex. */
	sibling: Edge | undefined;
}

export function surfaceSamples(
	{ points, corners }: Triangles,
	leastSpacing: number,
	mostOnFaces = SHAPE_CONFIG.mostFaceSamples,
): Vec3[] {
	const vertices = Array.from({ length: points.length / 3 }, (_, vertex) => pointAt(points, vertex));
	const normals: Vec3[] = [];
	let area = 0;
	for (let at = 0; at < corners.length; at += 3) {
		const first = vertices[corners[at]];
		const doubled = cross(subtract(vertices[corners[at + 1]], first), subtract(vertices[corners[at + 2]], first));
		normals.push(normalize(doubled));
		area += length(doubled) / 2;
	}
	const spacing = Math.max(leastSpacing, Math.sqrt(area / mostOnFaces));
	const samples = new SpacedSamples(spacing);

	const span = (edge: Edge): Vec3 => subtract(vertices[edge.to], vertices[edge.from]);
	const bent = listEdges(corners, normals, vertices.length).filter((edge) => edge.flatness < SHAPE_CONFIG.gentleEdge);
	const sharp = bent.filter((edge) => edge.flatness < SHAPE_CONFIG.sharpEdge);
	const gentle = bent.filter((edge) => edge.flatness >= SHAPE_CONFIG.sharpEdge && length(span(edge)) > spacing);

	for (const tip of findTips(sharp, span)) samples.offer(...vertices[tip], [0, 0, 0], 0.3);
	for (const edge of sharp) offerLine(samples, vertices[edge.from], span(edge), normalOf(edge), spacing / 2, 0.35);
	for (const edge of gentle) offerLine(samples, vertices[edge.from], span(edge), normalOf(edge), spacing, 0.7);
	for (let at = 0; at < corners.length; at += 3) {
		const normal = normals[at / 3];
		offerFace(
			samples,
			vertices[corners[at]],
			vertices[corners[at + 1]],
			vertices[corners[at + 2]],
			normal,
			spacing / 2,
		);
	}
	return samples.kept;
}

const normalOf = (edge: Edge): Vec3 => normalize(add(edge.left, edge.right));

function listEdges(corners: Uint32Array, normals: Vec3[], vertexCount: number): Edge[] {
	const edges: Edge[] = [];
	const latestAt = new Array<Edge | undefined>(vertexCount).fill(undefined);
	for (let corner = 0; corner < corners.length; corner++) {
		const from = corners[corner];
		const to = corners[corner % 3 === 2 ? corner - 2 : corner + 1];
		const normal = normals[(corner / 3) | 0];
		const lower = Math.min(from, to);
		let known = latestAt[lower];
		while (known && known.from + known.to !== from + to) known = known.sibling;
		if (known) {
			known.flatness = dot(known.left, normal) * (known.from === from ? -1 : 1);
			known.right = normal;
		} else {
			const edge = { from, to, left: normal, right: normal, flatness: -1, sibling: latestAt[lower] };
			latestAt[lower] = edge;
			edges.push(edge);
		}
	}
	return edges;
}

/** Sharpest first. Along a smooth crease the sharp edges at a vertex cancel, and at a tip they add up. */
function findTips(sharp: Edge[], span: (edge: Edge) => Vec3): number[] {
	const pull = new Map<number, Vec3>();
	for (const edge of sharp) {
		const direction = normalize(span(edge));
		pull.set(edge.from, add(pull.get(edge.from) ?? [0, 0, 0], direction));
		pull.set(edge.to, subtract(pull.get(edge.to) ?? [0, 0, 0], direction));
	}
	return Array.from(pull, ([vertex, sum]) => ({ vertex, strength: length(sum) }))
		.filter((tip) => tip.strength > 0.5)
		.sort((a, b) => b.strength - a.strength)
		.map((tip) => tip.vertex);
}

function offerLine(samples: SpacedSamples, from: Vec3, span: Vec3, normal: Vec3, step: number, share: number): void {
	const steps = Math.ceil(length(span) / step);
	for (let done = 0; done <= steps; done++) {
		const along = done / steps;
		samples.offer(from[0] + span[0] * along, from[1] + span[1] * along, from[2] + span[2] * along, normal, share);
	}
}

/** Offers points of a triangle about `step` apart, in rows along its longest edge. */
function offerFace(samples: SpacedSamples, a: Vec3, b: Vec3, c: Vec3, normal: Vec3, step: number): void {
	const base = subtract(b, a);
	const side = subtract(c, a);
	const width = length(base);
	if (length(side) > width || length(subtract(c, b)) > width) {
		offerFace(samples, b, c, a, normal, step);
		return;
	}
	const rows = Math.ceil(length(cross(base, side)) / width / step);
	for (let row = 0; row < rows; row++) {
		const up = (row + 0.5) / rows;
		const columns = Math.ceil((width * (1 - up)) / step);
		for (let column = 0; column < columns; column++) {
			const along = ((1 - up) * (column + 0.5)) / columns;
			const x = a[0] + side[0] * up + base[0] * along;
			const y = a[1] + side[1] * up + base[1] * along;
			samples.offer(x, y, a[2] + side[2] * up + base[2] * along, normal, 0.8);
		}
	}
}
