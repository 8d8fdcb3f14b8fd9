import { CHAIN_CONFIG } from '../config.js';

/** A coarse field of the distance to the nearest item, in a window about the place where an item looks for a hole. */
export const freeSpaceSource = /* wgsl */ `
// In cells: distances are told apart up to the first, and no wall is thinner than twice the second.
const SPACE_REACH = 2.0;
const THINNEST_WALL = 0.75;
// Passing through a thickened wall must score no better than sinking into a thick body.
const THIN_STEEPENING = 4.0;

struct Window { low: vec3f, cell: f32, counts: vec3u }

fn windowAbout(middle: vec3f, reach: f32) -> Window {
	let inside = clamp(middle, -state.half, state.half);
	let low = max(inside - reach, -state.half);
	let size = min(inside + reach, state.half) - low;
	var cell = ${CHAIN_CONFIG.space.cell} * settings.spacing;
	var counts = floor(size / cell) + 2;
	for (var tries = 0; tries < 100 && counts.x * counts.y * counts.z > f32(SPACE_NODES); tries++) {
		cell *= 1.1;
		counts = floor(size / cell) + 2;
	}
	return Window(low + 0.5 * (size - cell * (counts - 1)), cell, vec3u(counts));
}

fn nodeAt(window: Window, node: vec3u) -> u32 { return node.x + window.counts.x * (node.y + window.counts.y * node.z); }

fn addToSpace(window: Window, item: u32) {
	let body = &chains[id].bodies[item];
	let now = (*body).now;
	let field = fieldOf(item);
	let zoom = 1 / (items[item].cell * items[item].scale);
	let stride = window.cell * zoom;
	let toLocal = transpose(matrixOf(now.rotation));
	let corner = toLocal * (window.low - now.position) * zoom + middleOf(field);
	let thickening = max(0, THINNEST_WALL - items[item].depth * items[item].scale / window.cell);
	let skin = thickening + settings.clearance / window.cell;

	let center = (now.position - window.low) / window.cell;
	let half = ((*body).half + settings.clearance) / window.cell + SPACE_REACH;
	let first = max(ceil(center - half), vec3f());
	let sides = max(min(floor(center + half) + 1, vec3f(window.counts)) - first, vec3f());
	let count = select(sides.x * sides.y * sides.z, 0, (*body).role == ABSENT);
	for (var k = f32(lane); k < count; k += f32(LANES)) {
		let row = floor((k + 0.5) / sides.x);
		let layer = floor((row + 0.5) / sides.y);
		let node = first + vec3f(k - row * sides.x, row - layer * sides.y, layer);
		let point = corner + toLocal * node * stride;
		let within = clamp(point, vec3f(), field.last);
		let distance = atLeast(lookUp(field, within).w, point - within) / stride - skin;
		let steepened = distance + min(distance, 0) * thickening * (THIN_STEEPENING / THINNEST_WALL);
		let at = nodeAt(window, vec3u(vec3i(node)));
		chains[id].space[at] = min(chains[id].space[at], steepened);
		lookups++;
	}
}

fn mapSpace(window: Window) {
	let count = window.counts.x * window.counts.y * window.counts.z;
	for (var at = lane; at < count; at += LANES) { chains[id].space[at] = SPACE_REACH; }
	for (var item = 0u; item < ITEMS; item++) {
		storageBarrier();
		addToSpace(window, item);
	}
	storageBarrier();
}

// Both take a point in cells. The second gives the slope too.
fn nearestInSpace(window: Window, point: vec3f) -> f32 {
	return chains[id].space[nodeAt(window, vec3u(vec3i(clamp(point + 0.5, vec3f(), vec3f(window.counts) - 1))))];
}

fn lookUpSpace(window: Window, point: vec3f) -> vec4f {
	let within = clamp(point, vec3f(), vec3f(window.counts) - 1.001);
	let corner = vec3i(within);
	let layer = window.counts.x * window.counts.y;
	let at = nodeAt(window, vec3u(corner)) + vec4u(0, window.counts.x, layer, layer + window.counts.x);
	let space = &chains[id].space;
	let low = vec4f((*space)[at.x], (*space)[at.y], (*space)[at.z], (*space)[at.w]);
	let high = vec4f((*space)[at.x + 1], (*space)[at.y + 1], (*space)[at.z + 1], (*space)[at.w + 1]);
	return interpolate(low, high, within - vec3f(corner));
}
`;
