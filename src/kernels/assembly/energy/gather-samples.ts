// Finds the samples of one body that lie near another. The tree is walked breadth first, and lanes are kept by stream
// compaction and not by branches, so that the processor can overlap the look-ups.
import { distanceAtLeast, Field, isRoughlyWithin } from '../field/field';
import { frame, Packet } from '../field/frame';
import { Bytes, create, spend } from '../runtime';
import { Body } from '../scene/bodies';
import { settings } from '../scene/settings';
import { SampleNode, SamplePacket } from '../scene/shape';
import { add, mul, positive, splat, sub, times, zero } from '../simd';
import { NEAR_PACKET_BYTES, NearPacket } from './penetration';
import { draftAfter, nearestOnWay, passesWithin, way } from './way-out';

/** The x of an unused lane in a sample tree. */
const NOWHERE: f32 = 1e6;

/** In cells. The nearest node may be farther off, but a sample is hardly ever at the very edge of its sphere too. */
const NODE_SLACK: f32 = 0.3;

/** Byte offsets into the tree, and then the x, y, z, depth and travel of the near samples, each in a column of its own. */
const nodes = create<Bytes>();
const leaves = create<Bytes>();
const columns = create<Bytes>();

/** For each mask of lanes, the shuffle that brings those lanes to the front. */
const compactions = memory.data(256, 16);
for (let mask = 0; mask < 16; mask++) {
	for (let rest = mask, to = compactions + 16 * mask; rest; rest &= rest - 1, to += 4)
		store<u32>(to, 0x03020100 + 0x04040404 * ctz(rest));
}

// @inline
function compacted(lanes: v128, mask: i32): v128 {
	return i8x16.swizzle(lanes, v128.load(compactions + 16 * mask));
}

// @inline
function distanceOf(address: usize, field: Field): v128 {
	const points = changetype<Packet>(address);
	const found = distanceAtLeast(field, frame.x(points), frame.y(points), frame.z(points));
	// Unused lanes lie far off, which in the field of a vessel is deep inside.
	return f32x4.pmax(found, sub(points.x, splat(NOWHERE / 2)));
}

// @inline
function pushLanes(list: Bytes, lanes: v128, mask: i32): void {
	v128.store(list.extend(16), compacted(lanes, mask));
	list.length -= 16 - 4 * popcnt(mask);
}

/** One look-up discards a whole sphere of samples. */
// @inline
function findLeaves(tree: usize, field: Field, stretch: f32, limit: v128): void {
	nodes.length = 0;
	leaves.length = 0;
	store<u32>(nodes.extend(4), 0);
	for (let next: usize = 0; next < nodes.length; next += 4) {
		const address = tree + load<u32>(nodes.start + next);
		const node = changetype<SampleNode>(address);
		const points = changetype<Packet>(address);
		const reach = add(limit, times(node.radius, stretch));
		const isNear = way.isSet
			? passesWithin(points, field, reach)
			: isRoughlyWithin(field, frame.x(points), frame.y(points), frame.z(points), reach);
		// No child is the root, so an unused lane has the offset 0.
		const near = i32x4.bitmask(v128.and(isNear, i32x4.neg(node.children)));
		const isLeaf = i32x4.bitmask(i32x4.shl(node.children, 31));
		pushLanes(nodes, node.children, near & ~isLeaf);
		pushLanes(leaves, node.children, near & isLeaf);
	}
}

/**
 * Lists the samples of `body` that `frame` carries to where they could touch the field's surface before the cache
 * runs out. `zoom` is the field's cells to a unit of length.
 */
export function gatherSamples(list: Bytes, body: Body, field: Field, zoom: f32, clearance: f64): void {
	const tree = body.shape.sampleTree;
	const stretch = body.scale * zoom;
	const apart = splat(f32(clearance + settings.gap) * zoom);
	const reach = splat(f32(settings.cacheReach) * zoom);
	const leastDepth = splat(f32(settings.leastDepth) * zoom + 1e-9);
	const draft = splat(way.isSet ? f32(settings.draft) * zoom : 0);
	list.length = 0;
	findLeaves(tree, field, stretch, add(add(add(apart, draft), reach), add(leastDepth, splat(NODE_SLACK))));
	spend(20 + 4 * i32(nodes.length) + 7 * i32(leaves.length));
	if (!leaves.length) return;

	const column = 4 * leaves.length + 16;
	columns.length = 0;
	const start = columns.extend(5 * column);
	let end = start;
	for (let at = leaves.start, last = leaves.end; at < last; at += 4) {
		const address = tree + load<u32>(at) - 1;
		const samples = changetype<SamplePacket>(address);
		const depth = times(samples.depth, stretch);
		const skin = add(apart, positive(sub(leastDepth, depth)));
		let distance = distanceOf(address, field);
		if (way.isSet) distance = nearestOnWay(changetype<Packet>(address), field, distance, add(skin, reach), draft);
		const near = i32x4.bitmask(f32x4.lt(distance, add(skin, reach)));
		if (way.isSet) v128.store(end + 4 * column, compacted(way.travel, near));
		v128.store(end, compacted(samples.x, near));
		v128.store(end + column, compacted(samples.y, near));
		v128.store(end + 2 * column, compacted(samples.z, near));
		v128.store(end + 3 * column, compacted(depth, near));
		end += 4 * popcnt(near);
	}

	const thick = f32(settings.thickDepth) * zoom + f32x4.extract_lane(apart, 0);
	for (let at = start; at < end; at += 16) {
		// Unused lanes repeat the first point, with a skin that touches nothing.
		const isUsed = i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(i32(end - at)));
		const depth = v128.and(v128.load(at + 3 * column), isUsed);
		const core = add(f32x4.pmax(depth, leastDepth), apart);
		const thinness = positive(sub(f32x4.div(splat(1), mul(core, core)), splat(1 / (thick * thick))));
		const root = times(thinness, f32(settings.fullDepth) * zoom);
		const near = changetype<NearPacket>(list.extend(NEAR_PACKET_BYTES));
		near.x = v128.bitselect(v128.load(at), v128.load32_splat(at), isUsed);
		near.y = v128.bitselect(v128.load(at + column), v128.load32_splat(at + column), isUsed);
		near.z = v128.bitselect(v128.load(at + 2 * column), v128.load32_splat(at + 2 * column), isUsed);
		near.travel = way.isSet ? v128.and(v128.load(at + 4 * column), isUsed) : zero();
		const skin = add(add(apart, draftAfter(near.travel, draft)), positive(sub(leastDepth, depth)));
		near.skin = v128.bitselect(skin, splat(-1e9), isUsed);
		near.hardening = v128.and(mul(root, root), isUsed);
	}
	spend(i32(end - start) / 2);
}
