// Finds a small move that parts two crossing bodies. The closest points there tell which way to push them.
import { create, random, randomSigned } from '../runtime';
import { Pair } from '../scene/pairs';
import { Pose } from '../scene/pose';
import { cross, norm, sub, times, vector, zero } from '../simd';
import { isObstructed } from './exit';
import { loadTriangleA, loadTriangleB, placeAt, relativePose, unit } from './placement';
import { areWithin, CROSSING, nearestA, nearestB } from './proximity';
import { triangleA, triangleB, triangleDistance } from './triangles';

const FIRST_MOVE: f32 = 0.002;
const RANDOM_TRIES: i32 = 16;
const MOST_DIRECTIONS: i32 = 24;
const MOST_CULPRITS: i32 = 16;

const start = create<Pose>();
const trial = create<Pose>();
/** Directions worth trying, in B's frame, and triangles that were seen to cross, as pairs of i32. */
const directions = memory.data(16 * MOST_DIRECTIONS, 16);
const culprits = memory.data(8 * MOST_CULPRITS, 4);
let directionCount: i32 = 0;
let culpritCount: i32 = 0;
let exitOrder: f32 = 0;

function suggest(direction: v128): void {
	const length = norm(direction);
	if (!(length > 1e-20)) return;
	const heading = times(direction, 1 / length);
	for (let known = 0; known < directionCount; known++) {
		if (norm(sub(v128.load(directions + 16 * known), heading)) < 0.2) return;
	}
	if (directionCount < MOST_DIRECTIONS) v128.store(directions + 16 * directionCount++, heading);
}

function noteCulprit(): void {
	const slot = culprits + 8 * (culpritCount++ % MOST_CULPRITS);
	store<i32>(slot, nearestA);
	store<i32>(slot, nearestB, 4);
	loadTriangleA(nearestA);
	loadTriangleB(nearestB);
	for (let side: f32 = -1; side < 2; side += 2) {
		suggest(times(triangleB.normal.rounded, side * 1e6));
		suggest(times(triangleA.normal.rounded, side * 1e6));
	}
}

function isApart(pair: Pair, shift: v128, turn: v128): bool {
	trial.copy(start);
	trial.shift(shift);
	trial.turn(turn);
	placeAt(pair.a, pair.b, trial);
	// Most failures repeat an earlier one, which is far cheaper to test than the trees.
	for (let slot = 0; slot < min(culpritCount, MOST_CULPRITS); slot++) {
		loadTriangleA(load<i32>(culprits + 8 * slot));
		loadTriangleB(load<i32>(culprits + 8 * slot, 4));
		if (triangleDistance(CROSSING / unit) === 0) return false;
	}
	if (!areWithin(10 * CROSSING)) return !isObstructed(pair, exitOrder);
	noteCulprit();
	return false;
}

function anyDirection(): v128 {
	const direction = vector(randomSigned(), randomSigned(), randomSigned());
	return times(direction, 1 / (norm(direction) + 1e-9));
}

function tryMoves(pair: Pair, length: f32): bool {
	for (let known = 0; known < directionCount; known++) {
		if (isApart(pair, times(v128.load(directions + 16 * known), length), zero())) return true;
	}
	const mask = pair.a.turnMask;
	const turns = v128.any_true(mask) || v128.any_true(pair.b.turnMask);
	for (let attempt = 0; attempt < RANDOM_TRIES; attempt++) {
		const turn = turns && attempt & 1 ? times(cross(anyDirection(), anyDirection()), length / pair.a.scale) : zero();
		if (isApart(pair, times(anyDirection(), length * (0.5 + 0.5 * random())), turn)) return true;
	}
	return false;
}

/**
 * Looks for a pose of `a` in the frame of `b`, at most about `farthest` from where it is, at which they do not cross.
 * With an `order`, their way out must be free there too. `hint` is a likely direction. Sets `pair.apart` and returns the length of the move, or Infinity.
 */
export function separate(pair: Pair, hint: v128, farthest: f32, order: f32): f32 {
	exitOrder = order;
	relativePose(start, pair.a.pose, pair.b.pose);
	directionCount = 0;
	culpritCount = 0;
	suggest(hint);
	suggest(start.position);
	for (let length = FIRST_MOVE * min<f32>(pair.a.scale, 1); length <= farthest; length *= 1.8) {
		if (!tryMoves(pair, length)) continue;
		pair.apart.copy(trial);
		return length;
	}
	return Infinity;
}
