// Distances between two triangles, in double precision. See Ericson, "Real-Time Collision Detection", 5.1.
import { spend } from '../runtime';
import { Vec, vecAt } from './vec';

/** Three corners, the edge that leaves each, and the normal, which is as long as twice the area. */
@unmanaged
export class Triangle {
	@inline
	corner(which: i32): Vec {
		return vecAt(changetype<usize>(this), which);
	}

	@inline
	edge(which: i32): Vec {
		return vecAt(changetype<usize>(this), 3 + which);
	}

	@inline
	get normal(): Vec {
		return vecAt(changetype<usize>(this), 6);
	}

	/** Call after setting the corners. */
	@inline
	complete(): void {
		this.edge(0).difference(this.corner(1), this.corner(0));
		this.edge(1).difference(this.corner(2), this.corner(1));
		this.edge(2).difference(this.corner(0), this.corner(2));
		this.normal.cross(this.edge(0), this.edge(1));
	}

	/** Whether the point lies over or under the face. */
	covers(point: Vec): bool {
		for (let which = 0; which < 3; which++) {
			inward.cross(this.normal, this.edge(which));
			if (point.heightOver(this.corner(which), inward) < 0) return false;
		}
		return true;
	}
}

/** The two triangles in hand. */
export const triangleA = changetype<Triangle>(memory.data(168, 8));
export const triangleB = changetype<Triangle>(memory.data(168, 8));
/** The closest points of the last two features compared, and of the last two triangles. */
export const featureA = changetype<Vec>(memory.data(24, 8));
export const featureB = changetype<Vec>(memory.data(24, 8));
export const closestA = changetype<Vec>(memory.data(24, 8));
export const closestB = changetype<Vec>(memory.data(24, 8));
/** Whether the last two edges were closest away from all four ends. */
export let edgesMeetInside = false;

const inward = changetype<Vec>(memory.data(24, 8));
const between = changetype<Vec>(memory.data(24, 8));
const common = changetype<Vec>(memory.data(24, 8));

// @inline
function clampUnit(value: f64): f64 {
	return f64x2.extract_lane(f64x2.pmin(f64x2.pmax(f64x2.splat(0), f64x2.splat(value)), f64x2.splat(1)), 0);
}

/** The squared distance between an edge of each triangle. */
export function edgeToEdge(edgeA: i32, edgeB: i32): f64 {
	const u = triangleA.edge(edgeA);
	const v = triangleB.edge(edgeB);
	between.difference(triangleB.corner(edgeB), triangleA.corner(edgeA));
	// Cross products stay accurate for edges that are almost parallel, where the usual determinant cancels.
	common.cross(u, v);
	inward.cross(between, v);
	let s = clampUnit(inward.dot(common) / (common.dot(common) + 1e-300));
	const uv = u.dot(v);
	const free = (s * uv - between.dot(v)) / v.dot(v);
	const t = clampUnit(free);
	edgesMeetInside = t === free && s > 0 && s < 1;
	if (t !== free) s = clampUnit((t * uv + between.dot(u)) / u.dot(u));
	featureA.along(triangleA.corner(edgeA), u, s);
	featureB.along(triangleB.corner(edgeB), v, t);
	return featureA.squaredDistance(featureB);
}

/** The squared distance from a corner to the face below it, or Infinity if it lies beside the face. */
export function cornerToFace(corner: Vec, face: Triangle, onCorner: Vec, onFace: Vec): f64 {
	if (!face.covers(corner)) return Infinity;
	const height = corner.heightOver(face.corner(0), face.normal);
	const share = height / face.normal.dot(face.normal);
	onCorner.copy(corner);
	onFace.along(corner, face.normal, -share);
	return height * share;
}

/** How far the whole of `other` lies on one side of the plane of `face`, squared. 0 if it reaches the plane. */
// @inline
function clearOfPlane(face: Triangle, other: Triangle): f64 {
	const first = other.corner(0).heightOver(face.corner(0), face.normal);
	const second = other.corner(1).heightOver(face.corner(0), face.normal);
	const third = other.corner(2).heightOver(face.corner(0), face.normal);
	if (first * second <= 0 || first * third <= 0) return 0;
	const lower = abs(first) < abs(second) ? first : second;
	const lowest = abs(lower) < abs(third) ? lower : third;
	return (lowest * lowest) / face.normal.dot(face.normal);
}

/**
 * The squared width of the empty slab between the triangles that lies across the line from one point to another. No
 * distance is less, and one that is as short is the least, as in Larsen et al.'s PQP (1999).
 */
// @inline
function slabBetween(onA: Vec, onB: Vec): f64 {
	between.difference(onB, onA);
	let high = f64x2.splat(-Infinity);
	for (let which = 0; which < 3; which++) {
		const ofB = triangleB.corner(which).heightOver(onA, between);
		high = f64x2.pmax(high, f64x2(triangleA.corner(which).heightOver(onA, between), -ofB));
	}
	const width = -f64x2.extract_lane(high, 1) - f64x2.extract_lane(high, 0);
	spend(12);
	return width > 0 ? (width * width) / between.dot(between) : 0;
}

function pierces(edges: Triangle, face: Triangle): bool {
	for (let which = 0; which < 3; which++) {
		const from = edges.corner(which).heightOver(face.corner(0), face.normal);
		const to = edges.corner(which === 2 ? 0 : which + 1).heightOver(face.corner(0), face.normal);
		if (from < 0 === to < 0) continue;
		closestA.along(edges.corner(which), edges.edge(which), from / (from - to));
		if (!face.covers(closestA)) continue;
		closestB.copy(closestA);
		return true;
	}
	return false;
}

// @inline
function closer(squared: f64, best: f64): f64 {
	if (!(squared < best)) return best;
	closestA.copy(featureA);
	closestB.copy(featureB);
	return squared;
}

/** The distance between the triangles in hand: 0 if they cross, and Infinity if it is plainly `bound` or more. */
export function triangleDistance(bound: f64): f64 {
	spend(40);
	if (slabBetween(triangleA.corner(0), triangleB.corner(0)) >= bound * bound) return Infinity;
	const clearOfB = clearOfPlane(triangleB, triangleA);
	if (clearOfB >= bound * bound) return Infinity;
	const clearOfA = clearOfPlane(triangleA, triangleB);
	if (clearOfA >= bound * bound) return Infinity;
	if (clearOfA === 0 && clearOfB === 0 && (pierces(triangleA, triangleB) || pierces(triangleB, triangleA))) return 0;
	let best: f64 = Infinity;
	for (let edges = 0; edges < 9; edges++) {
		spend(40);
		const squared = edgeToEdge(edges / 3, edges % 3);
		if (!(squared < best)) continue;
		best = closer(squared, best);
		const slab = slabBetween(closestA, closestB);
		if (slab >= bound * bound) return Infinity;
		if (slab >= best * (1 - 1e-12)) return sqrt(best);
	}
	spend(110);
	for (let which = 0; which < 3; which++) {
		best = closer(cornerToFace(triangleA.corner(which), triangleB, featureA, featureB), best);
		best = closer(cornerToFace(triangleB.corner(which), triangleA, featureB, featureA), best);
	}
	return sqrt(best);
}
