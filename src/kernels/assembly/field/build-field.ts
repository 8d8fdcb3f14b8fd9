// Signed distances: exact near the triangles, then carried outward as closest points in two sweeps,
// after Grevera, "The dead reckoning signed distance transform" (2004).
import { Mesh } from '../exact/mesh';
import { release } from '../runtime';
import { add, blend, cross, dot, laneOf, mul, norm, positive, splat, sub, times, vector, xs, ys, zs } from '../simd';
import {
	forgetPoint,
	offerPoint,
	offerPoints,
	pointAt,
	releaseClosestPoints,
	squaredDistanceAt,
	startClosestPoints,
	sweep,
} from './closest-points';
import { Field, STEPS_PER_CELL } from './field';
import { classifyNodes, OUTSIDE, strideOf } from './solid';

/** Nodes within this many cells of a triangle get their exact distance. */
const BAND: f32 = 1.3;

/** For four nodes at (x, y, z), how far each lies from `origin` along `direction`. */
// @inline
function along(x: v128, y: v128, z: v128, origin: v128, direction: v128): v128 {
	return blend(sub(x, xs(origin)), xs(direction), sub(y, ys(origin)), ys(direction), sub(z, zs(origin)), zs(direction));
}

// @inline
function offerSegment(node: i32, x: v128, y: v128, z: v128, from: v128, edge: v128): void {
	const share = f32x4.pmin(positive(times(along(x, y, z, from, edge), 1 / (dot(edge, edge) + f32(1e-20)))), splat(1));
	const px = add(xs(from), mul(xs(edge), share));
	const py = add(ys(from), mul(ys(edge), share));
	const pz = add(zs(from), mul(zs(edge), share));
	offerPoints(node, px, py, pz, blend(sub(px, x), sub(px, x), sub(py, y), sub(py, y), sub(pz, z), sub(pz, z)));
}

function seedTriangle(field: Field, a: v128, b: v128, c: v128): void {
	const normal = times(cross(sub(b, a), sub(c, a)), 1 / (norm(cross(sub(b, a), sub(c, a))) + f32(1e-30)));
	const inwardAB = cross(normal, sub(b, a));
	const inwardBC = cross(normal, sub(c, b));
	const inwardCA = cross(normal, sub(a, c));
	const last = vector(f32(field.nx - 1), f32(field.ny - 1), f32(field.nz - 1));
	const low = i32x4.trunc_sat_f32x4_s(f32x4.ceil(positive(sub(f32x4.pmin(a, f32x4.pmin(b, c)), splat(BAND)))));
	const high = i32x4.trunc_sat_f32x4_s(f32x4.pmin(add(f32x4.pmax(a, f32x4.pmax(b, c)), splat(BAND)), last));
	for (let k = i32x4.extract_lane(low, 2); k <= i32x4.extract_lane(high, 2); k++) {
		for (let j = i32x4.extract_lane(low, 1); j <= i32x4.extract_lane(high, 1); j++) {
			for (let next = i32x4.extract_lane(low, 0); next <= i32x4.extract_lane(high, 0); next += 4) {
				const i = min(next, field.nx - 4);
				const x = add(splat(f32(i)), f32x4(0, 1, 2, 3));
				const y = splat(f32(j));
				const z = splat(f32(k));
				const height = along(x, y, z, a, normal);
				if (!v128.any_true(f32x4.le(f32x4.abs(height), splat(BAND)))) continue;
				const node = i + field.nx * (j + field.ny * k);
				const beyondAB = f32x4.le(along(x, y, z, a, inwardAB), splat(0));
				const beyondBC = f32x4.le(along(x, y, z, b, inwardBC), splat(0));
				const beyondCA = f32x4.le(along(x, y, z, c, inwardCA), splat(0));
				if (v128.any_true(beyondAB)) offerSegment(node, x, y, z, a, sub(b, a));
				if (v128.any_true(beyondBC)) offerSegment(node, x, y, z, b, sub(c, b));
				if (v128.any_true(beyondCA)) offerSegment(node, x, y, z, c, sub(a, c));
				offerPoints(
					node,
					sub(x, mul(xs(normal), height)),
					sub(y, mul(ys(normal), height)),
					sub(z, mul(zs(normal), height)),
					v128.bitselect(splat(Infinity), mul(height, height), v128.or(v128.or(beyondAB, beyondBC), beyondCA)),
				);
			}
		}
	}
}

/** Gives two neighbouring nodes the point halfway between them. `node` is the lower along `axis`. */
function offerMiddle(field: Field, node: i32, axis: i32): void {
	const row = node / field.nx;
	const x = f32(node - row * field.nx) + (axis === 0 ? 0.5 : 0);
	const y = f32(row % field.ny) + (axis === 1 ? 0.5 : 0);
	const z = f32(row / field.ny) + (axis === 2 ? 0.5 : 0);
	offerPoint(node, x, y, z, 0.25);
	offerPoint(node + strideOf(field, axis), x, y, z, 0.25);
}

/** Makes the surface the border of the solid: forgets triangles buried in it, and closes its openings. */
function followSolid(field: Field, flags: usize): void {
	for (let node = 0; node < field.nodeCount; node++) {
		if (load<u8>(flags + node) & OUTSIDE) continue;
		let buried = true;
		for (let way = 0; way < 6; way++) {
			const next = node + (way & 1 ? -1 : 1) * strideOf(field, way >> 1);
			if (!(load<u8>(flags + next) & OUTSIDE)) continue;
			buried = false;
			if (!(load<u8>(flags + min(node, next)) & (1 << (way >> 1)))) offerMiddle(field, min(node, next), way >> 1);
		}
		if (buried) forgetPoint(node);
	}
}

/** The node's place in cells. */
// @inline
function placeOf(field: Field, node: i32): v128 {
	const row = node / field.nx;
	return vector(f32(node - row * field.nx), f32(row % field.ny), f32(row / field.ny));
}

/**
 * As `followSolid`, for a solid that may reach the grid's border and hold other triangles just behind its surface, as
 * the far side of a thin wall is. A solid node takes the plane that its neighbour outside is nearest to.
 */
function followFaces(field: Field, flags: usize): void {
	const last = vector(f32(field.nx - 1), f32(field.ny - 1), f32(field.nz - 1));
	for (let node = 0; node < field.nodeCount; node++) {
		if (load<u8>(flags + node) & OUTSIDE) continue;
		const here = placeOf(field, node);
		let point = pointAt(node);
		let least = f32.MAX_VALUE;
		let isBuried = true;
		for (let way = 0; way < 6; way++) {
			if (laneOf(here, way >> 1) === (way & 1 ? 0 : laneOf(last, way >> 1))) continue;
			const next = node + (way & 1 ? -1 : 1) * strideOf(field, way >> 1);
			if (!(load<u8>(flags + next) & OUTSIDE)) continue;
			isBuried = false;
			if (!(load<u8>(flags + min(node, next)) & (1 << (way >> 1)))) offerMiddle(field, min(node, next), way >> 1);
			const outward = sub(placeOf(field, next), pointAt(next));
			const depth = dot(sub(pointAt(next), here), outward) / norm(outward);
			if (!(depth >= 0 && depth < least && norm(outward) > 1e-3)) continue;
			least = depth;
			point = add(here, times(outward, depth / norm(outward)));
		}
		forgetPoint(node);
		if (!isBuried)
			offerPoint(node, laneOf(point, 0), laneOf(point, 1), laneOf(point, 2), dot(sub(point, here), sub(point, here)));
	}
}

function seedMesh(field: Field, mesh: Mesh): void {
	startClosestPoints(field);
	for (let triangle = 0; triangle < mesh.root.count; triangle++) {
		seedTriangle(
			field,
			times(sub(mesh.corner(triangle, 0).rounded, field.origin), 1 / field.cell),
			times(sub(mesh.corner(triangle, 1).rounded, field.origin), 1 / field.cell),
			times(sub(mesh.corner(triangle, 2).rounded, field.origin), 1 / field.cell),
		);
	}
}

function storeDistances(field: Field, flags: usize): void {
	sweep(field, 1);
	sweep(field, -1);
	for (let node = 0; node < field.nodeCount; node++) {
		const steps = i32(min<f32>(sqrt(squaredDistanceAt(node)) * STEPS_PER_CELL, 32000) + 0.5);
		store<i16>(field.values + 2 * node, load<u8>(flags + node) & OUTSIDE ? steps : -steps);
	}
	releaseClosestPoints();
}

/** Fills a field whose grid holds the mesh with at least two cells to spare on every side. */
export function buildField(field: Field, mesh: Mesh): void {
	seedMesh(field, mesh);
	const flags = classifyNodes(field, mesh);
	followSolid(field, flags);
	storeDistances(field, flags);
	release(flags);
}

/** Fills a field on any grid, whose `flags` say which nodes are outside the solid and which edges the mesh cuts. */
export function buildFieldOf(field: Field, mesh: Mesh, flags: usize): void {
	seedMesh(field, mesh);
	followFaces(field, flags);
	storeDistances(field, flags);
}
