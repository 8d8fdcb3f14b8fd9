import { distanceAtLeast, Field } from '../field/field';
import { frame, Packet } from '../field/frame';
import { Bytes, spend } from '../runtime';
import { Body } from '../scene/bodies';
import { settings } from '../scene/settings';
import { SampleNode, SamplePacket } from '../scene/shape';
import { add, mul, positive, splat, sub, times, zero } from '../simd';
import { NEAR_PACKET_BYTES, NearPacket } from './penetration';

/** The x of an unused lane in a sample tree. */
const NOWHERE: f32 = 1e6;

const stack = memory.data(1024, 4);
const leaf = changetype<NearPacket>(memory.data(80, 16));

// @inline
function append(list: Bytes, count: i32, lane: i32): void {
	if ((count & 3) === 0) {
		// Unused lanes repeat these points, with a skin that touches nothing.
		const fresh = changetype<NearPacket>(list.extend(NEAR_PACKET_BYTES));
		fresh.x = leaf.x;
		fresh.y = leaf.y;
		fresh.z = leaf.z;
		fresh.skin = splat(-1e9);
		fresh.hardening = zero();
	}
	const from = changetype<usize>(leaf) + 4 * lane;
	const to = list.end - NEAR_PACKET_BYTES + 4 * (count & 3);
	store<f32>(to, load<f32>(from));
	store<f32>(to, load<f32>(from, 16), 16);
	store<f32>(to, load<f32>(from, 32), 32);
	store<f32>(to, load<f32>(from, 48), 48);
	store<f32>(to, load<f32>(from, 64), 64);
}

/**
 * Lists the samples of `body` that `frame` carries to where they could touch the field's surface before the cache
 * runs out. One look-up discards a whole sphere of samples. `zoom` is the field's cells to a unit of length.
 */
export function gatherSamples(list: Bytes, body: Body, field: Field, zoom: f32, clearance: f64): void {
	const tree = body.shape.sampleTree;
	const stretch = body.scale * zoom;
	const apart = splat(f32(clearance + settings.gap) * zoom);
	const reach = splat(f32(settings.cacheReach) * zoom);
	const leastDepth = splat(f32(settings.leastDepth) * zoom + 1e-9);
	const limit = add(add(apart, reach), leastDepth);
	const thick = f32(settings.thickDepth) * zoom + f32x4.extract_lane(apart, 0);
	let count = 0;
	let visits = 0;
	let top = stack + 4;
	list.length = 0;
	store<u32>(stack, 0);
	while (top > stack) {
		top -= 4;
		visits++;
		const child = load<u32>(top);
		const address = tree + (child & ~1);
		const points = changetype<Packet>(address);
		const found = distanceAtLeast(field, frame.x(points), frame.y(points), frame.z(points));
		// Unused lanes lie far off, which in the field of a vessel is deep inside.
		const distance = f32x4.pmax(found, sub(points.x, splat(NOWHERE / 2)));
		if (!(child & 1)) {
			const beyondSphere = sub(distance, times(changetype<SampleNode>(address).radius, stretch));
			for (let near = i32x4.bitmask(f32x4.lt(beyondSphere, limit)); near; near &= near - 1) {
				store<u32>(top, load<u32>(address + offsetof<SampleNode>('children') + 4 * ctz(near)));
				top += 4;
			}
			continue;
		}
		const depth = times(changetype<SamplePacket>(address).depth, stretch);
		const skin = add(apart, positive(sub(leastDepth, depth)));
		let near = i32x4.bitmask(f32x4.lt(distance, add(skin, reach)));
		if (!near) continue;
		const core = add(f32x4.pmax(depth, leastDepth), apart);
		const thinness = positive(sub(f32x4.div(splat(1), mul(core, core)), splat(1 / (thick * thick))));
		const root = times(thinness, f32(settings.fullDepth) * zoom);
		leaf.x = points.x;
		leaf.y = points.y;
		leaf.z = points.z;
		leaf.skin = skin;
		leaf.hardening = mul(root, root);
		for (; near; near &= near - 1) append(list, count++, ctz(near));
	}
	spend(20 + 42 * visits + 6 * count);
}
