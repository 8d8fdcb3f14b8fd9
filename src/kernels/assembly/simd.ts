// A v128 is used in two ways: as one vector (x, y, z, 0), or as one coordinate of four points.

// @inline
export function splat(value: f32): v128 {
	return f32x4.splat(value);
}

// @inline
export function zero(): v128 {
	return f32x4(0, 0, 0, 0);
}

// @inline
export function vector(x: f32, y: f32, z: f32): v128 {
	return f32x4(x, y, z, 0);
}

// @inline
export function add(a: v128, b: v128): v128 {
	return f32x4.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
	return f32x4.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
	return f32x4.mul(a, b);
}

// @inline
export function times(a: v128, factor: f32): v128 {
	return f32x4.mul(a, f32x4.splat(factor));
}

// @inline
export function positive(a: v128): v128 {
	return f32x4.pmax(a, zero());
}

// @inline
export function xs(a: v128): v128 {
	return v128.shuffle<f32>(a, a, 0, 0, 0, 0);
}

// @inline
export function ys(a: v128): v128 {
	return v128.shuffle<f32>(a, a, 1, 1, 1, 1);
}

// @inline
export function zs(a: v128): v128 {
	return v128.shuffle<f32>(a, a, 2, 2, 2, 2);
}

// @inline
export function ws(a: v128): v128 {
	return v128.shuffle<f32>(a, a, 3, 3, 3, 3);
}

// @inline
export function laneOf(a: v128, lane: i32): f32 {
	const scratch = memory.data(16, 16);
	v128.store(scratch, a);
	return load<f32>(scratch + 4 * lane);
}

// @inline
export function unitAxis(axis: i32): v128 {
	return vector(f32(axis === 0), f32(axis === 1), f32(axis === 2));
}

// @inline
export function total(a: v128): f32 {
	const halves = add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
	return f32x4.extract_lane(add(halves, ys(halves)), 0);
}

// @inline
export function largest(a: v128): f32 {
	const halves = f32x4.pmax(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
	return f32x4.extract_lane(f32x4.pmax(halves, ys(halves)), 0);
}

/** The vector of the lane totals of x, y and z. */
// @inline
export function totals(x: v128, y: v128, z: v128): v128 {
	const xy = add(v128.shuffle<f32>(x, y, 0, 4, 1, 5), v128.shuffle<f32>(x, y, 2, 6, 3, 7));
	const z0 = add(v128.shuffle<f32>(z, zero(), 0, 4, 1, 5), v128.shuffle<f32>(z, zero(), 2, 6, 3, 7));
	return add(v128.shuffle<f32>(xy, z0, 0, 1, 4, 5), v128.shuffle<f32>(xy, z0, 2, 3, 6, 7));
}

// @inline
export function dot(a: v128, b: v128): f32 {
	return total(mul(a, b));
}

// @inline
export function norm(a: v128): f32 {
	return sqrt<f32>(dot(a, a));
}

// @inline
export function cross(a: v128, b: v128): v128 {
	const turned = sub(mul(a, v128.shuffle<f32>(b, b, 1, 2, 0, 3)), mul(v128.shuffle<f32>(a, a, 1, 2, 0, 3), b));
	return v128.shuffle<f32>(turned, turned, 1, 2, 0, 3);
}

/** `a * x + b * y + c * z`, lane by lane. */
// @inline
export function blend(a: v128, x: v128, b: v128, y: v128, c: v128, z: v128): v128 {
	return add(add(mul(a, x), mul(b, y)), mul(c, z));
}

/** The matrix with columns x, y and z, times `v`. */
// @inline
export function apply(x: v128, y: v128, z: v128, v: v128): v128 {
	return blend(x, xs(v), y, ys(v), z, zs(v));
}

/** The transpose of the matrix with columns x, y and z, times `v`. */
// @inline
export function project(x: v128, y: v128, z: v128, v: v128): v128 {
	return totals(mul(x, v), mul(y, v), mul(z, v));
}
