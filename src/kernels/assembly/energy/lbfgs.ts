// The two-loop recursion of L-BFGS (Nocedal, "Updating quasi-Newton matrices with limited storage", 1980).
import { Bytes, create, spend } from '../runtime';
import { add, mul, splat, total, zero } from '../simd';

const MEMORY: i32 = 8;
/** The inverse stiffness assumed before any has been measured. */
const FIRST_COMPLIANCE: f32 = 0.1;

const storage = create<Bytes>();
const curvatures = memory.data(4 * (MEMORY + 1), 4);
const shares = memory.data(4 * (MEMORY + 1), 4);
let bytes: usize = 0;
let newest: i32 = 0;
let remembered: i32 = 0;
let compliance: f32 = 0;

/** Vectors of f32, all of one length: the search direction, and the gradients before and after a step. */
export let direction: usize = 0;
export let gradient: usize = 0;
export let nextGradient: usize = 0;
/** The diagonal preconditioner: how readily each variable gives way, up to a common factor. */
export let compliances: usize = 0;

// @inline
function stepAt(slot: i32): usize {
	return storage.start + (4 + 2 * slot) * bytes;
}

// @inline
function changeAt(slot: i32): usize {
	return stepAt(slot) + bytes;
}

// @inline
function slotOfAge(age: i32): i32 {
	return (newest + MEMORY + 1 - age) % (MEMORY + 1);
}

function inner(a: usize, b: usize): f32 {
	let even = zero();
	let odd = zero();
	for (let at: usize = 0; at < bytes; at += 32) {
		even = add(even, mul(v128.load(a + at), v128.load(b + at)));
		odd = add(odd, mul(v128.load(a + at, 16), v128.load(b + at, 16)));
	}
	return total(add(even, odd));
}

/** `out = a * factorA + b * factorB` */
function combine(out: usize, a: usize, factorA: f32, b: usize, factorB: f32): void {
	for (let at: usize = 0; at < bytes; at += 16) {
		v128.store(out + at, add(mul(v128.load(a + at), splat(factorA)), mul(v128.load(b + at), splat(factorB))));
	}
}

function precondition(out: usize, a: usize, factor: f32): void {
	for (let at: usize = 0; at < bytes; at += 16) {
		v128.store(out + at, mul(mul(v128.load(a + at), splat(factor)), v128.load(compliances + at)));
	}
}

/** `vectorBytes` is a multiple of 32. */
export function begin(vectorBytes: usize): void {
	bytes = vectorBytes;
	storage.length = 0;
	direction = storage.extend((6 + 2 * MEMORY) * bytes);
	gradient = direction + bytes;
	nextGradient = gradient + bytes;
	compliances = nextGradient + bytes;
	forget();
}

/** Starts again from plain descent. False if that is where it already was. */
export function forget(): bool {
	const hadHistory = remembered > 0;
	remembered = 0;
	compliance = FIRST_COMPLIANCE;
	return hadHistory;
}

/** Sets `direction`, and returns the energy's slope along it. */
export function chooseDirection(): f32 {
	combine(direction, gradient, -1, gradient, 0);
	for (let age = 0; age < remembered; age++) {
		const slot = slotOfAge(age);
		const share = inner(stepAt(slot), direction) / load<f32>(curvatures + 4 * slot);
		store<f32>(shares + 4 * slot, share);
		combine(direction, direction, 1, changeAt(slot), -share);
	}
	precondition(direction, direction, compliance);
	for (let age = remembered - 1; age >= 0; age--) {
		const slot = slotOfAge(age);
		const share = inner(changeAt(slot), direction) / load<f32>(curvatures + 4 * slot);
		combine(direction, direction, 1, stepAt(slot), load<f32>(shares + 4 * slot) - share);
	}
	spend((remembered + 2) * (20 + i32(bytes) / 5));
	return inner(direction, gradient);
}

/** Records a step of `length` along the direction, which led to `nextGradient`. */
export function accept(length: f32): void {
	const slot = (newest + 1) % (MEMORY + 1);
	combine(stepAt(slot), direction, length, direction, 0);
	combine(changeAt(slot), nextGradient, 1, gradient, -1);
	const curvature = inner(stepAt(slot), changeAt(slot));
	precondition(direction, changeAt(slot), 1);
	const change = inner(direction, changeAt(slot));
	if (curvature > 1e-30 && change > 1e-5 * curvature) {
		store<f32>(curvatures + 4 * slot, curvature);
		compliance = curvature / change;
		newest = slot;
		remembered = min(remembered + 1, MEMORY);
	} else {
		// No resistance was met, so the next step can be longer.
		compliance = min<f32>(4 * compliance, 1e6);
	}
	const previous = gradient;
	gradient = nextGradient;
	nextGradient = previous;
}
