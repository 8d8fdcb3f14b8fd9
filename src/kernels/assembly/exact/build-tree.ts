// Builds a tree of oriented boxes, after Gottschalk, Lin and Manocha, "OBBTree" (1996).
import { allocate, Bytes, create, release } from '../runtime';
import { add, apply, blend, cross, dot, mul, norm, splat, sub, times, total, vector, xs, ys, zs } from '../simd';
import { BOX_NODE_BYTES, BoxNode } from './mesh';
import { vecAt } from './vec';

/** Covers the rounding of points and axes to f32, within a radius of 2. Only static bodies are larger. */
const ROUNDING: f32 = 2e-6;

const nodes = create<Bytes>();
let roundedPoints: usize = 0;
let corners: usize = 0;
let leafSize: i32 = 1;

// @inline
function cornerAt(slot: i32): v128 {
	return v128.load(roundedPoints + 16 * load<u32>(corners + 4 * slot));
}

/** The main eigenvector of a symmetric matrix, by repeated squaring. Zero if the matrix is. */
function dominantAxis(x: v128, y: v128, z: v128): v128 {
	for (let round = 0; round < 4; round++) {
		const shrink: f32 = 1 / (total(add(add(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z))) + f32(1e-30));
		const a = times(x, shrink);
		const b = times(y, shrink);
		const c = times(z, shrink);
		x = apply(a, b, c, a);
		y = apply(a, b, c, b);
		z = apply(a, b, c, c);
	}
	const longer = dot(x, x) > dot(y, y) ? x : y;
	const longest = dot(longer, longer) > dot(z, z) ? longer : z;
	return times(longest, 1 / (norm(longest) + f32(1e-30)));
}

/** Fits the node's box to its triangles along the given axes, unless the box that it has is smaller. */
function tryAxes(node: BoxNode, x: v128, y: v128, z: v128): void {
	const front = v128.shuffle<f32>(x, y, 0, 4, 1, 5);
	const rowX = v128.shuffle<f32>(front, z, 0, 1, 4, 7);
	const rowY = v128.shuffle<f32>(front, z, 2, 3, 5, 7);
	const rowZ = v128.shuffle<f32>(v128.shuffle<f32>(x, y, 2, 6, 2, 6), z, 0, 1, 6, 7);
	let low = splat(f32.MAX_VALUE);
	let high = splat(-f32.MAX_VALUE);
	for (let slot = 3 * node.first; slot < 3 * (node.first + node.count); slot++) {
		const point = apply(rowX, rowY, rowZ, cornerAt(slot));
		low = f32x4.pmin(low, point);
		high = f32x4.pmax(high, point);
	}
	const rounding = ROUNDING * max<f32>(1, 0.5 * norm(f32x4.pmax(f32x4.abs(low), f32x4.abs(high))));
	const half = add(times(sub(high, low), 0.5), vector(rounding, rounding, rounding));
	if (node.radius > 0 && surfaceOf(half) >= surfaceOf(node.half)) return;
	node.axisX = x;
	node.axisY = y;
	node.axisZ = z;
	node.center = apply(x, y, z, times(add(low, high), 0.5));
	node.half = half;
	node.radius = norm(half);
}

// @inline
function surfaceOf(half: v128): f32 {
	return dot(half, v128.shuffle<f32>(half, half, 1, 2, 0, 3));
}

/** Fits the box and returns the direction in which the triangles spread most. */
function fitBox(node: BoxNode, mean: v128): v128 {
	let x = splat(0);
	let y = splat(0);
	let z = splat(0);
	const zoom: f32 = 1 / (norm(sub(cornerAt(3 * node.first), mean)) + f32(1e-6));
	for (let slot = 3 * node.first; slot < 3 * (node.first + node.count); slot++) {
		const offset = times(sub(cornerAt(slot), mean), zoom);
		x = add(x, mul(offset, xs(offset)));
		y = add(y, mul(offset, ys(offset)));
		z = add(z, mul(offset, zs(offset)));
	}
	tryAxes(node, vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1));
	const longest = dominantAxis(x, y, z);
	// The adjugate's main axis is the covariance's least.
	const thinnest = dominantAxis(cross(y, z), cross(z, x), cross(x, y));
	const middle = cross(thinnest, longest);
	if (norm(middle) > 0.5 && norm(middle) < 1.1) {
		const unitMiddle = times(middle, 1 / norm(middle));
		tryAxes(node, longest, unitMiddle, cross(longest, unitMiddle));
	}
	return longest;
}

/** Moves the triangles whose centres lie before `mean` to the front, and returns how many they are. */
function partition(first: i32, count: i32, mean: v128, axis: v128): i32 {
	const third = splat(1.0 / 3.0);
	let next = first;
	for (let triangle = first; triangle < first + count; triangle++) {
		const center = blend(
			cornerAt(3 * triangle),
			third,
			cornerAt(3 * triangle + 1),
			third,
			cornerAt(3 * triangle + 2),
			third,
		);
		if (dot(sub(center, mean), axis) >= 0) continue;
		for (let which = 0; which < 12; which += 4) {
			const corner = load<u32>(corners + 12 * triangle + which);
			store<u32>(corners + 12 * triangle + which, load<u32>(corners + 12 * next + which));
			store<u32>(corners + 12 * next + which, corner);
		}
		next++;
	}
	return next - first;
}

function build(first: i32, count: i32): void {
	const offset = nodes.length;
	const node = changetype<BoxNode>(nodes.extend(BOX_NODE_BYTES));
	memory.fill(changetype<usize>(node), 0, BOX_NODE_BYTES);
	node.first = first;
	node.count = count;
	const origin = cornerAt(3 * first);
	let sum = splat(0);
	for (let slot = 3 * first; slot < 3 * (first + count); slot += 3) {
		const a = sub(cornerAt(slot), origin);
		const b = sub(cornerAt(slot + 1), origin);
		const c = sub(cornerAt(slot + 2), origin);
		sum = add(sum, add(add(a, b), c));
		node.areaNormal = add(node.areaNormal, cross(sub(b, a), sub(c, a)));
	}
	const mean = add(origin, times(sum, 1 / (3 * f32(node.count))));
	const axis = fitBox(node, mean);
	if (count <= leafSize) return;
	let before = partition(first, count, mean, axis);
	// Coincident triangles cannot be told apart, and must not make the tree deep.
	if (16 * min(before, count - before) < count) before = count >> 1;
	build(first, before);
	changetype<BoxNode>(nodes.start + offset).secondOffset = u32(nodes.length - offset);
	build(first + before, count - before);
}

/** Reorders the triangles and returns the tree's size in bytes. It stays at `builtTree` until the next call. */
export function buildTree(points: usize, pointCount: i32, triangles: usize, triangleCount: i32, perLeaf: i32): usize {
	roundedPoints = allocate(16 * pointCount);
	for (let point = 0; point < pointCount; point++) v128.store(roundedPoints + 16 * point, vecAt(points, point).rounded);
	corners = triangles;
	leafSize = perLeaf;
	nodes.length = 0;
	build(0, triangleCount);
	release(roundedPoints);
	return nodes.length;
}

export function builtTree(): usize {
	return nodes.start;
}
