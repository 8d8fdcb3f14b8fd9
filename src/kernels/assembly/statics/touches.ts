// The points at which bodies touch each other and the walls, or soon could, each with the impulse that it last carried.
import { CONTACT_PACKET_BYTES, ContactPacket } from '../energy/penetration';
import { renewContacts, strayed } from '../exact/contacts';
import { relativePose } from '../exact/placement';
import { PACKET_BYTES, Packet } from '../field/frame';
import { Bytes, create, spend } from '../runtime';
import { Body, clearanceOf, toLocal, toWorld } from '../scene/bodies';
import { Pair } from '../scene/pairs';
import { Pose } from '../scene/pose';
import { settings } from '../scene/settings';
import { add, blend, dot, laneOf, largest, norm, splat, sub, times, unitAxis, vector, xs, ys, zero, zs } from '../simd';
import { motionOf } from './motion';

/** A point of `from`'s shape that must stay on the outer side of a plane of `to`, or of a wall if that is null. */
@unmanaged
export class Touch {
	point: v128;
	normal: v128;
	/** On `from`, in the scene's frame. */
	impulse: v128;
	from: Body;
	to: Body | null;
	offset: f32;
}

export const TOUCH_BYTES: usize = 64;
/** Touches are taken anew once a body has used up this share of their reach. */
const STALE: f64 = 0.55;
/** A hull touches a wall with the vertices that would reach it first if it tipped by these slopes, in eight directions. */
const FIRST_SLOPE: f32 = 0.002;
const SLOPE_GROWTH: f32 = 5;
const LAST_SLOPE: f32 = 0.3;

/** A pair keeps about this many touches, by thinning them to a spacing that starts at this share of its radius. */
const MOST_TOUCHES: usize = 32;
const FIRST_SPACING: f32 = 0.05;
const TWINS: i32 = 4096;

const twins = memory.data(4 * TWINS, 4);
const seen = create<Bytes>();
const now = create<Pose>();
const earlier = create<Bytes>();

/** From the centre of `from` to the point, in the scene's frame. */
// @inline
export function armOf(touch: Touch): v128 {
	return times(toWorld(touch.from, touch.point), touch.from.scale);
}

// @inline
export function normalOf(touch: Touch): v128 {
	const to = touch.to;
	return to ? toWorld(to, touch.normal) : touch.normal;
}

/** Beyond the clearance. */
// @inline
export function gapOf(touch: Touch, arm: v128, normal: v128): f32 {
	const to = touch.to;
	if (!to) return dot(add(arm, touch.from.center), normal) - touch.offset;
	const clearance = clearanceOf(touch.from.isStatic ? touch.from : to);
	return dot(add(arm, touch.from.pose.offsetFrom(to.pose)), normal) - touch.offset - f32(clearance);
}

function addTouch(list: Bytes, from: Body, to: Body | null, point: v128, normal: v128, offset: f32): void {
	const touch = changetype<Touch>(list.extend(TOUCH_BYTES));
	touch.point = point;
	touch.normal = normal;
	touch.impulse = zero();
	touch.from = from;
	touch.to = to;
	touch.offset = offset;
}

function setAside(list: Bytes): void {
	earlier.length = 0;
	memory.copy(earlier.extend(list.length), list.start, list.length);
	list.length = 0;
}

/** Hands each impulse that was set aside to the most similar of the new touches, so that a pile does not jolt. */
function handOver(list: Bytes): void {
	for (let address = earlier.start; address < earlier.end && list.length; address += TOUCH_BYTES) {
		const old = changetype<Touch>(address);
		if (!v128.any_true(old.impulse)) continue;
		const place = add(armOf(old), old.from.center);
		const normal = normalOf(old);
		let heir = changetype<Touch>(list.start);
		let least = f32.MAX_VALUE;
		for (let at = list.start; at < list.end; at += TOUCH_BYTES) {
			const touch = changetype<Touch>(at);
			const unlike = norm(sub(times(normalOf(touch), touch.from === old.from ? 1 : -1), normal));
			const distance = norm(sub(add(armOf(touch), touch.from.center), place)) / old.from.scale + unlike;
			if (distance < least) heir = touch;
			least = min(least, distance);
		}
		heir.impulse = add(heir.impulse, times(old.impulse, heir.from === old.from ? 1 : -1));
		spend(i32(list.length) / 5);
	}
}

// @inline
function vectorIn(packet: usize, lane: usize): v128 {
	return vector(load<f32>(packet + 4 * lane), load<f32>(packet + 4 * lane, 16), load<f32>(packet + 4 * lane, 32));
}

function addContacts(list: Bytes, from: Body, to: Body, contacts: Bytes): void {
	for (let address = contacts.start; address < contacts.end; address += CONTACT_PACKET_BYTES) {
		for (let lane: usize = 0; lane < 4; lane++) {
			const offset = load<f32>(address + offsetof<ContactPacket>('offset') + 4 * lane);
			if (offset > -1e9) addTouch(list, from, to, vectorIn(address, lane), vectorIn(address + 48, lane), offset);
		}
	}
}

/** Drops each touch that has a like one within `spacing` which is no farther from closing. */
function thinOut(list: Bytes, spacing: f32): void {
	const count = i32(list.length / TOUCH_BYTES);
	seen.length = 0;
	const start = seen.extend(32 * count);
	for (let slot = 0; slot < count; slot++) {
		const touch = changetype<Touch>(list.start + slot * TOUCH_BYTES);
		const arm = armOf(touch);
		const normal = normalOf(touch);
		v128.store(start + 32 * slot, add(arm, touch.from.center));
		v128.store(start + 32 * slot, f32x4.replace_lane(normal, 3, gapOf(touch, arm, normal)), 16);
	}
	list.length = 0;
	for (let slot = 0; slot < count; slot++) {
		const at = start + 32 * slot;
		const normal = f32x4.replace_lane(v128.load(at, 16), 3, 0);
		let isKept = true;
		for (let other = start; other < seen.end && isKept; other += 32) {
			if (other === at || load<f32>(other, 28) > load<f32>(at, 28)) continue;
			isKept = norm(sub(v128.load(other), v128.load(at))) > spacing || abs(dot(v128.load(other, 16), normal)) < 0.9;
		}
		if (isKept) memory.copy(list.extend(TOUCH_BYTES), list.start + slot * TOUCH_BYTES, TOUCH_BYTES);
		else store<f32>(at, Infinity, 28);
	}
	spend(2 * count * count);
}

/** Forgets the pairs that others may copy from, which may have been disposed of. */
export function forgetTwins(): void {
	memory.fill(twins, 0, 4 * TWINS);
}

/** In a regular layout most pairs lie as an earlier one does, and have its touches. */
function copyFromTwin(pair: Pair): bool {
	const pose = pair.touchedAt;
	const blur =
		17.3 * pose.x + 29.1 * pose.y + 43.7 * pose.z + 61.9 * abs(pose.qw) + 7.7 * abs(pose.qx) + 13.1 * abs(pose.qy);
	const slot = twins + 4 * (i32(floor(40 * blur + 0.37)) & (TWINS - 1));
	const twin = load<Pair | null>(slot);
	store<Pair>(slot, pair);
	if (!twin || twin === pair || twin.touchReach !== pair.touchReach || twin.b.scale !== pair.b.scale) return false;
	if (twin.a.shape !== pair.a.shape || twin.b.shape !== pair.b.shape) return false;
	if (strayed(pair, twin.touchedAt, pose) > 1e-5 * pair.a.scale) return false;
	for (let at = twin.touches.start; at < twin.touches.end; at += TOUCH_BYTES) {
		const touch = changetype<Touch>(at);
		const isOfA = touch.from === twin.a;
		addTouch(pair.touches, isOfA ? pair.a : pair.b, isOfA ? pair.b : pair.a, touch.point, touch.normal, touch.offset);
	}
	spend(50 + i32(twin.touches.length) / 16);
	return true;
}

/** `reach` is a share of the smaller body's radius. */
export function touchPair(pair: Pair, reach: f32): void {
	const distance = reach * pair.a.scale;
	relativePose(now, pair.a.pose, pair.b.pose);
	spend(60);
	if (pair.touchReach >= distance && strayed(pair, pair.touchedAt, now) < STALE * distance) return;
	pair.touchedAt.copy(now);
	pair.touchReach = distance;
	setAside(pair.touches);
	if (!copyFromTwin(pair)) {
		renewContacts(pair, distance, distance, true);
		addContacts(pair.touches, pair.a, pair.b, pair.contactsA);
		addContacts(pair.touches, pair.b, pair.a, pair.contactsB);
		for (let spacing = FIRST_SPACING; pair.touches.length > MOST_TOUCHES * TOUCH_BYTES && spacing < 1; spacing *= 1.5) {
			thinOut(pair.touches, spacing * pair.a.scale);
		}
	}
	handOver(pair.touches);
}

/** The hull vertex that lies farthest along a direction of the shape's frame. */
function extremeVertex(body: Body, direction: v128): v128 {
	let best = -f32.MAX_VALUE;
	let vertex = zero();
	for (let address = body.shape.hull; address < body.shape.hullEnd; address += PACKET_BYTES) {
		const points = changetype<Packet>(address);
		const reach = blend(xs(direction), points.x, ys(direction), points.y, zs(direction), points.z);
		if (!v128.any_true(f32x4.gt(reach, splat(best)))) continue;
		best = largest(reach);
		vertex = vectorIn(address, ctz(i32x4.bitmask(f32x4.eq(reach, splat(best)))));
	}
	spend(20 + i32(body.shape.hullEnd - body.shape.hull) / 32);
	return vertex;
}

function touchWall(list: Bytes, body: Body, axis: i32, side: f32, distance: f32): void {
	const normal = times(unitAxis(axis), -side);
	const offset = -laneOf(settings.half, axis);
	const room = dot(body.center, normal) - offset - distance;
	if (room > laneOf(body.half, axis)) return;
	const outward = toLocal(body, times(normal, -1));
	if (room > body.scale * dot(extremeVertex(body, outward), outward)) return;
	const first = list.length;
	const u = toLocal(body, unitAxis((axis + 1) % 3));
	const v = toLocal(body, unitAxis((axis + 2) % 3));
	for (let slope = FIRST_SLOPE; slope < LAST_SLOPE; slope *= SLOPE_GROWTH) {
		for (let way = 0; way < 9; way++) {
			const tilt = add(times(u, f32((way % 3) - 1)), times(v, f32(way / 3 - 1)));
			const vertex = extremeVertex(body, add(outward, times(tilt, slope)));
			let isNew = room <= body.scale * dot(vertex, outward);
			for (let at = list.start + first; at < list.end && isNew; at += TOUCH_BYTES) {
				isNew = v128.any_true(f32x4.ne(changetype<Touch>(at).point, vertex));
			}
			if (isNew) addTouch(list, body, null, vertex, normal, offset);
		}
	}
}

/** `walls` has a bit for each wall that counts: 2 * axis for the low one, and the next for the high one. */
export function touchWalls(body: Body, reach: f32, walls: i32): Bytes {
	const motion = motionOf(body.index);
	const turned: f32 = 2 * norm(sub(body.pose.rotation, motion.wallsAt.rotation));
	if (norm(body.pose.offsetFrom(motion.wallsAt)) / body.scale + turned < STALE * reach) return motion.walls;
	motion.wallsAt.copy(body.pose);
	setAside(motion.walls);
	for (let wall = 0; wall < 6; wall++) {
		if (walls & (1 << wall)) touchWall(motion.walls, body, wall >> 1, wall & 1 ? 1 : -1, reach * body.scale);
	}
	handOver(motion.walls);
	return motion.walls;
}
