// Signed distances: exact near the triangles, then carried outward as closest points in two sweeps,
// after Grevera, "The dead reckoning signed distance transform" (2004).
import { Mesh } from '../exact/mesh';
import { allocate, release } from '../runtime';
import { add, cross, dot, mul, norm, positive, splat, sub, times, unitAxis, vector } from '../simd';
import { Field, STEPS_PER_CELL } from './field';
import { classifyNodes, OUTSIDE, strideOf } from './solid';

/** Nodes within this many cells of a triangle get their exact distance. */
const BAND: f32 = 1.3;
const FAR: f32 = 1e6;

/** For each node, the closest surface point known, in cells. */
let closest: usize = 0;

// @inline
function offer(node: i32, position: v128, point: v128): void {
	const known = sub(v128.load(closest + 16 * node), position);
	const offered = sub(point, position);
	if (dot(offered, offered) < dot(known, known)) v128.store(closest + 16 * node, point);
}

// @inline
function onSegment(position: v128, from: v128, to: v128): v128 {
	const edge = sub(to, from);
	const share = dot(sub(position, from), edge) / (dot(edge, edge) + f32(1e-20));
	return add(from, mul(edge, f32x4.pmin(positive(splat(share)), splat(1))));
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
			for (let i = i32x4.extract_lane(low, 0); i <= i32x4.extract_lane(high, 0); i++) {
				const position = vector(f32(i), f32(j), f32(k));
				const height = dot(sub(position, a), normal);
				if (abs(height) > BAND) continue;
				const node = i + field.nx * (j + field.ny * k);
				const beyondAB = dot(sub(position, a), inwardAB) <= 0;
				const beyondBC = dot(sub(position, b), inwardBC) <= 0;
				const beyondCA = dot(sub(position, c), inwardCA) <= 0;
				if (beyondAB) offer(node, position, onSegment(position, a, b));
				if (beyondBC) offer(node, position, onSegment(position, b, c));
				if (beyondCA) offer(node, position, onSegment(position, c, a));
				if (!beyondAB && !beyondBC && !beyondCA) offer(node, position, sub(position, times(normal, height)));
			}
		}
	}
}

// @inline
function positionOf(field: Field, node: i32): v128 {
	const row = node / field.nx;
	return vector(f32(node - row * field.nx), f32(row % field.ny), f32(row / field.ny));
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
			if (load<u8>(flags + min(node, next)) & (1 << (way >> 1))) continue;
			const middle = add(positionOf(field, node), times(unitAxis(way >> 1), way & 1 ? -0.5 : 0.5));
			offer(node, positionOf(field, node), middle);
			offer(next, positionOf(field, next), middle);
		}
		if (buried) v128.store(closest + 16 * node, vector(FAR, 0, 0));
	}
}

/** Offers each node the points of its 13 neighbours that come before it in the direction of `step`. */
function sweep(field: Field, step: i32): void {
	const row = 16 * step * field.nx;
	const layer = row * field.ny;
	for (let done = 0; done < field.nodeCount; done++) {
		const node = step > 0 ? done : field.nodeCount - 1 - done;
		const position = positionOf(field, node);
		const own = closest + 16 * node;
		let best = v128.load(own);
		let bestSquared = dot(sub(best, position), sub(best, position));
		for (let neighbour = 0; neighbour < 13; neighbour++) {
			const line = neighbour < 9 ? -layer + (neighbour / 3 - 1) * row : neighbour < 12 ? -row : 0;
			const point = v128.load(own + line + ((neighbour % 3) - 1) * 16 * step);
			const squared = dot(sub(point, position), sub(point, position));
			if (squared >= bestSquared) continue;
			best = point;
			bestSquared = squared;
		}
		v128.store(own, best);
	}
}

/** Fills a field whose grid holds the mesh with at least two cells to spare on every side. */
export function buildField(field: Field, mesh: Mesh): void {
	// Spare entries at both ends let the sweeps read past the grid: any surface point is a fair offer.
	const spare = field.nx * (field.ny + 1) + 1;
	const storage = allocate(16 * (field.nodeCount + 2 * spare));
	for (let entry = 0; entry < field.nodeCount + 2 * spare; entry++) v128.store(storage + 16 * entry, vector(FAR, 0, 0));
	closest = storage + 16 * spare;
	for (let triangle = 0; triangle < mesh.root.count; triangle++) {
		seedTriangle(
			field,
			times(sub(mesh.corner(triangle, 0).rounded, field.origin), 1 / field.cell),
			times(sub(mesh.corner(triangle, 1).rounded, field.origin), 1 / field.cell),
			times(sub(mesh.corner(triangle, 2).rounded, field.origin), 1 / field.cell),
		);
	}
	const flags = classifyNodes(field, mesh);
	followSolid(field, flags);
	sweep(field, 1);
	sweep(field, -1);
	for (let node = 0; node < field.nodeCount; node++) {
		const steps = min<f32>(norm(sub(v128.load(closest + 16 * node), positionOf(field, node))) * STEPS_PER_CELL, 32000);
		store<i16>(field.values + 2 * node, i16(nearest(load<u8>(flags + node) & OUTSIDE ? steps : -steps)));
	}
	release(flags);
	release(storage);
}
