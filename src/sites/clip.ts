// Sutherland and Hodgman's clipping (1974), against the faces of a box.
import type { Bounds } from '../geometry/bounds.js';
import { AXES, pointAt, type Vec3, vec3 } from '../math/vector.js';
import type { Triangles } from '../shapes/types.js';

function keepBelow(polygon: Vec3[], axis: number, side: number, limit: number): Vec3[] {
	return polygon.flatMap((from, k) => {
		const to = polygon[(k + 1) % polygon.length];
		const [before, after] = [side * (from[axis] - limit), side * (to[axis] - limit)];
		const kept = before <= 0 ? [from] : [];
		if (before * after >= 0) return kept;
		const share = before / (before - after);
		return [...kept, vec3((other) => (other === axis ? limit : from[other] + share * (to[other] - from[other])))];
	});
}

/** What is left of each triangle within the bounds, which may be infinite. */
export function* clipTo({ points, corners }: Triangles, { low, high }: Bounds): Generator<Vec3[]> {
	const isBeyond = (at: number, axis: number): boolean => {
		const a = points[3 * corners[at] + axis];
		const b = points[3 * corners[at + 1] + axis];
		const c = points[3 * corners[at + 2] + axis];
		return Math.max(a, b, c) < low[axis] || Math.min(a, b, c) > high[axis];
	};
	for (let at = 0; at < corners.length; at += 3) {
		if (isBeyond(at, 0) || isBeyond(at, 1) || isBeyond(at, 2)) continue;
		let polygon = AXES.map((which) => pointAt(points, corners[at + which]));
		for (const axis of AXES) {
			if (polygon.some((point) => point[axis] < low[axis])) polygon = keepBelow(polygon, axis, -1, low[axis]);
			if (polygon.some((point) => point[axis] > high[axis])) polygon = keepBelow(polygon, axis, 1, high[axis]);
		}
		if (polygon.length) yield polygon;
	}
}

/** The same as loose triangles. */
export function clippedTriangles(mesh: Triangles, bounds: Bounds): Triangles {
	const coordinates: number[] = [];
	for (const polygon of clipTo(mesh, bounds)) {
		for (let k = 2; k < polygon.length; k++) coordinates.push(...polygon[0], ...polygon[k - 1], ...polygon[k]);
	}
	return {
		points: Float64Array.from(coordinates),
		corners: Uint32Array.from({ length: coordinates.length / 3 }, (_, corner) => corner),
	};
}

/** How far along x the triangles reach above a floor. One that lies in the floor is the ground, and does not count. */
export function reachAbove(mesh: Triangles, floor: number): number {
	let reach = -Infinity;
	const above: Bounds = { low: [-Infinity, floor, -Infinity], high: [Infinity, Infinity, Infinity] };
	for (const polygon of clipTo(mesh, above)) for (const [x] of polygon) reach = Math.max(reach, x);
	return reach;
}
