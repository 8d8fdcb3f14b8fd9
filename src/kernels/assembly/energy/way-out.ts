// Where items go in from the top, the upper one of a pair must be clear of the lower all the way up. So each sample is
// traced along that way through the other's field (Hart's sphere tracing, 1996), and counts where it comes nearest.
import { clampTo, Field, interpolate, nearestValue } from '../field/field';
import { frame, Packet } from '../field/frame';
import { spend } from '../runtime';
import { add, mul, positive, splat, sub, xs, ys, zero, zs } from '../simd';

/** In cells. No part is thinner, with its skin. */
const LEAST_STEP: f32 = 1.3;
/** Few rays meet a surface head on, so a step is this many times the distance that is known to be free. */
const OVERSTEP: f32 = 1.3;

@unmanaged
class Way {
	/** Its direction in the field's frame, in all four lanes. */
	x: v128;
	y: v128;
	z: v128;
	/** The stretch of the last ray that lies in the grid. */
	enter: v128;
	leave: v128;
	/** How far along it the last `nearestOnWay` was. */
	travel: v128;
	isSet: bool;
}

export const way = changetype<Way>(memory.data(offsetof<Way>(), 16));

export function setWay(direction: v128): void {
	// A slab test cannot divide by zero.
	const aslant = v128.bitselect(splat(1e-6), direction, f32x4.lt(f32x4.abs(direction), splat(1e-6)));
	way.x = xs(aslant);
	way.y = ys(aslant);
	way.z = zs(aslant);
}

// @inline
function clipAxis(from: v128, along: v128, last: v128, margin: v128): void {
	const rate = f32x4.div(splat(1), along);
	const low = mul(sub(f32x4.neg(margin), from), rate);
	const high = mul(sub(add(last, margin), from), rate);
	way.enter = f32x4.pmax(way.enter, f32x4.pmin(low, high));
	way.leave = f32x4.pmin(way.leave, f32x4.pmax(low, high));
}

// @inline
function clip(field: Field, x: v128, y: v128, z: v128, margin: v128): void {
	way.enter = zero();
	way.leave = splat(1e4);
	clipAxis(x, way.x, field.lastX, margin);
	clipAxis(y, way.y, field.lastY, margin);
	clipAxis(z, way.z, field.lastZ, margin);
}

// @inline
function at(from: v128, along: v128, travel: v128, last: v128): v128 {
	return clampTo(add(from, mul(along, travel)), last);
}

/** Sets the sign of the lanes that come about within `limit` of the shape. */
export function passesWithin(points: Packet, field: Field, limit: v128): v128 {
	const x = frame.x(points);
	const y = frame.y(points);
	const z = frame.z(points);
	clip(field, x, y, z, positive(sub(limit, splat(2))));
	let hits = zero();
	let travel = way.enter;
	for (let going = f32x4.le(travel, way.leave); v128.any_true(going); ) {
		const distance = nearestValue(
			field,
			at(x, way.x, travel, field.lastX),
			at(y, way.y, travel, field.lastY),
			at(z, way.z, travel, field.lastZ),
		);
		hits = v128.or(hits, v128.and(going, f32x4.lt(distance, limit)));
		travel = add(travel, f32x4.pmax(sub(distance, limit), mul(limit, splat(0.7))));
		going = v128.andnot(f32x4.le(travel, way.leave), hits);
		spend(14);
	}
	return hits;
}

/**
 * The least distance on the way, less `draft` as far as it has been travelled, if that is under `limit`.
 * `start` is the distance where the points are. Sets `way.travel`.
 */
export function nearestOnWay(points: Packet, field: Field, start: v128, limit: v128, draft: v128): v128 {
	const x = frame.x(points);
	const y = frame.y(points);
	const z = frame.z(points);
	clip(field, x, y, z, zero());
	let least = start;
	let best = zero();
	let travel = f32x4.pmax(way.enter, f32x4.pmax(sub(start, add(limit, draft)), splat(LEAST_STEP)));
	for (let going = f32x4.le(travel, way.leave); v128.any_true(going); going = f32x4.le(travel, way.leave)) {
		const found = interpolate(
			field,
			at(x, way.x, travel, field.lastX),
			at(y, way.y, travel, field.lastY),
			at(z, way.z, travel, field.lastZ),
			false,
		);
		const distance = sub(found, draftAfter(travel, draft));
		const isNearer = v128.and(going, f32x4.lt(distance, least));
		least = v128.bitselect(distance, least, isNearer);
		best = v128.bitselect(travel, best, isNearer);
		travel = add(
			travel,
			f32x4.pmax(mul(splat(OVERSTEP), sub(sub(found, draft), f32x4.pmin(least, limit))), splat(LEAST_STEP)),
		);
		spend(25);
	}
	way.travel = best;
	return least;
}

/** The draft grows over the first cells, so that an item can still rest on another. */
// @inline
export function draftAfter(travel: v128, draft: v128): v128 {
	return f32x4.pmin(mul(travel, splat(0.1)), draft);
}
