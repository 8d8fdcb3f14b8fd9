/**
 * Lists the ordered pairs whose boxes meet. Threads that run in step all wait for the slowest, so the pairs are sorted
 * by what they cost the last time.
 */
export const nearPairsSource = /* wgsl */ `
const COST_CLASSES = 16u;
var<workgroup> pairCount: atomic<u32>;
var<workgroup> classCounts: array<atomic<u32>, COST_CLASSES>;

// Two pairs may share a place, since a cost is only a hint.
fn costAt(pair: u32) -> u32 { return ((pair >> 16) * ITEMS + (pair & 0xffff)) % MOST_PAIRS; }

// The costliest class is the first.
fn noteCost(pair: u32, cost: u32) {
	chains[id].costs[costAt(pair)] = u32(clamp(19 - 2 * log2(f32(cost + 1)), 0, f32(COST_CLASSES - 1)));
}

fn addPair(pair: u32) {
	let at = atomicAdd(&pairCount, 1);
	if (at >= MOST_PAIRS) { return; }
	let cost = chains[id].costs[costAt(pair)];
	chains[id].unsorted[at] = vec2u(pair, cost);
	atomicAdd(&classCounts[cost], 1);
}

// Returns how many there are, which may be more than the list holds.
fn listPairs() -> u32 {
	for (var at = lane; at < COST_CLASSES; at += LANES) { atomicStore(&classCounts[at], 0); }
	if (lane == 0) { atomicStore(&pairCount, 0); }
	sync();
	let reach = settings.clearance + settings.gap + LEAST_DEPTH;
	for (var slot = 0u; slot < state.moverCount; slot++) {
		let item = chains[id].movers[slot];
		let position = chains[id].bodies[item].now.position;
		let half = chains[id].bodies[item].half + reach;
		for (var other = lane; other < ITEMS; other += LANES) {
			let body = &chains[id].bodies[other];
			let role = (*body).role;
			if (role != ABSENT && other != item && all(abs((*body).now.position - position) < (*body).half + half)) {
				addPair((item << 16) | other);
				if (role == HELD) { addPair((other << 16) | item); }
			}
		}
	}
	sync();
	if (lane == 0) {
		var start = 0u;
		for (var at = 0u; at < COST_CLASSES; at++) { start += atomicExchange(&classCounts[at], start); }
	}
	workgroupBarrier();
	let listed = atomicLoad(&pairCount);
	for (var at = lane; at < min(listed, MOST_PAIRS); at += LANES) {
		let entry = chains[id].unsorted[at];
		chains[id].pairs[atomicAdd(&classCounts[entry.y], 1)] = entry.x;
	}
	sync();
	return listed;
}
`;
