import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { cross, dot, length, pointAt, subtract } from '../math/vector.js';
import { triangleCount } from './distinct-shapes.js';
import type { ShapeSource, Triangles } from './types.js';

/** The source's triangles, stretched, with one vertex for each place and none unused. */
export function weld(source: ShapeSource): Triangles {
	const { positions, indices, origin, stretch } = source;
	const [x, y, z] = stretch;
	const corners = new Uint32Array(3 * triangleCount(source));
	// Vertices merge if they agree in single precision about the mesh's middle: a ten-millionth of its size.
	const centred = new Float32Array(positions.length);
	for (let at = 0; at < centred.length; at++) centred[at] = positions[at] - origin[at % 3];
	const twinOf = MeshoptSimplifier.generatePositionRemap(centred, 3);
	const renumbered = new Int32Array(positions.length / 3).fill(-1);
	const points = new Float64Array(3 * Math.min(renumbered.length, corners.length));
	let count = 0;
	for (let corner = 0; corner < corners.length; corner++) {
		const vertex = twinOf[indices ? indices[corner] : corner];
		if (renumbered[vertex] < 0) {
			const a = positions[3 * vertex] - origin[0];
			const b = positions[3 * vertex + 1] - origin[1];
			const c = positions[3 * vertex + 2] - origin[2];
			for (let axis = 0; axis < 3; axis++) points[3 * count + axis] = a * x[axis] + b * y[axis] + c * z[axis];
			renumbered[vertex] = count++;
		}
		corners[corner] = renumbered[vertex];
	}
	return { points: points.slice(0, 3 * count), corners };
}

/** Whether every edge is used as often in one direction as in the other. */
export function isClosed({ points, corners }: Triangles): boolean {
	// At each vertex, the neighbours that edges lead to must be those that edges come from. Hashes stand for them.
	const balance = new Int32Array(points.length / 3);
	const hash = (vertex: number): number => {
		const mixed = Math.imul(vertex + 1, 0x9e3779b1);
		return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
	};
	for (let corner = 0; corner < corners.length; corner++) {
		const from = corners[corner];
		const to = corners[corner % 3 === 2 ? corner - 2 : corner + 1];
		balance[from] += hash(to);
		balance[to] -= hash(from);
	}
	return balance.every((sum) => sum === 0);
}

/** A triangle thinner than this share of its length has no normal that can be trusted. */
const THINNEST = 1e-8;

/** Drops triangles with no area. Returns also the vertices that only they used, and the volume enclosed. */
export function dropSlivers({ points, corners }: Triangles): Triangles & { strays: Float64Array; volume: number } {
	const kept = new Uint32Array(corners.length);
	const used = new Uint8Array(points.length / 3);
	let count = 0;
	let volume = 0;
	for (let first = 0; first < corners.length; first += 3) {
		const origin = pointAt(points, corners[first]);
		const u = subtract(pointAt(points, corners[first + 1]), origin);
		const v = subtract(pointAt(points, corners[first + 2]), origin);
		const normal = cross(u, v);
		if (!(length(normal) > THINNEST * (dot(u, u) + dot(v, v)))) continue;
		volume += dot(normal, origin) / 6;
		for (let corner = first; corner < first + 3; corner++) {
			kept[count++] = corners[corner];
			used[corners[corner]] = 1;
		}
	}
	const strays = used.includes(0) ? points.filter((_, i) => !used[Math.floor(i / 3)]) : new Float64Array(0);
	return { points, corners: kept.slice(0, count), strays, volume: Math.abs(volume) };
}
