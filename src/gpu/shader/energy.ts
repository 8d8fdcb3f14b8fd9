import { THIN_PARTS } from '../../collision/energy.js';

const { leastDepth, fullDepth, thickDepth } = THIN_PARTS.fields;

/** The energy of `kernels/assembly/energy/` for fields, walls and pressure, with its gradient. */
export const energySource = /* wgsl */ `
const LEAST_DEPTH = ${leastDepth};
const FULL_DEPTH = ${fullDepth};
const THICK_DEPTH = ${thickDepth};
const ASPECT_STIFFNESS = 150.0;

// WGSL adds only integers atomically, so forces are summed in fixed point. Only a wild overlap reaches the limit.
const FIXED_POINT = 262144.0;
const MOST_FORCE = 2000.0;
// For each body the gradient by shift and by turn, and the energy of its overlaps. Then the gradient by the half sides.
var<workgroup> forces: array<atomic<i32>, 7 * ITEMS + 3>;
const SIDES = 7 * ITEMS;

fn addScalar(at: u32, value: f32) {
	atomicAdd(&forces[at], i32(round(clamp(value, -MOST_FORCE, MOST_FORCE) * FIXED_POINT)));
}

fn addVector(at: u32, value: vec3f) {
	addScalar(at, value.x);
	addScalar(at + 1, value.y);
	addScalar(at + 2, value.z);
}

fn scalarAt(at: u32) -> f32 { return f32(atomicLoad(&forces[at])) / FIXED_POINT; }
fn vectorAt(at: u32) -> vec3f { return vec3f(scalarAt(at), scalarAt(at + 1), scalarAt(at + 2)); }

fn addToBody(item: u32, byShift: vec3f, byTurn: vec3f, energy: f32) {
	addVector(7 * item, byShift);
	addVector(7 * item + 3, byTurn);
	addScalar(7 * item + 6, energy);
}

// The samples of one body in the field of another. The tree is in preorder, and each sphere knows the length of its
// subtree, so that one loop without a stack serves spheres and samples alike.
fn samplesInField(item: u32, other: u32) -> f32 {
	let here = chains[id].bodies[item].now;
	let there = chains[id].bodies[other].now;
	let field = fieldOf(other);
	let cell = items[other].cell * items[other].scale;
	let zoom = 1 / cell;
	let stretch = items[item].scale * zoom;
	let toWorld = matrixOf(there.rotation);
	let frame = transpose(toWorld) * matrixOf(here.rotation) * stretch;
	let offset = here.position - there.position;
	let shift = offset * toWorld * zoom + middleOf(field);
	let apart = (settings.clearance + settings.gap) * zoom;
	let least = LEAST_DEPTH * zoom;
	let thick = THICK_DEPTH * zoom + apart;
	let leastThinness = 1 / (thick * thick);

	var energy = 0.0;
	var force = vec3f();
	var torque = vec3f();
	let tree = items[item].tree;
	for (var at = tree.x; at < tree.y; lookups++) {
		let words = vec3u(points[at], points[at + 1], points[at + 2]);
		let point = vec3u(words.xy & vec2u(0x1fffff), ((words.x >> 21) << 11) | (words.y >> 21));
		let arm = frame * (vec3f(vec3i(point)) * (1.0 / 524288) - 2);
		let within = clamp(arm + shift, vec3f(), field.last);
		let outside = arm + shift - within;
		let found = lookUp(field, within);
		let size = f32(i32(words.z & 0xffff)) * (stretch / 32768);
		let skip = words.z >> 16;
		let isSample = skip == 0;
		at += 3 * select(skip, 1, isSample | (atLeast(found.w, outside) - size < apart + least));

		let beyond = length(outside);
		let slope = select(outside / (beyond + 1e-20), found.xyz, outside == vec3f());
		let depth = select(0, max(0, apart + max(0, least - size) - found.w - beyond), isSample);
		let core = max(size, least) + apart;
		let root = max(0, 1 / (core * core) - leastThinness) * FULL_DEPTH * zoom;
		let hardened = root * root * depth * depth * depth;
		let push = (depth + 2 * hardened) * slope;
		energy += (depth + hardened) * depth;
		force += push;
		torque += cross(arm, push);
	}
	energy *= cell * cell;
	force = toWorld * force * (2 * cell);
	torque = toWorld * torque * (2 * cell * cell);
	if (energy > 0) {
		addToBody(item, -force, -torque, energy);
		addToBody(other, force, torque + cross(offset, force), energy);
	}
	return energy;
}

// The overshoots of the outline's points through three walls, as sums for their 4-norms.
struct Overshoot { fourth: vec3f, third: vec3f, moments: mat3x3f }

fn withPoint(sums: Overshoot, arm: vec3f, overshoot: vec3f) -> Overshoot {
	let depth = max(overshoot, vec3f());
	let cube = depth * depth * depth;
	let moments = mat3x3f(arm * cube.x, arm * cube.y, arm * cube.z);
	return Overshoot(sums.fourth + cube * depth, sums.third + cube, sums.moments + moments);
}

fn pushBack(item: u32, sums: Overshoot, side: f32) -> f32 {
	let norms = sqrt(sums.fourth);
	let gain = select(vec3f(), 2 * settings.wallStiffness / max(norms, vec3f(1e-15)), norms > vec3f(1e-15));
	let force = gain * sums.third;
	let torque = cross(sums.moments[0], vec3f(gain.x, 0, 0)) + cross(sums.moments[1], vec3f(0, gain.y, 0))
		+ cross(sums.moments[2], vec3f(0, 0, gain.z));
	let energy = settings.wallStiffness * (norms.x + norms.y + norms.z);
	if (energy > 0) {
		addToBody(item, side * force, side * torque, energy);
		addVector(SIDES, -force);
	}
	return energy;
}

fn wallEnergy(item: u32) -> f32 {
	let now = chains[id].bodies[item].now;
	let frame = matrixOf(now.rotation) * items[item].scale;
	let room = state.half - 0.5 * settings.gap;
	let outline = items[item].outline;
	let isNear = any(abs(now.position) + chains[id].bodies[item].half > room);
	var high = Overshoot();
	var low = Overshoot();
	for (var at = select(outline.y, outline.x, isNear); at < outline.y; at += 2) {
		let arm = frame * pointAt(at).xyz;
		high = withPoint(high, arm, now.position + arm - room);
		low = withPoint(low, arm, -now.position - arm - room);
	}
	return pushBack(item, high, 1) + pushBack(item, low, -1);
}

// The gradient by the half sides, and the energy: the pressure times the volume, and a penalty on long free sides.
fn containerEnergy() -> vec4f {
	let size = 2 * (max(state.half, vec3f(1e-9)) + settings.padding);
	let volume = size.x * size.y * size.z;
	let relative = 2 / size;
	let free = settings.free;
	let freeCount = free.x + free.y + free.z;
	let freeSides = select(vec3f(1), size, free > vec3f());
	let freeProduct = freeSides.x * freeSides.y * freeSides.z;
	let byAspect = settings.maxAspect * pow(volume, 1.0 / 3);
	let mean = select(pow(freeProduct, 1 / max(freeCount, 1)), 0, freeCount == 3);
	let longest = max(max(byAspect, mean), settings.forcedSide);
	let ofMean = select(vec3f(), relative * free / max(freeCount, 1), longest == mean);
	let ofLongest = select(ofMean, relative / 3, longest == byAspect);
	let excess = free * max(size / longest - 1, vec3f());
	let cost = volume * (1 + ASPECT_STIFFNESS * dot(excess, excess));
	let pull = 2 * ASPECT_STIFFNESS * volume * excess * (excess + 1);
	return settings.pressure * vec4f(relative * (cost + pull) - ofLongest * (pull.x + pull.y + pull.z), cost);
}

struct Evaluation { bySides: vec3f, energy: f32, overlap: f32 }

// Of all that the movers take part in. Leaves the bodies' gradients in \`forces\`.
fn evaluate() -> Evaluation {
	workgroupBarrier();
	for (var at = lane; at < SIDES + 3; at += LANES) { atomicStore(&forces[at], 0); }
	let listed = listPairs();
	// A layout with more pairs than the list holds must not pass for one with little overlap.
	var part = select(0, MOST_FORCE, listed > MOST_PAIRS);
	for (var at = lane; at < min(listed, MOST_PAIRS); at += LANES) {
		let pair = chains[id].pairs[at];
		let before = lookups;
		part += samplesInField(pair >> 16, pair & 0xffff);
		noteCost(pair, lookups - before);
	}
	for (var slot = lane; slot < state.moverCount; slot += LANES) { part += wallEnergy(chains[id].movers[slot]); }
	let overlap = sum(part);
	let ofContainer = containerEnergy() * f32(state.isSqueezed);
	state.tally.z += 1;
	return Evaluation(vectorAt(SIDES) + ofContainer.xyz, overlap + ofContainer.w, overlap);
}
`;
