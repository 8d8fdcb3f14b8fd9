import { PACKET_BYTES, Packet } from '../field/frame';
import { spend } from '../runtime';
import { Body, toWorld } from '../scene/bodies';
import { settings } from '../scene/settings';
import { trueHalfX } from '../scene/static-bodies';
import {
	add,
	blend,
	cross,
	laneOf,
	mul,
	positive,
	splat,
	sub,
	times,
	total,
	totals,
	unitAxis,
	vector,
	xs,
	ys,
	zero,
	zs,
} from '../simd';

@unmanaged
class Sides {
	gradient: v128;
}

/** The energy's gradient with respect to the container's half sides. */
export const sides = changetype<Sides>(memory.data(16, 16));

/**
 * The squared overshoot of the hull through one wall. The overshoots of the vertices are combined
 * by a 4-norm, so that a face against the wall is hardly stiffer than a corner.
 */
function overshoot(body: Body, axis: i32, side: f32): f32 {
	const exact = settings.exact > 0;
	const start = exact ? body.shape.hull : body.shape.outline;
	const end = exact ? body.shape.hullEnd : body.shape.outlineEnd;
	const outward = times(axis === 0 ? body.rowX : axis === 1 ? body.rowY : body.rowZ, side * body.scale);
	const center = load<f64>(changetype<usize>(body.pose) + 8 * axis);
	const wall = load<f64>(changetype<usize>(settings) + 8 * axis) - 0.5 * settings.gap;
	const room = splat(f32(wall - side * center));
	const alongX = xs(outward);
	const alongY = ys(outward);
	const alongZ = zs(outward);
	let fourth = zero();
	let third = zero();
	let x = zero();
	let y = zero();
	let z = zero();
	for (let address = start; address < end; address += PACKET_BYTES) {
		const points = changetype<Packet>(address);
		const depth = positive(sub(blend(alongX, points.x, alongY, points.y, alongZ, points.z), room));
		const cube = mul(depth, mul(depth, depth));
		fourth = add(fourth, mul(cube, depth));
		third = add(third, cube);
		x = add(x, mul(cube, points.x));
		y = add(y, mul(cube, points.y));
		z = add(z, mul(cube, points.z));
	}
	spend(25 + i32(end - start) / 16);
	if (total(fourth) < 1e-30) return 0;
	const energy = sqrt<f32>(total(fourth));
	const gain: f32 = (2 * f32(settings.wallStiffness)) / energy;
	const normal = times(unitAxis(axis), side);
	const force = gain * total(third);
	body.byShift = add(body.byShift, times(normal, force));
	body.byTurn = add(body.byTurn, cross(toWorld(body, times(totals(x, y, z), gain * body.scale)), normal));
	body.stiffness += f32(settings.wallStiffness);
	sides.gradient = sub(sides.gradient, times(unitAxis(axis), force));
	return energy * f32(settings.wallStiffness);
}

/** The energy of a body against all walls. Adds its gradient to the body and to `sides`. */
export function wallEnergy(body: Body): f32 {
	const room = sub(settings.half, add(body.half, splat(f32(settings.gap) + 1e-5)));
	const axes = body.isOnFloor ? 5 : 7;
	let energy: f32 = 0;
	for (let high = i32x4.bitmask(f32x4.gt(body.center, room)) & axes; high; high &= high - 1) {
		energy += overshoot(body, ctz(high), 1);
	}
	for (let low = i32x4.bitmask(f32x4.gt(f32x4.neg(body.center), room)) & axes; low; low &= low - 1) {
		energy += overshoot(body, ctz(low), -1);
	}
	body.wallEnergy = energy;
	return energy;
}

/** How much stiffer than the pressure the limit on the aspect is. */
const ASPECT_STIFFNESS: f64 = 150;
/** A site gains nothing by being much smaller than it truly is, and its mouth would let nothing by. */
const LEAST_GROWTH: f64 = 0.97;

/** The pressure times the volume, and a penalty on free sides that are too long. Adds the gradient to `sides`. */
export function containerEnergy(): f64 {
	if (settings.pressure === 0) return 0;
	const x = 2 * (max(settings.halfX, 1e-9) + settings.padding);
	const y = 2 * (max(settings.halfY, 1e-9) + settings.padding);
	const z = 2 * (max(settings.halfZ, 1e-9) + settings.padding);
	const volume = x * y * z;
	const size = vector(f32(x), f32(y), f32(z));
	// The gradient of the volume's logarithm.
	const relative = vector(f32(2 / x), f32(2 / y), f32(2 / z));
	let cost = volume;
	let gradient = times(relative, f32(volume));

	const byAspect = settings.maxAspect * Math.cbrt(volume);
	// Fixed sides may force the free ones to be long, but not to be longer than their geometric mean.
	const freeCount = settings.freeX + settings.freeY + settings.freeZ;
	const freeProduct = (settings.freeX > 0 ? x : 1) * (settings.freeY > 0 ? y : 1) * (settings.freeZ > 0 ? z : 1);
	const mean = freeCount === 2 ? sqrt(freeProduct) : freeCount === 1 ? freeProduct : 0;
	const longest = max(max(byAspect, mean), settings.forcedSide);
	let ofLongest = zero();
	if (longest === byAspect) ofLongest = times(relative, 1.0 / 3.0);
	else if (longest === mean) ofLongest = times(mul(relative, settings.free), f32(1 / freeCount));
	for (let axis = 0; axis < 3; axis++) {
		const ratio = f64(laneOf(size, axis)) / longest;
		if (ratio <= 1 || laneOf(settings.free, axis) === 0) continue;
		const penalty = ASPECT_STIFFNESS * volume * (ratio - 1) * (ratio - 1);
		const ofRatio = sub(mul(relative, unitAxis(axis)), ofLongest);
		cost += penalty;
		gradient = add(gradient, times(relative, f32(penalty)));
		gradient = add(gradient, times(ofRatio, f32(2 * ASPECT_STIFFNESS * volume * (ratio - 1) * ratio)));
	}
	const shortfall = trueHalfX > 0 ? max(0, LEAST_GROWTH - settings.halfX / trueHalfX) : 0;
	cost += ASPECT_STIFFNESS * volume * shortfall * shortfall;
	if (shortfall > 0) {
		gradient = add(gradient, times(relative, f32(ASPECT_STIFFNESS * volume * shortfall * shortfall)));
		gradient = sub(gradient, vector(f32((2 * ASPECT_STIFFNESS * volume * shortfall) / trueHalfX), 0, 0));
	}
	sides.gradient = add(sides.gradient, times(gradient, f32(settings.pressure)));
	return settings.pressure * cost;
}
