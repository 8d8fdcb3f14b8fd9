// The broad phase: which bodies move, and which pairs their bounding boxes bring near each other.
import { Bytes, create, spend } from '../runtime';
import { add, splat, sub, times, vector } from '../simd';
import { Body, bodyAt, bodyCount, itemCount } from './bodies';
import { clearPairs, Pair, pairOf } from './pairs';
import { settings } from './settings';

/** With fewer moving bodies than this, testing each against all is faster than sorting. */
const SWEEP_FROM: i32 = 48;

const moving = create<Bytes>();
const listed = create<Bytes>();
const sorted = create<Bytes>();

// @inline
export function movingCount(): i32 {
	return i32(moving.length >> 2);
}

// @inline
export function movingBody(slot: i32): Body {
	return load<Body>(moving.start + 4 * slot);
}

// @inline
export function pairCount(): i32 {
	return i32(listed.length >> 2);
}

// @inline
export function listedPair(slot: i32): Pair {
	return load<Pair>(listed.start + 4 * slot);
}

export function freezeAll(): void {
	for (let slot = 0; slot < movingCount(); slot++) movingBody(slot).moving = false;
	moving.length = 0;
}

export function letMove(index: i32): void {
	const body = bodyAt(index);
	if (body.moving || !body.present) return;
	body.moving = true;
	store<Body>(moving.extend(4), body);
}

export function letAllMove(): void {
	freezeAll();
	for (let index = 0; index < itemCount; index++) letMove(index);
}

/** The bounding box, widened by as much as the body can be felt at. */
// @inline
function feltHalf(body: Body): v128 {
	const reach = f32(0.5 * (settings.clearance + settings.gap + settings.leastDepth));
	return add(body.half, times(vector(1, 1, 1), reach));
}

// @inline
function listIfNear(a: Body, b: Body, centerB: v128, halfB: v128): void {
	if (v128.any_true(f32x4.gt(f32x4.abs(sub(a.listedCenter, centerB)), add(a.listedHalf, halfB)))) return;
	store<Pair>(listed.extend(4), pairOf(a, b));
	spend(25);
}

// @inline
function lowX(body: Body): f32 {
	return f32x4.extract_lane(sub(body.listedCenter, body.listedHalf), 0);
}

/** Shell sort of the present bodies by their lowest x. */
function sortBodies(): i32 {
	sorted.length = 0;
	for (let index = 0; index < bodyCount; index++) {
		const body = bodyAt(index);
		if (!body.present) continue;
		if (!body.moving) {
			body.listedCenter = body.center;
			body.listedHalf = feltHalf(body);
		}
		store<Body>(sorted.extend(4), body);
	}
	const count = i32(sorted.length >> 2);
	for (let stride = count / 3 + 1; stride > 0; stride = stride > 1 ? stride / 3 + 1 : 0) {
		for (let next = stride; next < count; next++) {
			const body = load<Body>(sorted.start + 4 * next);
			let at = next;
			for (; at >= stride && lowX(load<Body>(sorted.start + 4 * (at - stride))) > lowX(body); at -= stride) {
				store<Body>(sorted.start + 4 * at, load<Body>(sorted.start + 4 * (at - stride)));
			}
			store<Body>(sorted.start + 4 * at, body);
		}
		spend(10 * count);
	}
	return count;
}

function sweep(): void {
	const count = sortBodies();
	for (let first = 0; first < count; first++) {
		const a = load<Body>(sorted.start + 4 * first);
		const highX = f32x4.extract_lane(add(a.listedCenter, a.listedHalf), 0);
		let second = first + 1;
		for (; second < count; second++) {
			const b = load<Body>(sorted.start + 4 * second);
			if (lowX(b) > highX) break;
			if (a.moving || b.moving) listIfNear(a, b, b.listedCenter, b.listedHalf);
		}
		spend(4 * (second - first));
	}
}

function scan(): void {
	for (let index = 0; index < bodyCount; index++) {
		const b = bodyAt(index);
		if (!b.present) continue;
		const half = b.moving ? b.listedHalf : feltHalf(b);
		for (let slot = 0; slot < movingCount(); slot++) {
			const a = movingBody(slot);
			if (!b.moving || a.index < index) listIfNear(a, b, b.center, half);
		}
	}
	spend(bodyCount * (4 + 3 * movingCount()));
}

/** Lists the pairs with a moving body that could meet before one of them has moved by `margin`. */
export function listPairs(margin: f32): i32 {
	listed.length = 0;
	for (let slot = 0; slot < movingCount(); slot++) {
		const body = movingBody(slot);
		body.listedCenter = body.center;
		body.listedHalf = add(feltHalf(body), splat(margin));
	}
	if (movingCount() < SWEEP_FROM) scan();
	else sweep();
	return pairCount();
}

export function isListingStale(): bool {
	for (let slot = 0; slot < movingCount(); slot++) {
		const body = movingBody(slot);
		const needed = add(f32x4.abs(sub(body.center, body.listedCenter)), feltHalf(body));
		if (v128.any_true(f32x4.gt(needed, body.listedHalf))) return true;
	}
	return false;
}

export function firstOfPair(slot: i32): i32 {
	return listedPair(slot).a.index;
}

export function secondOfPair(slot: i32): i32 {
	return listedPair(slot).b.index;
}

/** Forgets all caches and contacts, and the list of pairs, so that what follows depends on the poses alone. */
export function forgetPairs(): void {
	clearPairs();
	listed.length = 0;
	for (let index = 0; index < bodyCount; index++) bodyAt(index).listedHalf = splat(-1);
}
