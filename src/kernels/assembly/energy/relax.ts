// Minimises the energy over the poses of the moving bodies and the free sides of the container, all at once.
// The variables are a shift and a scaled turn for each body, then the sides, each in one v128.
import { refresh } from '../scene/bodies';
import { listPairs, movingBody, movingCount } from '../scene/near-pairs';
import { settings } from '../scene/settings';
import { placeStatics, trueHalfX } from '../scene/static-bodies';
import { add, laneOf, largest, mul, splat, times, total, zero } from '../simd';
import { sides } from './container-energy';
import { evaluate, LISTING_MARGIN } from './energy';
import { accept, begin, chooseDirection, compliances, direction, forget, gradient, nextGradient } from './lbfgs';

const BACKTRACKS: i32 = 5;
const SUFFICIENT_DECREASE: f64 = 1e-3;
/** The run ends after this many steps in a row that gained less than the tolerance. */
const SLOW_STEPS: i32 = 3;

/** A loose body counts as this stiff, since it is about to meet others. */
const LEAST_STIFFNESS: f32 = 5;
const TYPICAL_STIFFNESS: f32 = 10;
/** Most contacts are nearer to the centre than the lever, so turns give way more easily than shifts. */
const TURN_COMPLIANCE: f32 = 1.5;
/** Contacts come and go with each step, so this share of a body's stiffness is that of the earlier ones. */
const STIFFNESS_MEMORY: f32 = 0.6;

let startHalfX: f64 = 0;
let startHalfY: f64 = 0;
let startHalfZ: f64 = 0;

/**
 * How much the container stretches for a unit of each side's variable. Bodies ride along with the
 * stretch, so that a squeeze reaches the middle at once and not a layer for each step.
 */
function stretchRate(): v128 {
	const stiffness = sqrt<f32>(2 * f32(movingCount()));
	return times(settings.free, 1 / stiffness);
}

function readGradient(out: usize): void {
	let byStretch = mul(sides.gradient, settings.half);
	for (let slot = 0; slot < movingCount(); slot++) {
		const body = movingBody(slot);
		v128.store(out + 32 * slot, mul(body.byShift, body.shiftMask));
		v128.store(out + 32 * slot, times(mul(body.byTurn, body.turnMask), 1 / body.lever), 16);
		byStretch = add(byStretch, mul(body.byShift, body.center));
	}
	// A container that grows with its static bodies keeps its proportions.
	if (trueHalfX > 0) byStretch = splat(total(byStretch) / 3);
	v128.store(out + 32 * movingCount(), mul(byStretch, stretchRate()));
	v128.store(out + 32 * movingCount(), zero(), 16);
}

/** A body that lies flat against another is a hundred times as stiff as one on three tips, and needs shorter steps. */
function readCompliances(memory: f32): void {
	let sum: f32 = 0;
	for (let slot = 0; slot < movingCount(); slot++) {
		let stiffness = (LEAST_STIFFNESS + movingBody(slot).stiffness) / TYPICAL_STIFFNESS;
		if (memory > 0) stiffness += memory * (1 / load<f32>(compliances + 32 * slot) - stiffness);
		v128.store(compliances + 32 * slot, splat(1 / stiffness));
		v128.store(compliances + 32 * slot, splat(TURN_COMPLIANCE / stiffness), 16);
		sum += 1 / stiffness;
	}
	v128.store(compliances + 32 * movingCount(), splat(sum / f32(movingCount())));
	v128.store(compliances + 32 * movingCount(), zero(), 16);
}

function markStepStart(): void {
	for (let slot = 0; slot < movingCount(); slot++) movingBody(slot).stepStart.copy(movingBody(slot).pose);
	startHalfX = settings.halfX;
	startHalfY = settings.halfY;
	startHalfZ = settings.halfZ;
}

/** Moves everything to `length` along the direction from the start of the step. */
function stepTo(length: f32): void {
	const stretch = times(mul(v128.load(direction + 32 * movingCount()), stretchRate()), length);
	settings.halfX = startHalfX * (1 + f64(laneOf(stretch, 0)));
	settings.halfY = startHalfY * (1 + f64(laneOf(stretch, 1)));
	settings.halfZ = startHalfZ * (1 + f64(laneOf(stretch, 2)));
	placeStatics();
	for (let slot = 0; slot < movingCount(); slot++) {
		const body = movingBody(slot);
		body.pose.copy(body.stepStart);
		body.pose.shift(add(times(v128.load(direction + 32 * slot), length), mul(stretch, body.stepStart.position)));
		body.pose.turn(times(v128.load(direction + 32 * slot, 16), length / body.lever));
		refresh(body);
	}
}

function longestComponent(): f32 {
	let longest = splat(1e-20);
	for (let slot = 0; slot < 2 * movingCount(); slot++) {
		longest = f32x4.pmax(longest, f32x4.abs(v128.load(direction + 16 * slot)));
	}
	const stretch = f32x4.abs(mul(v128.load(direction + 32 * movingCount()), stretchRate()));
	return max(largest(longest), 2 * largest(stretch));
}

/**
 * Takes up to `steps` steps, in none of which a body moves by much more than `maxStep`, and returns the energy.
 * Stops early once steps gain less than `tolerance`.
 */
export function relax(steps: i32, maxStep: f32, tolerance: f64): f64 {
	if (settings.exact === 0) listPairs(LISTING_MARGIN);
	for (let slot = 0; slot < movingCount(); slot++) movingBody(slot).runStart.copy(movingBody(slot).pose);
	let energy = evaluate();
	if (!movingCount()) return energy;
	begin(32 * (movingCount() + 1));
	readGradient(gradient);
	readCompliances(0);
	for (let step = 0, slowSteps = 0; step < steps && slowSteps < SLOW_STEPS; step++) {
		const slope = chooseDirection();
		if (!(slope < 0)) {
			if (forget()) continue;
			break;
		}
		markStepStart();
		let length = min<f32>(1, maxStep / longestComponent());
		let next = energy;
		let tries = 0;
		for (; tries < BACKTRACKS; tries++) {
			stepTo(length);
			next = evaluate();
			const expected = f64(slope * length);
			if (next <= energy + SUFFICIENT_DECREASE * expected) break;
			// The lowest point of the parabola through what is known.
			length *= f32(max(0.1, min(0.5, (-0.5 * expected) / (next - energy - expected))));
		}
		if (tries === BACKTRACKS) {
			stepTo(0);
			evaluate();
			if (forget()) continue;
			break;
		}
		slowSteps = energy - next < tolerance ? slowSteps + 1 : 0;
		energy = next;
		readGradient(nextGradient);
		readCompliances(STIFFNESS_MEMORY);
		accept(length);
	}
	return energy;
}
