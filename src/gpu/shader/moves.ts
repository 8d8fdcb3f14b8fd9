import { CHAIN_CONFIG } from '../config.js';

const { swapShare, nearShare, reach, rejectionBound, neighbourhood, fewItems, price } = CHAIN_CONFIG;

/** The moves of `anneal/moves.ts`: two items swap, or up to three neighbours come out and each looks for a new place. */
export const movesSource = /* wgsl */ `
const NONE = 0xffffffffu;
const IS_FEW = ITEMS <= ${fewItems};

fn keptAt(item: u32) -> vec3f { return chains[id].bodies[item].kept.position; }

// Moving an item that lies loose gains nothing by itself, so the hardest pressed of a few is taken.
fn pressedItem(random: ptr<function, u32>) -> u32 {
	var item = drawBelow(random, state.present);
	for (var round = 0u; round < min(10, (ITEMS + 9) / 10); round++) {
		let other = drawBelow(random, state.present);
		item = select(item, other, chains[id].bodies[other].strain > chains[id].bodies[item].strain);
	}
	return item;
}

// One of about the same size that is no copy of it.
fn partnerOf(item: u32, random: ptr<function, u32>) -> u32 {
	let range = max(2, state.present / 4);
	for (var attempt = 0; attempt < 10; attempt++) {
		let other = item + drawBelow(random, 2 * range + 1) - range;
		if (other < state.present && items[other].kind != items[item].kind) { return other; }
	}
	return NONE;
}

fn twoNear(item: u32, random: ptr<function, u32>) -> vec2u {
	var nearest = vec2u(NONE);
	var distances = vec2f(HUGE);
	for (var other = 0u; other < state.present; other++) {
		let apart = select(distance(keptAt(item), keptAt(other)) * (1 + 0.5 * draw(random)), HUGE, other == item);
		if (apart < distances.x) {
			nearest = vec2u(other, nearest.x);
			distances = vec2f(apart, distances.x);
		} else if (apart < distances.y) {
			nearest.y = other;
			distances.y = apart;
		}
	}
	return nearest;
}

// The next of the deferred items looks for a hole anywhere, and may cost more with each try.
fn chooseInsertion() {
	var random = hash(state.random);
	let place = (2 * vec3f(draw(&random), draw(&random), draw(&random)) - 1) * state.keptHalf;
	state.moved = vec3u(state.present, NONE, NONE);
	state.movedCount = 1;
	state.searches[0] = vec4f(place, ${reach.anywhere} * settings.spacing);
	state.allowed = state.price * settings.itemCost * items[state.present].scale;
	state.bound = ${rejectionBound} * (settings.itemCost + state.allowed);
	// An item that has found no hole at a high price gets room at the ends of the shortest free side.
	let sides = select(vec3f(HUGE), state.keptHalf, settings.free > vec3f());
	let room = 2 * items[state.present].scale * saturate((state.price - ${price.roomFrom}) / ${price.roomAt - price.roomFrom});
	state.extraHalf = select(vec3f(), vec3f(room), sides == vec3f(-largest(-sides)));
	state.price = min(state.price * ${price.growth}, ${price.most});
	state.random = random;
}

fn chooseMove() {
	var random = hash(state.random);
	let item = pressedItem(&random);
	let partner = partnerOf(item, &random);
	let isSwap = partner != NONE && draw(&random) < ${swapShare};
	let near = select(vec2u(NONE), twoNear(item, &random), vec2u(drawBelow(&random, 3)) > vec2u(0, 1));
	let out = select(vec3u(item, near), vec3u(item, partner, NONE), isSwap);
	// The largest goes back first.
	let ends = vec2u(min(out.x, min(out.y, out.z)), max(out.x, max(out.y, out.z)));
	state.moved = vec3u(ends.x, out.x ^ out.y ^ out.z ^ ends.x ^ ends.y, ends.y);
	state.movedCount = 1 + u32(out.y != NONE) + u32(out.z != NONE);
	state.extraHalf = vec3f();
	// The Metropolis rule, drawn beforehand so that a hopeless move can be dropped early.
	state.allowed = -settings.temperature * log(1 - draw(&random));
	state.bound = ${rejectionBound} * (settings.itemCost + state.allowed);
	for (var k = 0u; k < state.movedCount; k++) {
		let reach = select(${reach.far}, ${reach.near}, isSwap || draw(&random) < ${nearShare});
		state.searches[k] = vec4f(keptAt(state.moved[select(k, 1 - k, isSwap)]), reach * settings.spacing);
		state.bound += 2 * chains[id].bodies[state.moved[k]].strain;
	}
	state.random = random;
}

// Whether an item is about the old or the new place of one that moves.
fn makesWay(item: u32) -> bool {
	var isNear = IS_FEW;
	for (var k = 0u; k < state.movedCount; k++) {
		let other = state.moved[k];
		let reach = ${neighbourhood} * (items[item].scale + items[other].scale) + settings.clearance;
		let places = vec2f(distance(keptAt(item), keptAt(other)), distance(keptAt(item), chains[id].bodies[other].proposed.position));
		isNear |= any(places < vec2f(reach));
	}
	return isNear;
}

// Puts the bodies where the phase begins, and lists those that it moves. A rejected move needs no undoing.
fn arrange() {
	let phase = state.phase;
	let isJudged = phase == BASELINE || phase == TRIAL;
	for (var item = lane; item < ITEMS; item += LANES) {
		let body = &chains[id].bodies[item];
		let turn = select(select(select(3u, 2u, item == state.moved.z), 1u, item == state.moved.y), 0u, item == state.moved.x);
		let isMoved = turn < 3 && phase != SWEEP && phase != BASELINE;
		var role = select(HELD, MOVING, phase == SWEEP || (isJudged && makesWay(item)));
		if (!isMoved && item >= state.present) { role = ABSENT; }
		if (isMoved && turn >= state.placed) { role = select(ABSENT, MOVING, phase == DESCEND && turn == state.placed); }
		var to = (*body).kept;
		if (isMoved && role != ABSENT) { to = (*body).proposed; }
		pose(item, to);
		(*body).role = role;
	}
	sync();
	state.moverCount = 0;
	for (var item = 0u; item < ITEMS; item++) {
		if (chains[id].bodies[item].role != MOVING) { continue; }
		if (lane == 0) { chains[id].movers[state.moverCount] = item; }
		state.moverCount++;
	}
	state.half = state.keptHalf + state.extraHalf * f32(phase != SWEEP && phase != BASELINE);
	state.isSqueezed = u32(phase == SWEEP || (isJudged && IS_FEW));
	sync();
}
`;
