// A quick proof that two bodies are not entangled: a plane between their hulls, by Gilbert's algorithm (1966).
import { PACKET_BYTES, Packet } from '../field/frame';
import { spend } from '../runtime';
import { add, blend, dot, largest, norm, splat, sub, times, vector, xs, ys, zs } from '../simd';
import { Body, toLocal, toWorld } from './bodies';
import { listedPair } from './near-pairs';

const STEPS: i32 = 24;

/** The point of a body's outline that lies farthest along a direction, relative to its centre. */
function farthestPoint(body: Body, direction: v128): v128 {
	const local = toLocal(body, direction);
	let best = splat(-f32.MAX_VALUE);
	let addresses = i32x4.splat(0);
	for (let address = body.shape.outline; address < body.shape.outlineEnd; address += PACKET_BYTES) {
		const points = changetype<Packet>(address);
		const reach = blend(xs(local), points.x, ys(local), points.y, zs(local), points.z);
		addresses = v128.bitselect(i32x4.splat(i32(address)), addresses, f32x4.gt(reach, best));
		best = f32x4.pmax(best, reach);
	}
	const lanes = memory.data(16, 16);
	v128.store(lanes, addresses);
	const lane = ctz(i32x4.bitmask(f32x4.eq(best, splat(largest(best)))) | 8);
	const point = load<u32>(lanes + 4 * lane) + 4 * lane;
	spend(30 + i32(body.shape.outlineEnd - body.shape.outline) / 30);
	return times(toWorld(body, vector(load<f32>(point), load<f32>(point, 16), load<f32>(point, 32))), body.scale);
}

/** Whether a plane was found to part the hulls of a listed pair, once they are drawn apart by `allowance`. */
export function hullsPart(slot: i32, allowance: f32): bool {
	const a = listedPair(slot).a;
	const b = listedPair(slot).b;
	if (b.isStatic) return false;
	const between = sub(a.center, b.center);
	const offset = times(between, 1 + allowance / (norm(between) + f32(1e-9)));
	// The point nearest the origin, so far, among all differences between a point of one and of the other.
	let nearest = offset;
	for (let step = 0; step < STEPS; step++) {
		const lowest = add(offset, sub(farthestPoint(a, f32x4.neg(nearest)), farthestPoint(b, nearest)));
		if (dot(lowest, nearest) > 0) return true;
		const edge = sub(lowest, nearest);
		nearest = sub(nearest, times(edge, dot(nearest, edge) / (dot(edge, edge) + f32(1e-20))));
	}
	return false;
}
