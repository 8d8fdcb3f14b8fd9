import { CHAIN_CONFIG } from '../config.js';

/**
 * L-BFGS (Nocedal, 1980) over the movers' poses and the free sides, one evaluation at a time, so that a dispatch can end
 * after any of them. Each thread keeps to its own entries of the vectors.
 */
export const relaxSource = /* wgsl */ `
const MAX_STEP = ${CHAIN_CONFIG.maxStep};
const FIRST_COMPLIANCE = 0.1;
const SUFFICIENT_DECREASE = 1e-3;
const BACKTRACKS = 3u;

fn entryCount() -> u32 { return 2 * state.moverCount + 1; }

// Turns are multiplied by this length to be comparable with shifts.
fn leverOf(item: u32) -> f32 { return max(0.7 * items[item].scale, 0.05); }

// How much the container stretches for a unit of each side's variable. Bodies ride along with the stretch.
fn stretchRate() -> vec3f {
	return settings.free * f32(state.isSqueezed) * inverseSqrt(2 * f32(state.moverCount));
}

fn readGradient(bySides: vec3f) {
	var byStretch = vec3f();
	for (var slot = lane; slot < state.moverCount; slot += LANES) {
		let item = chains[id].movers[slot];
		let byShift = vectorAt(7 * item);
		chains[id].nextGradient[2 * slot] = byShift;
		chains[id].nextGradient[2 * slot + 1] = vectorAt(7 * item + 3) * items[item].turnMask / leverOf(item);
		chains[id].bodies[item].start = chains[id].bodies[item].now;
		byStretch += byShift * chains[id].bodies[item].now.position;
	}
	byStretch = bySides * state.half + vec3f(sum(byStretch.x), sum(byStretch.y), sum(byStretch.z));
	if (lane == 0) { chains[id].nextGradient[2 * state.moverCount] = byStretch * stretchRate(); }
	state.startHalf = state.half;
	sync();
}

// Records the step that led to \`nextGradient\`.
fn remember() {
	let slot = (state.newest + 1) % (MEMORY + 1);
	var parts = vec2f();
	for (var at = lane; at < entryCount(); at += LANES) {
		let next = chains[id].nextGradient[at];
		let step = chains[id].direction[at] * state.length;
		let change = next - chains[id].gradient[at];
		chains[id].steps[slot][at] = step;
		chains[id].changes[slot][at] = change;
		chains[id].gradient[at] = next;
		chains[id].direction[at] = -next;
		parts += vec2f(dot(step, change), dot(change, change));
	}
	let curvature = sum(parts.x);
	let change = sum(parts.y);
	if (state.step == 0) {
		state.remembered = 0;
		state.compliance = FIRST_COMPLIANCE;
	} else if (curvature > 1e-20 && change > 1e-5 * curvature) {
		state.curvatures[slot] = curvature;
		state.compliance = curvature / change;
		state.newest = slot;
		state.remembered = min(state.remembered + 1, MEMORY);
	} else {
		// No resistance was met, so the next step can be longer.
		state.compliance = min(4 * state.compliance, 1e6);
	}
}

fn slotOfAge(age: u32) -> u32 { return (state.newest + MEMORY + 1 - age) % (MEMORY + 1); }

// The two-loop recursion. \`direction\` starts as the negative gradient.
fn chooseDirection() {
	let remembered = agreed(state.remembered);
	var shares: array<f32, MEMORY>;
	for (var age = 0u; age < remembered; age++) {
		let slot = slotOfAge(age);
		var part = 0.0;
		for (var at = lane; at < entryCount(); at += LANES) { part += dot(chains[id].steps[slot][at], chains[id].direction[at]); }
		let share = sum(part) / state.curvatures[slot];
		shares[age] = share;
		for (var at = lane; at < entryCount(); at += LANES) { chains[id].direction[at] -= share * chains[id].changes[slot][at]; }
	}
	for (var at = lane; at < entryCount(); at += LANES) { chains[id].direction[at] *= state.compliance; }
	for (var left = remembered; left > 0; left--) {
		let slot = slotOfAge(left - 1);
		var part = 0.0;
		for (var at = lane; at < entryCount(); at += LANES) { part += dot(chains[id].changes[slot][at], chains[id].direction[at]); }
		let share = shares[left - 1] - sum(part) / state.curvatures[slot];
		for (var at = lane; at < entryCount(); at += LANES) { chains[id].direction[at] += share * chains[id].steps[slot][at]; }
	}
	var parts = vec2f(0, 1e-20);
	for (var at = lane; at < entryCount(); at += LANES) {
		let entry = chains[id].direction[at];
		let travel = select(entry, 2 * entry * stretchRate(), at == 2 * state.moverCount);
		parts = vec2f(parts.x + dot(entry, chains[id].gradient[at]), max(parts.y, largest(abs(travel))));
	}
	let all = reduce(parts);
	state.slope = all.x;
	state.length = min(1, select(1.0, 2.0, state.phase == DESCEND) * MAX_STEP / all.y);
	sync();
}

// Takes in the evaluation at the present poses, and sets the direction and the length of the next step.
fn absorb(found: Evaluation) {
	let expected = state.slope * state.length;
	let gain = state.energy - found.energy;
	if (agreed(u32(state.step == 0 || gain >= -SUFFICIENT_DECREASE * expected)) == 1) {
		readGradient(found.bySides);
		remember();
		chooseDirection();
		state.gain = select(select(0.5 * (state.gain + gain), gain, state.gain == HUGE), HUGE, state.step == 0);
		state.energy = found.energy;
		state.backtracks = 0;
	} else {
		// The lowest point of the parabola through what is known.
		state.length *= clamp(0.5 * expected / min(gain + expected, -1e-30), 0.1, 0.5);
		state.backtracks++;
	}
	state.step++;
}

fn isStuck() -> bool { return state.backtracks >= BACKTRACKS || !(state.slope < 0); }

// Moves everything to this length along the direction, from the start of the step.
fn stepTo(length: f32) {
	let stretch = chains[id].direction[2 * state.moverCount] * stretchRate() * length;
	state.half = state.startHalf * (1 + stretch);
	for (var slot = lane; slot < state.moverCount; slot += LANES) {
		let item = chains[id].movers[slot];
		let start = chains[id].bodies[item].start;
		let position = start.position * (1 + stretch) + chains[id].direction[2 * slot] * length;
		let halfTurn = chains[id].direction[2 * slot + 1] * (0.5 * length / leverOf(item));
		pose(item, Pose(position, turned(start.rotation, vec4f(halfTurn, 1))));
	}
	sync();
}
`;
