// Remembers the answers to exact questions about two copies of a shape, by their relative pose. A pattern has only a few
// such poses, however many copies it has. Poses that differ by less than the rounding here share an answer, and that is
// a thousandth of the least gap that any check asks for.
import { create, spend } from '../runtime';
import { Body } from '../scene/bodies';
import { Pose } from '../scene/pose';
import { settings } from '../scene/settings';
import { relativePose } from './placement';
import { Vec } from './vec';

export enum Question {
	Within = 1,
	Inside = 2,
	Travel = 3,
	Blocks = 4,
	Reach = 5,
}

/** Two independent hashes of the question, and the answer. */
@unmanaged
class Entry {
	first: u64;
	second: u64;
	answer: f64;
}

const ENTRIES: u64 = 4096;
const STEPS: f64 = f64(u64(1) << 38);

const table = memory.data(i32(ENTRIES) * 24, 8);
const relative = create<Pose>();
let generation: u64 = 1;
let first: u64 = 0;
let second: u64 = 0;
let isRemembered = false;

/** So that no answer depends on what the kernels did before. */
export function forgetAnswers(): void {
	generation++;
}

// @inline
function mixBits(bits: u64): void {
	first = (rotl<u64>(first, 29) ^ bits) * 0x9e3779b97f4a7c15;
	second = (rotl<u64>(second, 37) + bits) * 0xc2b2ae3d27d4eb4f;
}

/** Adds a length or a direction's component to the question in hand. */
// @inline
export function mix(value: f64): void {
	mixBits(u64(i64(nearest(value * STEPS))));
}

export function mixDirection(direction: Vec): void {
	mix(direction.x);
	mix(direction.y);
	mix(direction.z);
}

/** Takes a question about one body in hand. */
export function askOfOne(question: Question, body: Body): void {
	isRemembered = true;
	first = u64(question);
	// An address differs between workers, so it must not decide which entry is used.
	second = u64(changetype<usize>(body.shape));
	mix(body.radius);
}

/** Takes a question about two in hand. False if the two are no copies, whose answers would never be asked for again. */
export function ask(question: Question, a: Body, b: Body): bool {
	isRemembered = a.shape === b.shape && a.radius === b.radius && settings.exact > 0;
	if (!isRemembered) return false;
	relativePose(relative, a.pose, b.pose);
	askOfOne(question, a);
	mixDirection(changetype<Vec>(relative));
	// A turn moves the far side of a large item farther.
	const lever = max(1, a.radius);
	mix(lever * relative.qx);
	mix(lever * relative.qy);
	mix(lever * relative.qz);
	mix(lever * relative.qw);
	spend(60);
	return true;
}

// @inline
function entry(): Entry {
	return changetype<Entry>(table + usize((first >> 40) % ENTRIES) * 24);
}

/** The answer to the question in hand, or NaN. */
export function recall(): f64 {
	return entry().first === first && entry().second === second + generation ? entry().answer : NaN;
}

export function remember(answer: f64): f64 {
	if (!isRemembered) return answer;
	entry().first = first;
	entry().second = second + generation;
	entry().answer = answer;
	return answer;
}
