import { CHAIN_CONFIG } from '../config.js';

const { steps, firstStage, horizon, movesPerSweep } = CHAIN_CONFIG;

/**
 * One workgroup runs one chain, as a state machine. A tick is one search for a hole or one evaluation of the energy.
 *
 * SWEEP relaxes everything. A move is then CHOOSE, PLACE and DESCEND for each of its items, BASELINE for the energy
 * before it, and TRIAL, in which the neighbours make way.
 */
export const chainSource = /* wgsl */ `
const MOVES_PER_SWEEP = max(${movesPerSweep.least}u, u32(${movesPerSweep.perItem} * f32(ITEMS)));

fn enter(phase: u32) {
	state.phase = phase;
	state.step = 0;
}

fn nextMove() {
	let isDue = state.movesLeft == 0 || (settings.mayMove == 0 && state.present >= settings.due);
	state.movesLeft = select(state.movesLeft - 1, MOVES_PER_SWEEP, isDue);
	enter(select(CHOOSE, SWEEP, isDue));
}

fn isRelaxed() -> bool {
	let tolerance = select(1e-4 * settings.itemCost, 0.02 * state.energy, state.phase == DESCEND);
	let most = select(select(${steps.sweep}u, ${steps.trial}u, state.phase == TRIAL), ${steps.descent}u, state.phase == DESCEND);
	let excess = state.energy - state.goal;
	let isHopeless = (state.step >= ${firstStage} && excess > state.size) || (state.step > 3 && excess > ${horizon} * state.gain);
	return isStuck() || state.step >= most || (state.step > 3 && state.gain < tolerance) || (state.phase == TRIAL && isHopeless);
}

fn conclude() {
	var isKept = state.phase == SWEEP;
	if (agreed(u32(state.phase == TRIAL && state.energy < state.goal)) == 1) { isKept = isSound(); }
	for (var slot = lane; slot < state.moverCount; slot += LANES) {
		let item = chains[id].movers[slot];
		let body = &chains[id].bodies[item];
		(*body).proposed = (*body).now;
		if (isKept) {
			(*body).kept = (*body).now;
			(*body).strain = scalarAt(7 * item + 6);
		}
	}
	if (isKept) { state.keptHalf = state.half; }
	if (isKept && state.phase == TRIAL) {
		state.tally.y += 1;
		if (state.moved.x == state.present) {
			state.present++;
			state.price = 1;
		}
	}
	if (state.phase == DESCEND && state.energy <= state.bound) {
		state.bound -= state.energy;
		state.placed++;
		enter(select(BASELINE, PLACE, state.placed < state.movedCount));
	} else {
		nextMove();
	}
	sync();
}

fn tick() {
	if (agreed(state.phase) == CHOOSE) {
		if (state.present < settings.due) { chooseInsertion(); } else { chooseMove(); }
		state.placed = 0;
		state.tally.x += 1;
		enter(PLACE);
	}
	if (agreed(state.step) == 0) { arrange(); }
	let phase = agreed(state.phase);
	if (phase == PLACE) {
		findHole(state.moved[state.placed], state.searches[state.placed]);
		enter(DESCEND);
		return;
	}
	let found = evaluate();
	if (phase == BASELINE) {
		state.goal = found.energy + state.allowed;
		state.size = found.overlap + state.allowed;
		enter(TRIAL);
		return;
	}
	absorb(found);
	let isOver = agreed(u32(isRelaxed())) == 1;
	stepTo(select(state.length, 0, isOver));
	if (isOver) { conclude(); }
}

@compute @workgroup_size(LANES)
fn advance(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
	id = group.x;
	lane = index;
	state = chains[id].state;
	for (var count = 0u; count < settings.ticks; count++) { tick(); }
	state.tally.w += sum(f32(lookups));
	sync();
	if (lane == 0) { chains[id].state = state; }
}

// Starts each chain anew from its parent's record.
@compute @workgroup_size(LANES)
fn load(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
	let parent = parents[group.x];
	for (var item = index; item < ITEMS; item += LANES) { chains[group.x].bodies[item].kept = records[parent].poses[item]; }
	state.keptHalf = summaries[parent].half;
	state.present = u32(summaries[parent].present);
	state.price = summaries[parent].price;
	state.random = hash(settings.seed ^ hash(group.x));
	state.movesLeft = MOVES_PER_SWEEP;
	if (index == 0) { chains[group.x].state = state; }
}

// Writes each chain's accepted layout to its record, with its energy and gradient. Only \`load\` may follow.
@compute @workgroup_size(LANES)
fn measure(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
	id = group.x;
	lane = index;
	state = chains[id].state;
	enter(SWEEP);
	arrange();
	let found = evaluate();
	for (var item = lane; item < ITEMS; item += LANES) {
		records[id].poses[item] = chains[id].bodies[item].kept;
		records[id].gradient[2 * item] = vectorAt(7 * item);
		records[id].gradient[2 * item + 1] = vectorAt(7 * item + 3);
	}
	if (lane != 0) { return; }
	summaries[id] = Summary(state.half, found.energy, state.tally, found.bySides, found.overlap, f32(state.present), state.price);
}
`;
