import { QUARTER_TURNS } from '../../math/quaternion.js';
import { CHAIN_CONFIG, type Width } from '../config.js';

const { holes, squareShare, alignedShare } = CHAIN_CONFIG;

/** Each thread turns the item its own way, scans the free space for it and slides it in. The best pose of all is proposed. */
export const holesSource = ({ rotations }: Width): string => /* wgsl */ `
// A body may pass a wall by this many cells, since the wall will give.
const WALL_GIVE = 0.6;

// The first turns nothing, and the first four turn about y.
var<private> quarterTurns = array(${QUARTER_TURNS.map((turn) => `vec4f(${turn})`)});

// One that the item's rule allows.
fn proposeRotation(item: u32, random: ptr<function, u32>) -> vec4f {
	let bases = items[item].bases;
	let at = bases.x + 4 * drawBelow(random, (bases.y - bases.x) / 4);
	let base = bitcast<vec4f>(vec4u(points[at], points[at + 1], points[at + 2], points[at + 3]));
	let square = turned(base, quarterTurns[drawBelow(random, items[item].quarterTurns)]);
	let mask = items[item].turnMask;
	if (mask.y == 0 || draw(random) < ${squareShare}) { return square; }
	if (mask.x == 1 && draw(random) < ${alignedShare}) {
		// Square to another item, so that faces can lie flush, or turned as one of its own shape is, so that they nest.
		var other = drawBelow(random, state.present);
		for (var again = 0; again < 3 && items[other].fieldAt != items[item].fieldAt; again++) { other = drawBelow(random, state.present); }
		let nests = items[other].fieldAt == items[item].fieldAt && other != item && draw(random) < 0.5;
		return turned(select(square, base, nests), chains[id].bodies[other].now.rotation);
	}
	// Uniform over all rotations (Shoemake, 1992), or over those about y.
	let share = draw(random) * mask.x;
	let angles = 6.2831853 * vec2f(draw(random), draw(random));
	let tilt = sqrt(share) * vec2f(sin(angles.x), cos(angles.x));
	let yaw = sqrt(1 - share) * vec2f(sin(angles.y), cos(angles.y));
	return turned(base, vec4f(tilt.x, yaw.x, tilt.y, yaw.y));
}

fn firstProbes(item: u32) -> vec2u {
	let all = items[item].probes;
	return vec2u(all.x, min(all.y, all.x + 2 * ${holes.probes}));
}

// The best of many places within reach, in cells. A place is left as soon as its probes overlap more than the best did.
fn scan(window: Window, item: u32, rotation: vec4f, search: vec4f, random: ptr<function, u32>) -> vec3f {
	let zoom = items[item].scale / window.cell;
	let frame = matrixOf(rotation) * zoom;
	let probes = firstProbes(item);
	var lowest = vec3f(HUGE);
	var highest = vec3f(-HUGE);
	for (var at = probes.x; at < probes.y; at += 2) {
		let arm = frame * pointAt(at).xyz;
		lowest = min(lowest, arm);
		highest = max(highest, arm);
	}
	let origin = -window.low / window.cell;
	let room = state.half / window.cell + WALL_GIVE;
	// A body too large for the container is tried in its middle.
	let middle = -0.5 * (lowest + highest);
	let first = min(-room - lowest, middle);
	let last = max(room - highest, middle);
	let low = origin + clamp((search.xyz - search.w) / window.cell, first, last);
	let size = origin + clamp((search.xyz + search.w) / window.cell, first, last) - low;

	// Roberts' additive sequence spreads the places evenly.
	var share = vec3f(draw(random), draw(random), draw(random));
	var best = vec4f(share, HUGE);
	var misfit = 0.0;
	var at = probes.x;
	for (var count = 0u; count < ${holes.lookups}; count++) {
		let probe = pointAt(at);
		let distance = nearestInSpace(window, low + size * share + frame * probe.xyz);
		let depth = max(0, min(probe.w * zoom, SPACE_REACH) - distance);
		misfit += depth * depth;
		at += 2;
		let isWorse = misfit >= best.w;
		let isOver = isWorse | (at == probes.y);
		best = select(best, vec4f(share, misfit), isOver & !isWorse);
		share = select(share, fract(share + vec3f(0.8191725, 0.6710436, 0.5497005)), isOver);
		misfit = select(misfit, 0, isOver);
		at = select(at, probes.x, isOver);
	}
	lookups += ${holes.lookups};
	return low + size * best.xyz;
}

struct Hole { center: vec3f, misfit: f32, rotation: vec4f }

fn slide(window: Window, item: u32, center: vec3f, rotation: vec4f) -> Hole {
	let zoom = items[item].scale / window.cell;
	let probes = firstProbes(item);
	let origin = -window.low / window.cell;
	let room = state.half / window.cell;
	var best = Hole(center, HUGE, rotation);
	var shift = vec3f();
	var turn = vec3f();
	var boldness = 3.0;
	for (var step = 0; step <= ${holes.slideSteps}; step++) {
		var trial = Hole(best.center + boldness * shift, 0, turned(best.rotation, vec4f(0.5 * boldness * turn, 1)));
		let frame = matrixOf(trial.rotation) * zoom;
		var force = vec3f();
		var torque = vec3f();
		var touching = vec2f();
		for (var at = probes.x; at < probes.y; at += 2) {
			let probe = pointAt(at);
			let arm = frame * probe.xyz;
			let radius = min(probe.w * zoom, SPACE_REACH);
			let found = lookUpSpace(window, trial.center + arm);
			let depth = max(0, radius - found.w);
			let fromMiddle = trial.center + arm - origin;
			let overshoot = max(abs(fromMiddle) + radius - room, vec3f());
			let misfit = depth * depth + dot(overshoot, overshoot);
			let push = depth * found.xyz - sign(fromMiddle) * overshoot;
			trial.misfit += misfit;
			force += push;
			torque += cross(arm, push);
			touching += select(vec2f(), vec2f(1, dot(arm, arm)), misfit > 0);
			lookups++;
		}
		if (trial.misfit < best.misfit) {
			// Each probe that touches stiffens the body, so the mean push is about the right step.
			best = trial;
			shift = force / max(touching.x, 1);
			turn = torque * items[item].turnMask * 1.5 / max(touching.y, 1);
			boldness *= 1.25;
		} else {
			boldness *= 0.4;
		}
	}
	return best;
}

fn findHole(item: u32, search: vec4f) {
	let window = windowAbout(search.xyz, search.w + items[item].scale);
	mapSpace(window);
	state.random = hash(state.random);
	var random = hash(state.random ^ hash(lane));
	var best = Hole(vec3f(), HUGE, vec4f(0, 0, 0, 1));
	for (var k = lane; k < ${rotations}; k += LANES) {
		let rotation = proposeRotation(item, &random);
		let hole = slide(window, item, scan(window, item, rotation, search, &random), rotation);
		if (hole.misfit < best.misfit) { best = hole; }
	}
	let least = -reduce(vec2f(0, -best.misfit)).y;
	let winner = reduce(vec2f(0, select(-1, f32(lane), best.misfit <= least))).y;
	if (f32(lane) == winner) { chains[id].bodies[item].proposed = Pose(window.low + best.center * window.cell, best.rotation); }
	sync();
}
`;
