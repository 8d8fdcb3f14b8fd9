import { frame } from '../field/frame';
import { Bytes, spend } from '../runtime';
import { Body, clearanceOf, toLocal, toWorld } from '../scene/bodies';
import { Pair } from '../scene/pairs';
import { settings } from '../scene/settings';
import { trueHalfX } from '../scene/static-bodies';
import { add, blend, cross, dot, norm, sub, times, total } from '../simd';
import { gatherSamples } from './gather-samples';
import { passingEnergy } from './passing-energy';
import { pointsOnPlanes, push, samplesInField, virial } from './penetration';
import { setWay, way } from './way-out';

/** A pair that has moved this far at once chooses its order anew. */
const JUMP: f32 = 0.3;
/** It tries the other order if this share of its energy is from the way out, and takes it if that leaves this share. */
const ORDER_DOUBT: f32 = 0.5;
const ORDER_GAIN: f32 = 0.7;

/** Sets `frame` to carry points of `from`'s shape into the frame of `to`, with lengths times `zoom`, less `origin`. */
// @inline
function setFrame(from: Body, to: Body, zoom: f32, origin: v128): void {
	const stretch = from.scale * zoom;
	frame.set(
		times(toLocal(to, from.axisX), stretch),
		times(toLocal(to, from.axisY), stretch),
		times(toLocal(to, from.axisZ), stretch),
		sub(times(toLocal(to, from.pose.offsetFrom(to.pose)), zoom), origin),
	);
}

/** Adds `push`, which acts on `from` and was measured in lengths of `unit`, to the gradients of both bodies. */
// @inline
function addPush(from: Body, to: Body, unit: f32): void {
	const force = times(toWorld(to, push.force), unit * 2);
	const torque = times(toWorld(to, push.torque), unit * 2 * unit);
	from.byShift = sub(from.byShift, force);
	from.byTurn = sub(from.byTurn, torque);
	to.byShift = add(to.byShift, force);
	to.byTurn = add(to.byTurn, add(torque, cross(from.pose.offsetFrom(to.pose), force)));
	from.stiffness += push.count;
	to.stiffness += push.count;
	spend(20);
}

/** A static body's field grows about its origin, and so do its samples. */
function addGrowth(from: Body, to: Body, samples: Bytes, cell: f32): void {
	if (from.isStatic) from.byGrowth += 2 * cell * cell * virial(samples, to.shape.field, f32x4.splat(0), 0);
	if (!to.isStatic) return;
	const offset = times(from.pose.offsetFrom(to.pose), 1 / cell);
	to.byGrowth -= 2 * cell * cell * virial(samples, to.shape.field, offset, 1);
}

/** The part of the last pair's energy that came from the way out. */
let onWay: f32 = 0;

/** `up` is the way of `from` past `to`, if `way.isSet`. A `dryRun` leaves the gradients alone. */
function overlap(from: Body, to: Body, samples: Bytes, up: v128, regather: bool, dryRun: bool): f32 {
	if (!regather && !samples.length) return 0;
	const field = to.shape.field;
	const cell = field.cell * to.scale;
	const zoom: f32 = 1 / cell;
	setFrame(from, to, zoom, times(field.origin, 1 / field.cell));
	if (way.isSet) setWay(toLocal(to, up));
	if (regather && from.shape.sampleTree)
		gatherSamples(samples, from, field, zoom, clearanceOf(from.isStatic ? from : to));
	if (!samples.length) return 0;
	const energy = samplesInField(samples, field);
	onWay += push.onWay * cell * cell;
	if (!(energy > 0) || dryRun) return energy * cell * cell;
	addPush(from, to, cell);
	if (way.isSet) to.byTurn = add(to.byTurn, cross(up, times(toWorld(to, push.moment), 2 * cell * cell)));
	if (trueHalfX > 0 && settings.freeX > 0) addGrowth(from, to, samples, cell);
	return energy * cell * cell;
}

function bothWays(pair: Pair, regather: bool, dryRun: bool): f32 {
	const up = times(settings.up, pair.order);
	onWay = 0;
	const ofA = overlap(pair.a, pair.b, pair.samplesA, up, regather, dryRun);
	return ofA + overlap(pair.b, pair.a, pair.samplesB, f32x4.neg(up), regather, dryRun);
}

/** The higher of the two leaves first, unless the other order costs less. Gathers the samples for the one chosen. */
function chooseOrder(pair: Pair): void {
	pair.order = dot(pair.a.pose.offsetFrom(pair.b.pose), settings.up) > 0 ? 1 : -1;
	const energy = bothWays(pair, true, true);
	if (onWay <= ORDER_DOUBT * energy) return;
	pair.order = -pair.order;
	if (bothWays(pair, true, true) < ORDER_GAIN * energy) return;
	pair.order = -pair.order;
	bothWays(pair, true, true);
}

function contact(from: Body, to: Body, contacts: Bytes): f32 {
	if (!contacts.length) return 0;
	setFrame(from, to, 1, f32x4.splat(0));
	const energy = pointsOnPlanes(contacts, f32(clearanceOf(from.isStatic ? from : to) + settings.gap));
	if (energy > 0) addPush(from, to, 1);
	return energy;
}

/** How far the pair has strayed since its samples were cached. If that is too far for them, it is anchored anew. */
// @inline
function renewCache(pair: Pair): f32 {
	const x = toLocal(pair.b, pair.a.axisX);
	const y = toLocal(pair.b, pair.a.axisY);
	const z = toLocal(pair.b, pair.a.axisZ);
	let shift = toLocal(pair.b, sub(pair.a.center, pair.b.center));
	// Seen from a body that grows, an item shrinks.
	if (pair.b.isStatic) shift = f32x4.replace_lane(times(shift, 1 / pair.b.scale), 3, pair.a.scale * pair.b.scale);
	const dx = sub(x, pair.cachedX);
	const dy = sub(y, pair.cachedY);
	const dz = sub(z, pair.cachedZ);
	const turned = sqrt<f32>(0.5 * total(blend(dx, dx, dy, dy, dz, dz)));
	const up = way.isSet ? toLocal(pair.b, settings.up) : pair.cachedUp;
	const tilted = way.isSet ? norm(sub(up, pair.cachedUp)) : 0;
	const strayed = norm(sub(shift, pair.cachedShift)) + (turned + tilted) * pair.a.scale;
	if (strayed <= pair.cachedReach) return strayed;
	pair.cachedX = x;
	pair.cachedY = y;
	pair.cachedZ = z;
	pair.cachedShift = shift;
	pair.cachedUp = up;
	pair.cachedReach = f32(settings.cacheReach);
	return strayed;
}

/** The energy of a pair. Adds its gradient to both bodies. */
export function pairEnergy(pair: Pair): f32 {
	const a = pair.a;
	const b = pair.b;
	spend(22);
	if (settings.exact > 0 && pair.hasContacts) {
		pair.energy = contact(a, b, pair.contactsA) + contact(b, a, pair.contactsB) + passingEnergy(pair);
		return pair.energy;
	}
	way.isSet = !b.isStatic && settings.hasWayOut;
	const reach = pair.cachedReach;
	const strayed = changetype<usize>(b.shape.field) ? renewCache(pair) : reach;
	const hasJumped = way.isSet && strayed > reach && (strayed > JUMP || !pair.order);
	if (hasJumped) chooseOrder(pair);
	const regather = strayed > reach && !hasJumped;
	pair.energy = regather || pair.samplesA.length || pair.samplesB.length ? bothWays(pair, regather, false) : 0;
	return pair.energy;
}
