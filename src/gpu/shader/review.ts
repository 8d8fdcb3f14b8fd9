import { CHAIN_CONFIG } from '../config.js';

/**
 * A spike through a wall pushes neither way, and two linked rings do not overlap at all, so the energy would take either
 * for room. The CPU asks the triangles. Here a pair passes if some straight move parts it with no probe of either item
 * going through the other's field.
 */
export const reviewSource = /* wgsl */ `
// In cells. A thin wall's interpolated distance may not fall below the first, and a ray's steps must not skip that.
const WALL_CORE = 0.2;
const SHORTEST_STRIDE = 0.3;
// A probe that already lies deep may go this much deeper.
const SINKING = 0.15;
// Rays between two looks at whether any was blocked.
const ROUND = 64u;

// Sphere tracing (Hart, 1996) of some of an item's probes. Returns the normal that blocked one, and 1; or zeros.
fn blockedProbes(item: u32, other: u32, direction: vec3f, first: u32) -> vec4f {
	let here = chains[id].bodies[item].now;
	let there = chains[id].bodies[other].now;
	let field = fieldOf(other);
	let zoom = 1 / (items[other].cell * items[other].scale);
	let toWorld = matrixOf(there.rotation);
	let frame = transpose(toWorld) * matrixOf(here.rotation) * (items[item].scale * zoom);
	let shift = (here.position - there.position) * toWorld * zoom + middleOf(field);
	let along = direction * toWorld;
	let perCell = 1 / select(along, vec3f(1e-9), abs(along) < vec3f(1e-9));
	// Soft items dent a thick body, so there a probe must go deeper to be blocked.
	let core = WALL_CORE - min(0.7 * items[other].depth / items[other].cell, WALL_CORE + 2 * settings.gap * zoom);
	let probes = items[item].probes;
	var blocked = vec4f();
	for (var at = probes.x + 2 * (first + lane); at < min(probes.y, probes.x + 2 * (first + ROUND)); at += 2 * LANES) {
		let origin = frame * pointAt(at).xyz + shift;
		let low = -origin * perCell;
		let high = (field.last - origin) * perCell;
		let end = -largest(-max(low, high));
		var limit = core;
		for (var travel = max(0, largest(min(low, high))); travel < end && blocked.w == 0; lookups++) {
			let found = lookUp(field, clamp(origin + travel * along, vec3f(), field.last));
			limit = select(limit, min(core, found.w - SINKING), travel == 0);
			blocked = select(blocked, vec4f(toWorld * found.xyz, 1), found.w < limit);
			travel += max(found.w - limit, SHORTEST_STRIDE);
		}
	}
	return blocked;
}

// The same for all probes of both items, as the first moves in this direction.
fn blocker(item: u32, other: u32, direction: vec3f) -> vec4f {
	var blocked = vec4f();
	for (var round = 0u; round < 2 * ${Math.ceil(CHAIN_CONFIG.review.probes / 64)}; round++) {
		let isBack = (round & 1) == 1;
		let side = select(1.0, -1.0, isBack);
		blocked = blockedProbes(select(item, other, isBack), select(other, item, isBack), side * direction, (round >> 1) * ROUND);
		blocked = vec4f(side * blocked.xyz, blocked.w);
		if (agreed(u32(sum(blocked.w) > 0)) == 1) { break; }
	}
	return vec4f(sum(blocked.x), sum(blocked.y), sum(blocked.z), sum(blocked.w));
}

// Tries the line between the centres, and steers away from what blocks it. Then it tries the axes of both.
fn canPart(item: u32, other: u32) -> bool {
	let here = chains[id].bodies[item].now;
	let there = chains[id].bodies[other].now;
	let apart = normalize(here.position - there.position + 1e-6);
	var direction = apart;
	for (var attempt = 0u; attempt < ${CHAIN_CONFIG.review.steering} + 12; attempt++) {
		let blocked = blocker(item, other, direction);
		if (agreed(u32(blocked.w == 0)) == 1) { return true; }
		let normal = normalize(blocked.xyz + 1e-6);
		let steered = normalize(direction + normal * (0.2 + max(0, -dot(direction, normal))) + 1e-6);
		let turn = (attempt + 13 - ${CHAIN_CONFIG.review.steering}) % 12;
		let axis = matrixOf(select(there.rotation, here.rotation, turn % 6 >= 3))[turn % 3];
		let outward = axis * select(-1.0, 1.0, (dot(axis, apart) >= 0) == (turn < 6));
		direction = select(outward, steered, attempt + 1 < ${CHAIN_CONFIG.review.steering});
	}
	return false;
}

// The first item from this one on whose box meets that of \`item\`, or ITEMS.
fn nextMeeting(item: u32, start: u32) -> u32 {
	let body = &chains[id].bodies[item];
	var other = start;
	for (; other < ITEMS; other++) {
		let next = &chains[id].bodies[other];
		let isNear = all(abs((*next).now.position - (*body).now.position) < (*next).half + (*body).half);
		if (isNear && other != item && (*next).role != ABSENT) { break; }
	}
	return other;
}

// Whether each moved item could be parted from each of its neighbours.
fn isSound() -> bool {
	let count = agreed(state.movedCount);
	for (var k = 0u; k < count; k++) {
		let item = state.moved[k];
		for (var other = agreed(nextMeeting(item, 0)); other < ITEMS; other = agreed(nextMeeting(item, other + 1))) {
			if (!canPart(item, other)) { return false; }
		}
	}
	return true;
}
`;
