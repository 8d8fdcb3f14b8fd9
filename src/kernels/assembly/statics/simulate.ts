// Rigid bodies under gravity, with Coulomb friction and no bounce: sequential impulses (Catto, 2005) on contacts that
// are taken before they close, so that nothing has to overlap first.
import { Bytes, create, spend } from '../runtime';
import { bodyAt, bodyCount } from '../scene/bodies';
import { listedPair, listPairs, movingBody, movingCount, pairCount } from '../scene/near-pairs';
import { settings } from '../scene/settings';
import { add, cross, dot, norm, sub, times, vector, zero } from '../simd';
import { accelerate, advance, hold, Motion, motionOf, STILL, spinFrom, strike, velocityAt } from './motion';
import { armOf, gapOf, normalOf, TOUCH_BYTES, Touch, touchPair, touchWalls } from './touches';

/** The share of an overlap that one step undoes. */
const RECOVERY: f32 = 0.2;
/** The share of their speed that bodies keep in each step. */
const DAMPING: f32 = 0.93;

/** A step's passes end once none changes a speed by this share of what gravity adds. */
const CONVERGED: f32 = 0.002;

/** A touch that may carry an impulse in this step, along its normal and two tangents. */
@unmanaged
class Row {
	normal: v128;
	tangent: v128;
	bitangent: v128;
	leverA: v128;
	leverB: v128;
	a: Motion;
	b: Motion;
	touch: Touch;
	/** How fast it may close. */
	allowance: f32;
	normalMass: f32;
	tangentMass: f32;
	bitangentMass: f32;
	pressure: f32;
	along: f32;
	across: f32;
}

const ROW_BYTES: usize = 128;
const rows = create<Bytes>();

// @inline
function massAlong(row: Row, direction: v128): f32 {
	const aboutA = cross(row.leverA, direction);
	const aboutB = cross(row.leverB, direction);
	return (
		1 / (row.a.mobility + row.b.mobility + dot(aboutA, spinFrom(row.a, aboutA)) + dot(aboutB, spinFrom(row.b, aboutB)))
	);
}

// @inline
function push(row: Row, impulse: v128): void {
	strike(row.a, row.leverA, impulse);
	strike(row.b, row.leverB, f32x4.neg(impulse));
}

// @inline
function slipOf(row: Row): v128 {
	return sub(velocityAt(row.a, row.leverA), velocityAt(row.b, row.leverB));
}

// @inline
function impulseOf(row: Row): v128 {
	return add(times(row.normal, row.pressure), add(times(row.tangent, row.along), times(row.bitangent, row.across)));
}

/** Touches stop closing at `skin`, and are pushed apart below half of it. */
function addRows(touches: Bytes, time: f32, skin: f32): void {
	for (let address = touches.start; address < touches.end; address += TOUCH_BYTES) {
		const touch = changetype<Touch>(address);
		const to = touch.to;
		const a = motionOf(touch.from.index);
		const b = to ? motionOf(to.index) : STILL;
		const arm = armOf(touch);
		const normal = normalOf(touch);
		const gap = gapOf(touch, arm, normal);
		if (gap > skin + 1.5 * time * (a.speed + b.speed)) {
			touch.impulse = zero();
			continue;
		}
		const row = changetype<Row>(rows.extend(ROW_BYTES));
		row.a = a;
		row.b = b;
		row.touch = touch;
		row.leverA = sub(arm, a.toCentroid);
		row.leverB = to ? sub(add(arm, touch.from.pose.offsetFrom(to.pose)), b.toCentroid) : zero();
		row.allowance = (gap > skin ? gap - skin : RECOVERY * min<f32>(0, gap - 0.5 * skin)) / time;
		const aside = cross(normal, abs(f32x4.extract_lane(normal, 0)) < 0.7 ? vector(1, 0, 0) : vector(0, 1, 0));
		row.normal = normal;
		row.tangent = times(aside, 1 / norm(aside));
		row.bitangent = cross(normal, row.tangent);
		row.normalMass = massAlong(row, normal);
		row.tangentMass = massAlong(row, row.tangent);
		row.bitangentMass = massAlong(row, row.bitangent);
		row.pressure = max<f32>(0, dot(touch.impulse, normal));
		row.along = dot(touch.impulse, row.tangent);
		row.across = dot(touch.impulse, row.bitangent);
		push(row, impulseOf(row));
	}
	spend(i32(touches.length) / 8);
}

/** Returns by how much it has changed the speed at which the touch closes. */
// @inline
function solve(row: Row, friction: f32): f32 {
	const pressure = max<f32>(0, row.pressure - (dot(slipOf(row), row.normal) + row.allowance) * row.normalMass);
	if (pressure === 0 && row.pressure === 0 && row.along === 0 && row.across === 0) return 0;
	const change = abs(pressure - row.pressure) / row.normalMass;
	push(row, times(row.normal, pressure - row.pressure));
	row.pressure = pressure;

	const slip = slipOf(row);
	let along = row.along - dot(slip, row.tangent) * row.tangentMass;
	let across = row.across - dot(slip, row.bitangent) * row.bitangentMass;
	const wanted = sqrt<f32>(along * along + across * across);
	if (wanted > friction * pressure) {
		// One mass for both tangents, or the friction would not oppose the slip.
		const mass = min(row.tangentMass, row.bitangentMass);
		along = row.along - dot(slip, row.tangent) * mass;
		across = row.across - dot(slip, row.bitangent) * mass;
		const share = min<f32>(1, (friction * pressure) / (sqrt<f32>(along * along + across * across) + 1e-30));
		along *= share;
		across *= share;
	}
	push(row, add(times(row.tangent, along - row.along), times(row.bitangent, across - row.across)));
	row.along = along;
	row.across = across;
	spend(30);
	return change;
}

function listTouchingPairs(reach: f32): void {
	let largest: f32 = 0;
	for (let slot = 0; slot < movingCount(); slot++) largest = max(largest, movingBody(slot).scale);
	listPairs(reach * largest);
}

/**
 * Lets the moving bodies fall along the settings' gravity, of unit length, for some steps of `time`. They keep the
 * settings' gap if they can, and their rules for turning if `keepsRules`. `reach` and `walls` are as for `touchWalls`.
 * With `keepsContacts`, a body that has gone as far as `reach` gets no new contacts. It is then known to move.
 */
export function simulate(
	steps: i32,
	time: f32,
	iterations: i32,
	friction: f32,
	reach: f32,
	walls: i32,
	keepsRules: bool,
	keepsContacts: bool,
): void {
	for (let index = 0; index < bodyCount; index++) if (!bodyAt(index).moving) hold(motionOf(index));
	for (let step = 0, unlisted: f32 = 0; step < steps; step++) {
		if (step === 0 || (unlisted > 0.25 * reach && !keepsContacts)) {
			listTouchingPairs(reach);
			unlisted = 0;
		}
		rows.length = 0;
		for (let slot = 0; slot < movingCount(); slot++) {
			const body = movingBody(slot);
			accelerate(body, times(settings.gravity, time), DAMPING, keepsRules ? body.turnMask : vector(1, 1, 1));
		}
		for (let slot = 0; slot < movingCount(); slot++) addRows(touchWalls(movingBody(slot), reach, walls), time, 0);
		for (let slot = 0; slot < pairCount(); slot++) {
			const pair = listedPair(slot);
			if (!keepsContacts || max(motionOf(pair.a.index).travel, motionOf(pair.b.index).travel) < reach)
				touchPair(pair, reach);
			addRows(pair.touches, time, f32(settings.gap) * pair.a.scale);
		}
		// To and fro, so that a force passes through a pile in either direction.
		for (let pass = 0, change: f32 = Infinity; pass < iterations && change > CONVERGED * time; pass += 2) {
			for (let at = rows.start; at < rows.end; at += ROW_BYTES) solve(changetype<Row>(at), friction);
			change = 0;
			for (let at = rows.end; at > rows.start; at -= ROW_BYTES) {
				change = max(change, solve(changetype<Row>(at - ROW_BYTES), friction));
			}
			spend(i32(rows.length) / 10);
		}
		for (let at = rows.start; at < rows.end; at += ROW_BYTES) {
			const row = changetype<Row>(at);
			row.touch.impulse = impulseOf(row);
			row.a.pressure += 0.5 * row.pressure;
			row.b.pressure += 0.5 * row.pressure;
		}
		spend(i32(rows.length) / 3);

		let farthest: f32 = 0;
		for (let slot = 0; slot < movingCount(); slot++)
			farthest = max(farthest, advance(movingBody(slot), time, 0.4 * reach));
		unlisted += farthest;
	}
}

const FOUND_BYTES: usize = 36;
const found = create<Bytes>();

function report(touches: Bytes, reach: f32, size: f32): void {
	for (let address = touches.start; address < touches.end; address += TOUCH_BYTES) {
		const touch = changetype<Touch>(address);
		const to = touch.to;
		const arm = armOf(touch);
		const normal = normalOf(touch);
		const gap = gapOf(touch, arm, normal) / size;
		if (gap > reach) continue;
		const at = found.extend(FOUND_BYTES);
		v128.store(at, f32x4.replace_lane(add(arm, touch.from.center), 3, f32(touch.from.index)));
		store<f32>(at, gap, 32);
		v128.store(at, f32x4.replace_lane(normal, 3, to ? f32(to.index) : -1), 16);
	}
}

/**
 * Lists the touches of the moving bodies that are within `reach`, and returns their number. At `foundTouches` each has
 * nine f32: the point, a body, the normal towards it, the other body or -1 for a wall, and the gap as `reach` counts it.
 */
export function findTouches(reach: f32, walls: i32): i32 {
	found.length = 0;
	listTouchingPairs(reach);
	for (let slot = 0; slot < movingCount(); slot++) {
		report(touchWalls(movingBody(slot), reach, walls), reach, movingBody(slot).scale);
	}
	for (let slot = 0; slot < pairCount(); slot++) {
		touchPair(listedPair(slot), reach);
		report(listedPair(slot).touches, reach, listedPair(slot).a.scale);
	}
	return i32(found.length / FOUND_BYTES);
}

export function foundTouches(): usize {
	return found.start;
}
