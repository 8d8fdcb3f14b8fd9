import { allocate, create } from '../runtime';
import { add, blend, mul, positive, splat, sub, vector, zero } from '../simd';

/** Distances are stored as i16, in this many steps to a cell. */
export const STEPS_PER_CELL: f32 = 256;

/** A grid of signed distances, negative inside. Node (i, j, k) lies at `origin + cell * (i, j, k)`; i runs fastest. */
@unmanaged
export class Field {
	origin: v128;
	/** For four lanes each: the last position inside the grid, and the node counts. */
	lastX: v128;
	lastY: v128;
	lastZ: v128;
	countX: v128;
	countY: v128;
	/** The middle of the grid. */
	middleX: f64;
	middleY: f64;
	middleZ: f64;
	values: usize;
	nx: i32;
	ny: i32;
	nz: i32;
	cell: f32;

	@inline
	get nodeCount(): i32 {
		return this.nx * this.ny * this.nz;
	}

	resize(nx: i32, ny: i32, nz: i32, cell: f32): void {
		this.nx = nx;
		this.ny = ny;
		this.nz = nz;
		this.cell = cell;
		this.origin = mul(vector(f32(nx - 1), f32(ny - 1), f32(nz - 1)), splat(-0.5 * cell));
		this.lastX = splat(f32(nx) - 1.001);
		this.lastY = splat(f32(ny) - 1.001);
		this.lastZ = splat(f32(nz) - 1.001);
		this.countX = splat(f32(nx));
		this.countY = splat(f32(ny));
	}
}

/** A field centred on the origin, with all distances zero. */
export function createField(nx: i32, ny: i32, nz: i32, cell: f32): Field {
	const field = create<Field>();
	field.resize(nx, ny, nz, cell);
	field.values = allocate(2 * field.nodeCount);
	return field;
}

/** For a field that is still centred on the origin. */
export function moveField(field: Field, x: f64, y: f64, z: f64): void {
	field.middleX = x;
	field.middleY = y;
	field.middleZ = z;
	field.origin = add(field.origin, vector(f32(x), f32(y), f32(z)));
}

export function fieldValues(field: Field): usize {
	return field.values;
}

@unmanaged
class Slope {
	x: v128;
	y: v128;
	z: v128;
}

/** The gradient found by the last `distanceAndSlope`. */
export const slope = changetype<Slope>(memory.data(48, 16));

// Two neighbours along x share one 32-bit load.
// @inline
function gatherPairs(a: usize, b: usize, c: usize, d: usize, offset: usize): v128 {
	const two = v128.load32_lane(b + offset, v128.load32_zero(a + offset), 1);
	return v128.load32_lane(d + offset, v128.load32_lane(c + offset, two, 2), 3);
}

// @inline
function firstOf(pairs: v128): v128 {
	return f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(pairs, 16), 16));
}

// @inline
function riseOf(pairs: v128): v128 {
	return f32x4.convert_i32x4_s(i32x4.dot_i16x8_s(pairs, i16x8(-1, 1, -1, 1, -1, 1, -1, 1)));
}

// @inline
function mix(from: v128, to: v128, share: v128): v128 {
	return add(from, mul(sub(to, from), share));
}

// @inline
function addressOf(field: Field, i: v128, j: v128, k: v128): v128 {
	// Adding 2^23 leaves the integer in the low bits, which is cheaper than a saturating conversion.
	const node = add(add(i, mul(field.countX, add(j, mul(field.countY, k)))), splat(8388608));
	return i32x4.add(i32x4.shl(v128.and(node, i32x4.splat(0x7fffff)), 1), i32x4.splat(i32(field.values)));
}

/** Trilinear interpolation at four points inside the grid. Positions and distances are in cells. */
// @inline
export function interpolate(field: Field, x: v128, y: v128, z: v128, withSlope: bool): v128 {
	const i = f32x4.floor(x);
	const j = f32x4.floor(y);
	const k = f32x4.floor(z);
	const address = addressOf(field, i, j, k);
	const a = usize(i32x4.extract_lane(address, 0));
	const b = usize(i32x4.extract_lane(address, 1));
	const c = usize(i32x4.extract_lane(address, 2));
	const d = usize(i32x4.extract_lane(address, 3));
	const row = usize(2 * field.nx);
	const layer = row * field.ny;
	const pairs00 = gatherPairs(a, b, c, d, 0);
	const pairs10 = gatherPairs(a, b, c, d, row);
	const pairs01 = gatherPairs(a, b, c, d, layer);
	const pairs11 = gatherPairs(a, b, c, d, layer + row);

	const u = sub(x, i);
	const v = sub(y, j);
	const w = sub(z, k);
	const rise00 = riseOf(pairs00);
	const rise10 = riseOf(pairs10);
	const rise01 = riseOf(pairs01);
	const rise11 = riseOf(pairs11);
	const at00 = add(firstOf(pairs00), mul(rise00, u));
	const at01 = add(firstOf(pairs01), mul(rise01, u));
	const up0 = sub(add(firstOf(pairs10), mul(rise10, u)), at00);
	const up1 = sub(add(firstOf(pairs11), mul(rise11, u)), at01);
	const near = add(at00, mul(up0, v));
	const across = sub(add(at01, mul(up1, v)), near);
	const toCells = splat(1 / STEPS_PER_CELL);
	if (withSlope) {
		slope.x = mul(mix(mix(rise00, rise10, v), mix(rise01, rise11, v), w), toCells);
		slope.y = mul(mix(up0, up1, w), toCells);
		slope.z = mul(across, toCells);
	}
	return mul(add(near, mul(across, w)), toCells);
}

// @inline
export function clampTo(position: v128, last: v128): v128 {
	return f32x4.pmin(positive(position), last);
}

/** Outside the grid this is a lower bound, since the shape lies inside it. */
// @inline
export function distanceAtLeast(field: Field, x: v128, y: v128, z: v128): v128 {
	const cx = clampTo(x, field.lastX);
	const cy = clampTo(y, field.lastY);
	const cz = clampTo(z, field.lastZ);
	const inside = interpolate(field, cx, cy, cz, false);
	const ox = sub(x, cx);
	const oy = sub(y, cy);
	const oz = sub(z, cz);
	const length = f32x4.sqrt(add(blend(ox, ox, oy, oy, oz, oz), mul(inside, inside)));
	return v128.or(length, v128.and(inside, splat(-0.0)));
}

/** The distance at the nodes nearest to four points inside the grid, which is twice as quick as interpolating. */
// @inline
export function nearestValue(field: Field, x: v128, y: v128, z: v128): v128 {
	const address = addressOf(field, f32x4.nearest(x), f32x4.nearest(y), f32x4.nearest(z));
	// Each goes into the high half of its lane, so that it keeps its sign.
	let values = v128.load16_lane(i32x4.extract_lane(address, 0), zero(), 1);
	values = v128.load16_lane(i32x4.extract_lane(address, 1), values, 3);
	values = v128.load16_lane(i32x4.extract_lane(address, 2), values, 5);
	values = v128.load16_lane(i32x4.extract_lane(address, 3), values, 7);
	return mul(f32x4.convert_i32x4_s(values), splat(1 / (STEPS_PER_CELL * 65536)));
}

/** Sets the sign of the lanes that are about within `limit` of the shape. */
// @inline
export function isRoughlyWithin(field: Field, x: v128, y: v128, z: v128, limit: v128): v128 {
	const cx = clampTo(x, field.lastX);
	const cy = clampTo(y, field.lastY);
	const cz = clampTo(z, field.lastZ);
	const inside = nearestValue(field, cx, cy, cz);
	const ox = sub(x, cx);
	const oy = sub(y, cy);
	const oz = sub(z, cz);
	return v128.or(f32x4.lt(add(blend(ox, ox, oy, oy, oz, oz), mul(inside, inside)), mul(limit, limit)), inside);
}

/** Outside the grid, the distance goes on changing by `outwardRate` for each cell. Sets `slope`. */
// @inline
export function distanceAndSlope(field: Field, x: v128, y: v128, z: v128, outwardRate: f32): v128 {
	const cx = clampTo(x, field.lastX);
	const cy = clampTo(y, field.lastY);
	const cz = clampTo(z, field.lastZ);
	const inside = interpolate(field, cx, cy, cz, true);
	const ox = sub(x, cx);
	const oy = sub(y, cy);
	const oz = sub(z, cz);
	if (!v128.any_true(v128.or(v128.or(ox, oy), oz))) return inside;
	const beyond = f32x4.sqrt(blend(ox, ox, oy, oy, oz, oz));
	const rate = f32x4.div(splat(outwardRate), add(beyond, splat(1e-20)));
	slope.x = v128.bitselect(slope.x, mul(ox, rate), f32x4.eq(ox, zero()));
	slope.y = v128.bitselect(slope.y, mul(oy, rate), f32x4.eq(oy, zero()));
	slope.z = v128.bitselect(slope.z, mul(oz, rate), f32x4.eq(oz, zero()));
	return add(inside, mul(beyond, splat(outwardRate)));
}
