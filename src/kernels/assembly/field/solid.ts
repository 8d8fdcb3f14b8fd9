// Decides which nodes of a grid are solid: those that cannot be reached from outside without crossing a triangle,
// which fills sealed cavities and needs no orientation, and those that an open mesh almost wraps.
import { Mesh } from '../exact/mesh';
import { winding } from '../exact/winding';
import { allocate, release } from '../runtime';
import { add, times, vector } from '../simd';
import { Field } from './field';

/** Bits of a node's flags. Bits 0 to 2 say that a triangle cuts the edge to the next node along x, y or z. */
export const OUTSIDE: u8 = 8;
const SOLID_WINDING: f32 = 0.88;
/** Between triangles of an open mesh, this many nodes in a row share one winding number. */
const LONGEST_RUN: i32 = 6;
/** Crossings this near to a node or to a triangle's rim count on both sides, so that nothing leaks. */
const OVERLAP: f64 = 1e-6;

// @inline
export function strideOf(field: Field, axis: i32): i32 {
	return axis === 0 ? 1 : axis === 1 ? field.nx : field.nx * field.ny;
}

// @inline
function countOf(field: Field, axis: i32): i32 {
	return axis === 0 ? field.nx : axis === 1 ? field.ny : field.nz;
}

// @inline
function inCells(field: Field, mesh: Mesh, triangle: i32, which: i32, axis: i32): f64 {
	const position = load<f64>(changetype<usize>(mesh.corner(triangle, which)) + 8 * axis);
	const middle = load<f64>(changetype<usize>(field) + 8 * axis, offsetof<Field>('middleX'));
	return (position - middle) / field.cell + 0.5 * f64(countOf(field, axis) - 1);
}

/** Marks the grid edges along `axis` that a triangle cuts. */
function cutEdges(flags: usize, field: Field, mesh: Mesh, triangle: i32, axis: i32): void {
	const axisU = (axis + 1) % 3;
	const axisV = (axis + 2) % 3;
	const u = inCells(field, mesh, triangle, 0, axisU);
	const v = inCells(field, mesh, triangle, 0, axisV);
	const w = inCells(field, mesh, triangle, 0, axis);
	const u1 = inCells(field, mesh, triangle, 1, axisU) - u;
	const v1 = inCells(field, mesh, triangle, 1, axisV) - v;
	const w1 = inCells(field, mesh, triangle, 1, axis) - w;
	const u2 = inCells(field, mesh, triangle, 2, axisU) - u;
	const v2 = inCells(field, mesh, triangle, 2, axisV) - v;
	const w2 = inCells(field, mesh, triangle, 2, axis) - w;
	const area = u1 * v2 - u2 * v1;
	if (abs(area) < 1e-12) return;
	const lastI = min(u + max(0, max(u1, u2)) + OVERLAP, f64(countOf(field, axisU) - 1));
	const lastJ = min(v + max(0, max(v1, v2)) + OVERLAP, f64(countOf(field, axisV) - 1));
	for (let j = i32(max(0, ceil(v + min(0, min(v1, v2)) - OVERLAP))); f64(j) <= lastJ; j++) {
		for (let i = i32(max(0, ceil(u + min(0, min(u1, u2)) - OVERLAP))); f64(i) <= lastI; i++) {
			const second = ((f64(i) - u) * v2 - (f64(j) - v) * u2) / area;
			const third = ((f64(j) - v) * u1 - (f64(i) - u) * v1) / area;
			if (second < -OVERLAP || third < -OVERLAP || second + third > 1 + OVERLAP) continue;
			const depth = w + second * w1 + third * w2;
			if (depth < 0 || depth > f64(countOf(field, axis) - 1)) continue;
			const line = flags + i * strideOf(field, axisU) + j * strideOf(field, axisV);
			for (let k = i32(depth - 1e-4); k <= i32(depth + 1e-4); k++) {
				const node = line + k * strideOf(field, axis);
				store<u8>(node, i32(load<u8>(node)) | (1 << axis));
			}
		}
	}
}

/** The grid has empty layers all round, so a step off one side may wrap to the other. */
function floodOutside(flags: usize, field: Field): void {
	const queue = allocate(4 * field.nodeCount);
	store<u8>(flags, load<u8>(flags) | OUTSIDE);
	for (let head = 0, tail = 1; head < tail; head++) {
		const node = load<i32>(queue + 4 * head);
		for (let way = 0; way < 6; way++) {
			const next = node + (way & 1 ? -1 : 1) * strideOf(field, way >> 1);
			if (next < 0 || next >= field.nodeCount || load<u8>(flags + next) & OUTSIDE) continue;
			if (load<u8>(flags + min(node, next)) & (1 << (way >> 1))) continue;
			store<u8>(flags + next, load<u8>(flags + next) | OUTSIDE);
			store<i32>(queue + 4 * tail++, next);
		}
	}
	release(queue);
}

/** For each node, along how many of the six axis directions a triangle hides the outside. */
function countHiddenSides(flags: usize, field: Field): usize {
	const hidden = allocate(field.nodeCount);
	for (let axis = 0; axis < 3; axis++) {
		const stride = strideOf(field, axis);
		const count = countOf(field, axis);
		for (let start = 0; start < field.nodeCount; start++) {
			if ((start / stride) % count) continue;
			let firstCut = count;
			let lastCut = -1;
			for (let k = 0; k < count; k++) {
				if (!(load<u8>(flags + start + k * stride) & (1 << axis))) continue;
				firstCut = min(firstCut, k);
				lastCut = k;
			}
			for (let k = 0; k < count; k++) {
				const node = hidden + start + k * stride;
				store<u8>(node, load<u8>(node) + u8(k > firstCut) + u8(k <= lastCut));
			}
		}
	}
	return hidden;
}

function fillWrapped(flags: usize, field: Field, mesh: Mesh): void {
	const hidden = countHiddenSides(flags, field);
	let wrap: f32 = 0;
	// The winding number is smooth between triangles, so it is reused for a few nodes when far from the threshold.
	let reusable = 0;
	for (let node = 1; node < field.nodeCount; node++) {
		const isCandidate = (load<u8>(flags + node) & OUTSIDE) !== 0 && load<u8>(hidden + node) >= 4;
		if (!isCandidate || load<u8>(flags + node - 1) & 1) reusable = 0;
		if (!isCandidate) continue;
		if (reusable-- <= 0) {
			const row = node / field.nx;
			const cells = vector(f32(node % field.nx), f32(row % field.ny), f32(row / field.ny));
			wrap = winding(mesh, add(field.origin, times(cells, field.cell)), 2);
			reusable = wrap > 0.98 ? 3 : i32((SOLID_WINDING - wrap) * 20);
		}
		if (wrap > SOLID_WINDING) store<u8>(flags + node, load<u8>(flags + node) & ~OUTSIDE);
	}
	release(hidden);
}

/** Sets the bits for the edges that the mesh cuts. It may reach beyond the grid. */
export function markCuts(field: Field, mesh: Mesh, flags: usize): void {
	for (let triangle = 0; triangle < mesh.root.count; triangle++) {
		for (let axis = 0; axis < 3; axis++) cutEdges(flags, field, mesh, triangle, axis);
	}
}

/** After `markCuts`, sets `OUTSIDE` by the winding number alone. That is right for a grid that holds only a part of the mesh. */
export function markOutside(field: Field, mesh: Mesh, flags: usize): void {
	const longest = mesh.closed ? field.nx : LONGEST_RUN;
	for (let row = 0; row < field.ny * field.nz; row++) {
		const start = flags + row * field.nx;
		for (let first = 0, last = 0; first < field.nx; first = ++last) {
			while (last + 1 < min(field.nx, first + longest) && !(load<u8>(start + last) & 1)) last++;
			const cells = vector(0.5 * f32(first + last), f32(row % field.ny), f32(row / field.ny));
			if (winding(mesh, add(field.origin, times(cells, field.cell)), 3) > (mesh.closed ? 0.5 : SOLID_WINDING)) continue;
			for (let i = first; i <= last; i++) store<u8>(start + i, load<u8>(start + i) | OUTSIDE);
		}
	}
}

/** One byte of flags for each node. The caller releases them. */
export function classifyNodes(field: Field, mesh: Mesh): usize {
	const flags = allocate(field.nodeCount);
	markCuts(field, mesh, flags);
	floodOutside(flags, field);
	if (!mesh.closed) fillWrapped(flags, field, mesh);
	return flags;
}
