import { spend } from '../runtime';
import { Body, bodyAt, bodyCount, itemCount, toWorld } from '../scene/bodies';
import { isListingStale, listedPair, listPairs, movingBody, movingCount, pairCount } from '../scene/near-pairs';
import { settings } from '../scene/settings';
import { trueHalfX } from '../scene/static-bodies';
import { add, cross, dot, laneOf, sub, times, vector, ws, zero } from '../simd';
import { containerEnergy, sides, wallEnergy } from './container-energy';
import { pairEnergy } from './pair-energy';

/** How far a body may move before the near pairs are listed again. */
export const LISTING_MARGIN: f32 = 0.08;
const TRUST_STIFFNESS: f32 = 0.3;

/** The part of the last energy that came from pairs and walls. */
let overlap: f64 = 0;

export function overlapEnergy(): f64 {
	return overlap;
}

/** Gravity, and the trust region that keeps a body where its exact contacts hold. */
function driftEnergy(body: Body): f32 {
	const shift = body.pose.offsetFrom(body.runStart);
	const weight = times(settings.gravity, body.scale);
	let energy = -dot(shift, weight);
	body.byShift = sub(body.byShift, weight);

	// The vector part of the quaternion from the start to now is half the turn.
	const now = body.pose.rotation;
	const start = body.runStart.rotation;
	const halfTurn = add(sub(f32x4.mul(now, ws(start)), f32x4.mul(start, ws(now))), cross(start, now));
	const turn = times(halfTurn, 2 * body.scale);
	const travel = sqrt<f32>(dot(shift, shift) + dot(turn, turn));
	const excess = travel - f32(settings.trustRadius);
	if (excess > 0) {
		const pull: f32 = (2 * TRUST_STIFFNESS * excess) / travel;
		energy += TRUST_STIFFNESS * excess * excess;
		body.byShift = add(body.byShift, times(shift, pull));
		body.byTurn = add(body.byTurn, times(turn, pull * body.scale * dot(now, start)));
	}
	spend(25);
	return energy;
}

/** Half of each body's weight goes by its mass and half by its size, so that light and small ones sink too. */
function potentialEnergy(body: Body): f32 {
	const weight = f32(0.5 * settings.weight * (body.mass / settings.meanMass + body.scale));
	const lever = toWorld(body, body.centroid);
	const up = vector(0, weight, 0);
	body.byShift = add(body.byShift, up);
	body.byTurn = add(body.byTurn, cross(lever, up));
	sides.gradient = add(sides.gradient, up);
	spend(15);
	return weight * (f32(body.pose.y + settings.halfY) + laneOf(lever, 1));
}

/** A static body moves with the floor, or grows with the whole container. Adds what that costs to `sides`. */
function followSides(body: Body): void {
	const ofGrowth = (body.byGrowth + dot(body.byShift, body.center)) / f32(settings.halfX);
	sides.gradient = add(sides.gradient, trueHalfX > 0 ? vector(ofGrowth, 0, 0) : vector(0, -laneOf(body.byShift, 1), 0));
}

/** The energy of everything that a moving body takes part in. Leaves the gradient in the bodies and in `sides`. */
export function evaluate(): f64 {
	const exact = settings.exact > 0;
	if (!exact && isListingStale()) listPairs(LISTING_MARGIN);
	sides.gradient = zero();
	let rest = containerEnergy();
	overlap = 0;
	for (let slot = 0; slot < movingCount(); slot++) {
		const body = movingBody(slot);
		body.byShift = zero();
		body.byTurn = zero();
		body.stiffness = 0;
		overlap += wallEnergy(body);
		if (settings.weight > 0) rest += potentialEnergy(body);
		if (settings.trustRadius > 0) rest += driftEnergy(body);
	}
	for (let index = itemCount; index < bodyCount; index++) {
		bodyAt(index).byShift = zero();
		bodyAt(index).byGrowth = 0;
	}
	for (let slot = 0; slot < pairCount(); slot++) overlap += pairEnergy(listedPair(slot));
	for (let index = itemCount; index < bodyCount; index++) followSides(bodyAt(index));
	spend(100 + 15 * movingCount());
	return overlap + rest;
}

/** The energy at the current poses, whatever happened to them since the last evaluation. */
export function measure(): f64 {
	listPairs(0);
	return evaluate();
}

/** One component of the last gradient: 0 to 2 for a body's shift and 3 to 5 for its turn; body -1 is the container. */
export function gradientOf(index: i32, component: i32): f32 {
	if (index < 0) return laneOf(sides.gradient, component);
	return laneOf(component < 3 ? bodyAt(index).byShift : bodyAt(index).byTurn, component % 3);
}

export function energyOfPair(slot: i32): f32 {
	return listedPair(slot).energy;
}

/** Writes to `out`, as f64, the energy of each body's overlaps in the last evaluation. */
export function readBodyEnergies(out: usize): void {
	for (let index = 0; index < bodyCount; index++) {
		store<f64>(out + 8 * index, bodyAt(index).present ? bodyAt(index).wallEnergy : 0);
	}
	for (let slot = 0; slot < pairCount(); slot++) {
		const pair = listedPair(slot);
		store<f64>(out + 8 * pair.a.index, load<f64>(out + 8 * pair.a.index) + pair.energy);
		store<f64>(out + 8 * pair.b.index, load<f64>(out + 8 * pair.b.index) + pair.energy);
	}
}
