// For each node of a grid, the closest surface point known so far. Four neighbours along x are handled at once.
import { allocate, release } from '../runtime';
import { blend, splat, sub, vector } from '../simd';
import { Field } from './field';

const FAR: f32 = 1e6;

/** Four arrays of f32, `stride` bytes apart: the point's x, y and z in cells, and its squared distance. */
let storage: usize = 0;
let first: usize = 0;
let stride: usize = 0;

export function startClosestPoints(field: Field): void {
	// Spare entries at both ends let the sweeps read past the grid: any surface point is a fair offer.
	const spare = field.nx * (field.ny + 1) + 4;
	stride = 4 * ((field.nodeCount + 2 * spare + 3) & ~3);
	storage = allocate(4 * stride);
	first = storage + 4 * spare;
	for (let at = storage; at < storage + stride; at += 16) {
		v128.store(at, splat(FAR));
		v128.store(at + 3 * stride, splat(FAR * FAR));
	}
}

export function releaseClosestPoints(): void {
	release(storage);
}

// @inline
export function squaredDistanceAt(node: i32): f32 {
	return load<f32>(first + 4 * node + 3 * stride);
}

// @inline
export function pointAt(node: i32): v128 {
	const at = first + 4 * node;
	return vector(load<f32>(at), load<f32>(at + stride), load<f32>(at + 2 * stride));
}

// @inline
function setPoint(at: usize, x: f32, y: f32, z: f32, squared: f32): void {
	store<f32>(at, x);
	store<f32>(at + stride, y);
	store<f32>(at + 2 * stride, z);
	store<f32>(at + 3 * stride, squared);
}

export function forgetPoint(node: i32): void {
	setPoint(first + 4 * node, FAR, 0, 0, FAR * FAR);
}

// @inline
export function offerPoint(node: i32, x: f32, y: f32, z: f32, squared: f32): void {
	if (squared < squaredDistanceAt(node)) setPoint(first + 4 * node, x, y, z, squared);
}

// @inline
function keepWhere(at: usize, value: v128, mask: v128): void {
	v128.store(at, v128.bitselect(value, v128.load(at), mask));
}

/** Offers one point to each of the four nodes from `node` on. */
// @inline
export function offerPoints(node: i32, x: v128, y: v128, z: v128, squared: v128): void {
	const at = first + 4 * node;
	const closer = f32x4.lt(squared, v128.load(at + 3 * stride));
	if (!v128.any_true(closer)) return;
	keepWhere(at, x, closer);
	keepWhere(at + stride, y, closer);
	keepWhere(at + 2 * stride, z, closer);
	keepWhere(at + 3 * stride, squared, closer);
}

/** Offers four nodes, at (i, j, k), the points of the three neighbours of each that lie about `middle`. */
// @inline
function offerFromRow(node: i32, middle: i32, i: v128, j: v128, k: v128): void {
	for (let at = first + 4 * (middle - 1); at <= first + 4 * (middle + 1); at += 4) {
		const x = v128.load(at);
		const y = v128.load(at + stride);
		const z = v128.load(at + 2 * stride);
		offerPoints(node, x, y, z, blend(sub(x, i), sub(x, i), sub(y, j), sub(y, j), sub(z, k), sub(z, k)));
	}
}

/** Offers each node the points of its 13 neighbours that come before it in the direction of `step`. */
export function sweep(field: Field, step: i32): void {
	const nx = field.nx;
	const rows = field.ny * field.nz;
	for (let row = step > 0 ? 0 : rows - 1; row >= 0 && row < rows; row += step) {
		const j = f32(row % field.ny);
		const k = f32(row / field.ny);
		for (let next = 0; next < nx; next += 4) {
			const start = min(next, nx - 4);
			const node = row * nx + start;
			const i = f32x4.add(splat(f32(start)), f32x4(0, 1, 2, 3));
			const behind = node - step * nx * field.ny;
			offerFromRow(node, behind - nx, i, splat(j), splat(k));
			offerFromRow(node, behind, i, splat(j), splat(k));
			offerFromRow(node, behind + nx, i, splat(j), splat(k));
			offerFromRow(node, node - step * nx, i, splat(j), splat(k));
		}
		for (let i = step > 0 ? 1 : nx - 2; i >= 0 && i < nx; i += step) {
			const before = first + 4 * (row * nx + i - step);
			const x = load<f32>(before);
			const y = load<f32>(before + stride);
			const z = load<f32>(before + 2 * stride);
			offerPoint(row * nx + i, x, y, z, (x - f32(i)) * (x - f32(i)) + (y - j) * (y - j) + (z - k) * (z - k));
		}
	}
}
