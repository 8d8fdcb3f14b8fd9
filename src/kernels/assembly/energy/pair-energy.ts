import { frame } from '../field/frame';
import { Bytes, spend } from '../runtime';
import { Body, clearanceOf, toLocal, toWorld } from '../scene/bodies';
import { Pair } from '../scene/pairs';
import { settings } from '../scene/settings';
import { trueHalfX } from '../scene/static-bodies';
import { add, blend, cross, norm, sub, times, total } from '../simd';
import { gatherSamples } from './gather-samples';
import { pointsOnPlanes, push, samplesInField, virial } from './penetration';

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
	spend(20);
}

/** A static body's field grows about its origin, and so do its samples. */
function addGrowth(from: Body, to: Body, samples: Bytes, cell: f32): void {
	if (from.isStatic) from.byGrowth += 2 * cell * cell * virial(samples, to.shape.field, f32x4.splat(0), 0);
	if (!to.isStatic) return;
	const offset = times(from.pose.offsetFrom(to.pose), 1 / cell);
	to.byGrowth -= 2 * cell * cell * virial(samples, to.shape.field, offset, 1);
}

function overlap(from: Body, to: Body, samples: Bytes, regather: bool): f32 {
	const field = to.shape.field;
	const cell = field.cell * to.scale;
	const zoom: f32 = 1 / cell;
	setFrame(from, to, zoom, times(field.origin, 1 / field.cell));
	if (regather && from.shape.sampleTree)
		gatherSamples(samples, from, field, zoom, clearanceOf(from.isStatic ? from : to));
	if (!samples.length) return 0;
	const energy = samplesInField(samples, field);
	if (energy > 0) addPush(from, to, cell);
	if (energy > 0 && trueHalfX > 0 && settings.freeX > 0) addGrowth(from, to, samples, cell);
	return energy * cell * cell;
}

function contact(from: Body, to: Body, contacts: Bytes): f32 {
	if (!contacts.length) return 0;
	setFrame(from, to, 1, f32x4.splat(0));
	const energy = pointsOnPlanes(contacts, f32(clearanceOf(from.isStatic ? from : to) + settings.gap));
	if (energy > 0) addPush(from, to, 1);
	return energy;
}

/** True if the pair has strayed too far for its cached samples, in which case it is anchored anew. */
// @inline
function renewCache(pair: Pair): bool {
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
	if (norm(sub(shift, pair.cachedShift)) + turned * pair.a.scale <= pair.cachedReach) return false;
	pair.cachedX = x;
	pair.cachedY = y;
	pair.cachedZ = z;
	pair.cachedShift = shift;
	pair.cachedReach = f32(settings.cacheReach);
	return true;
}

/** The energy of a pair. Adds its gradient to both bodies. */
export function pairEnergy(pair: Pair): f32 {
	const a = pair.a;
	const b = pair.b;
	spend(22);
	if (settings.exact > 0 && pair.hasContacts) {
		pair.energy = contact(a, b, pair.contactsA) + contact(b, a, pair.contactsB);
		return pair.energy;
	}
	const regather = changetype<usize>(b.shape.field) !== 0 && renewCache(pair);
	if (!regather && !pair.samplesA.length && !pair.samplesB.length) {
		pair.energy = 0;
		return 0;
	}
	let energy: f32 = 0;
	if (regather || pair.samplesA.length) energy += overlap(a, b, pair.samplesA, regather);
	if (regather || pair.samplesB.length) energy += overlap(b, a, pair.samplesB, regather);
	pair.energy = energy;
	return pair.energy;
}
