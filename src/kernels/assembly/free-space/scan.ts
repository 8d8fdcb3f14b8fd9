// Tries a turned body all over the free-space field, at sixteen places along x at a time. Most nodes are passed over:
// a hole is slid into afterwards, and one more rotation finds more than a finer scan does.
// Distances and depths are whole quarter cells here, in one byte each.
import { STEPS_PER_CELL } from '../field/field';
import { Bytes, create, randomBelow, spend } from '../runtime';
import { settings } from '../scene/settings';
import { ProbePacket } from '../scene/shape';
import { add, laneOf, mul, positive, splat, sub, times, vector } from '../simd';
import { MOST_PROBES, PROBE_BYTES, reachHigh, reachLow, turned, turnedEnd } from './fit';
import { freeSpace, GRID_REACH } from './free-space';

/** The byte for a distance of zero. The largest byte, 15, stands for the free-space field's reach. */
const SURFACE: f32 = 15 - 4 * GRID_REACH;
/** A body may pass a wall by this many cells, since its best place is rarely on a node. */
const WALL_GIVE: f32 = 0.6;

/** Every other node is tried along x, and one in this many along y and z. */
const ROW_STRIDE: i32 = 3;

/** Those of the even nodes, and from `oddStart` on those of the odd ones. */
const distances = create<Bytes>();
let oddStart: i32 = 0;
/** For each probe, its node's offset from the centre's as i32, and its radius in all sixteen bytes. */
const offsets = memory.data(4 * MOST_PROBES, 16);
const radii = memory.data(16 * MOST_PROBES, 16);
const lanes = memory.data(16, 16);

/** Where the last scan scored best, in the scene's units. */
export let bestPlace = f32x4(0, 0, 0, 0);

/** Call after the free-space field changes and before scanning it. */
export function roundFreeSpace(): void {
	distances.length = 0;
	oddStart = freeSpace.nodeCount / 2 + 32;
	const start = distances.extend(2 * oddStart);
	const shift = i16x8.splat(i16(((SURFACE + 0.5) * STEPS_PER_CELL) / 4));
	for (let node = 0; node < freeSpace.nodeCount; node += 8) {
		const quarters = i16x8.shr_s(i16x8.add_sat_s(v128.load(freeSpace.values + 2 * node), shift), 6);
		const bytes = i8x16.narrow_i16x8_u(quarters, quarters);
		const parted = i8x16.shuffle(bytes, bytes, 0, 2, 4, 6, 1, 3, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15);
		v128.store32_lane(start + (node >> 1), parted, 0);
		v128.store32_lane(start + (node >> 1) + oddStart, parted, 1);
	}
	spend(freeSpace.nodeCount / 8);
}

/**
 * Rounds the probes to nodes, kept inside the free-space field for every centre from `first` to `last`. `parity` is
 * that of the centres along x. Returns their number.
 */
function roundProbes(first: v128, last: v128, parity: i32): i32 {
	const top = sub(vector(f32(freeSpace.nx - 1), f32(freeSpace.ny - 1), f32(freeSpace.nz - 1)), last);
	let count = 0;
	for (let address = turned; address < turnedEnd; address += PROBE_BYTES, count += 4) {
		let offset = splat(0);
		for (let axis = 2; axis >= 0; axis--) {
			const nearest = f32x4.nearest(v128.load(address + 16 * axis));
			const inside = f32x4.pmin(f32x4.pmax(nearest, splat(-laneOf(first, axis))), splat(laneOf(top, axis)));
			offset = add(mul(offset, axis === 1 ? freeSpace.countY : freeSpace.countX), inside);
		}
		const nodes = i32x4.add(i32x4.trunc_sat_f32x4_s(offset), i32x4.splat(parity));
		const ofOdd = v128.and(i32x4.shr_s(i32x4.shl(nodes, 31), 31), i32x4.splat(oddStart));
		v128.store(offsets + 4 * count, i32x4.add(i32x4.shr_s(nodes, 1), ofOdd));
		const quarters = i32x4.trunc_sat_f32x4_s(add(times(changetype<ProbePacket>(address).radius, 4), splat(SURFACE)));
		v128.store(radii + 16 * count, i8x16.splat(i8x16.extract_lane_u(quarters, 0)));
		v128.store(radii + 16 * count, i8x16.splat(i8x16.extract_lane_u(quarters, 4)), 16);
		v128.store(radii + 16 * count, i8x16.splat(i8x16.extract_lane_u(quarters, 8)), 32);
		v128.store(radii + 16 * count, i8x16.splat(i8x16.extract_lane_u(quarters, 12)), 48);
	}
	spend(3 * count);
	return count;
}

// @inline
function inCells(position: v128): v128 {
	return times(sub(position, freeSpace.origin), 1 / freeSpace.cell);
}

/** At random, so that scans in one rotation come to all nodes. */
function firstTried(first: v128, last: v128, axis: i32, stride: i32): i32 {
	return i32(laneOf(first, axis)) + randomBelow(min(stride, i32(laneOf(sub(last, first), axis)) + 1));
}

/** Bytes that rise from zero as `rate * lane²`, for a rate of up to 1. */
function parabola(rate: f32): v128 {
	const factor = i16x8.splat(i16(rate * 256));
	const low = i16x8.mul(i16x8(0, 1, 4, 9, 16, 25, 36, 49), factor);
	const high = i16x8.mul(i16x8(64, 81, 100, 121, 144, 169, 196, 225), factor);
	const half = i16x8.splat(128);
	return i8x16.narrow_i16x8_u(i16x8.shr_u(i16x8.add(low, half), 8), i16x8.shr_u(i16x8.add(high, half), 8));
}

// @inline
function costOfProbe(node: usize, probe: i32, squares: v128): v128 {
	const distance = v128.load(node + load<i32>(offsets + 4 * probe));
	return i8x16.swizzle(squares, i8x16.sub_sat_u(v128.load(radii + 16 * probe), distance));
}

/**
 * The lowest score of the turned probes with their centre between `low` and `high`, or `bound` if none is lower.
 * A score is the summed squared overlap in cells.
 */
export function scan(low: v128, high: v128, bound: f32): f32 {
	const give = splat(WALL_GIVE * freeSpace.cell);
	const lowest = sub(sub(reachLow, settings.half), give);
	const highest = add(sub(settings.half, reachHigh), give);
	// A body too large for the container is tried in its middle.
	const middle = times(add(lowest, highest), 0.5);
	const from = f32x4.pmin(f32x4.pmax(low, f32x4.pmin(lowest, middle)), f32x4.pmax(highest, middle));
	const lastNode = vector(f32(freeSpace.nx - 1), f32(freeSpace.ny - 1), f32(freeSpace.nz - 1));
	const first = f32x4.pmin(positive(f32x4.ceil(inCells(from))), lastNode);
	const last = f32x4.pmin(f32x4.pmax(f32x4.floor(inCells(f32x4.pmin(high, highest))), first), lastNode);
	const firstI = firstTried(first, last, 0, 2);
	const firstJ = firstTried(first, last, 1, ROW_STRIDE);
	const firstK = firstTried(first, last, 2, ROW_STRIDE);
	const lastI = i32(laneOf(last, 0));
	const rows = (i32(laneOf(last, 1)) - firstJ) / ROW_STRIDE + 1;
	const layers = (i32(laneOf(last, 2)) - firstK) / ROW_STRIDE + 1;
	const probeCount = roundProbes(first, last, firstI & 1);

	// Sums are bytes too, scaled so that the bound just fits.
	const gain = max<f32>(2, min<f32>(16, 250 / bound));
	const squares = parabola(gain / 16);
	// Ties go to a random place.
	const firstRow = randomBelow(rows);
	const firstLayer = randomBelow(layers);
	const ceiling = min<f32>(bound, 1e6) * gain;
	let best = ceiling;
	let probesTried = 0;
	for (let row = 0; row < rows; row++) {
		const j = firstJ + ROW_STRIDE * ((row + firstRow) % rows);
		for (let layer = 0; layer < layers; layer++) {
			const k = firstK + ROW_STRIDE * (layer + firstLayer - (layer + firstLayer >= layers ? layers : 0));
			for (let i = firstI; i <= lastI; i += 32) {
				if (best < 1) break;
				const beyond = i8x16.gt_s(
					i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
					i8x16.splat(i8(min((lastI - i) >> 1, 16))),
				);
				const limit = i8x16.splat(i8(i32(f32x4.extract_lane(f32x4.pmin(splat(best), splat(255)), 0))));
				const node = distances.start + ((i + freeSpace.nx * (j + freeSpace.ny * k)) >> 1);
				let sums = beyond;
				let probe = 0;
				do {
					const front = i8x16.add_sat_u(costOfProbe(node, probe, squares), costOfProbe(node, probe + 1, squares));
					const back = i8x16.add_sat_u(costOfProbe(node, probe + 2, squares), costOfProbe(node, probe + 3, squares));
					sums = i8x16.add_sat_u(sums, i8x16.add_sat_u(front, back));
					probe += 4;
				} while (probe < probeCount && v128.any_true(i8x16.sub_sat_u(limit, sums)));
				probesTried += probe + 8;
				if (!v128.any_true(i8x16.sub_sat_u(limit, sums))) continue;
				v128.store(lanes, sums);
				let lane = 0;
				for (let other = 1; other < 16; other++) if (load<u8>(lanes + other) < load<u8>(lanes + lane)) lane = other;
				best = f32(load<u8>(lanes + lane));
				bestPlace = add(freeSpace.origin, times(vector(f32(i + 2 * lane), f32(j), f32(k)), freeSpace.cell));
			}
		}
	}
	spend(80 + (3 * probesTried) / 4 + 2 * rows * layers);
	return best < ceiling ? best / gain : bound;
}
