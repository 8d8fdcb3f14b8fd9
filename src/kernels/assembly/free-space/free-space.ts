// A coarse field of the free space: at each node, the distance to the nearest body or wall.
// It also keeps the second nearest, so that a body can be lifted out without building it again.
import { createField, distanceAtLeast, STEPS_PER_CELL } from '../field/field';
import { frame } from '../field/frame';
import { Bytes, create, spend } from '../runtime';
import { Body, bodyAt, bodyCount, clearanceOf, toLocal } from '../scene/bodies';
import { settings } from '../scene/settings';
import { add, laneOf, mul, positive, splat, sub, times, vector } from '../simd';

/** Distances are only told apart up to this many cells. */
export const GRID_REACH: f32 = 2.5;
/** Half the thickness, in cells. */
const THINNEST_WALL: f32 = 0.75;
const THIN_STEEPENING: f32 = 4;

export const freeSpace = createField(2, 2, 2, 1);
const storage = create<Bytes>();
/** Laid out like `freeSpace.values`: the second distance as i16, and the nearest body's index as u16, or 0xffff. */
let secondOffset: usize = 0;
export let ownerOffset: usize = 0;

/** The nodes that a body can affect, as i32 lanes. */
let firstNode = i32x4(0, 0, 0, 0);
let lastNode = i32x4(0, 0, 0, 0);

function findNodesNear(body: Body): void {
	const center = times(sub(body.center, freeSpace.origin), 1 / freeSpace.cell);
	const half = add(times(add(body.half, splat(f32(settings.clearance))), 1 / freeSpace.cell), splat(GRID_REACH));
	const last = vector(f32(freeSpace.nx - 1), f32(freeSpace.ny - 1), f32(freeSpace.nz - 1));
	firstNode = i32x4.trunc_sat_f32x4_s(f32x4.ceil(positive(sub(center, half))));
	lastNode = i32x4.trunc_sat_f32x4_s(f32x4.floor(f32x4.pmin(add(center, half), last)));
}

// @inline
function nodeAddress(i: i32, j: i32, k: i32): usize {
	return freeSpace.values + 2 * (i + freeSpace.nx * (j + freeSpace.ny * k));
}

/** While changes are recorded: the address of each changed packet of nodes, and its three values before. */
const journal = create<Bytes>();
const ENTRY_BYTES: usize = 32;
let isRecording = false;

// @inline
function record(node: usize): void {
	if (!isRecording) return;
	const entry = journal.extend(ENTRY_BYTES);
	store<u64>(entry, load<u64>(node));
	store<u64>(entry, load<u64>(node + secondOffset), 8);
	store<u64>(entry, load<u64>(node + ownerOffset), 16);
	store<u32>(entry, node, 24);
}

export function beginFreeSpaceTrial(): void {
	isRecording = true;
	journal.length = 0;
}

/** Keeps the changes since `beginFreeSpaceTrial`, or takes them back, which is far quicker than adding a body again. */
export function endFreeSpaceTrial(isKept: bool): void {
	isRecording = false;
	if (isKept) return;
	for (let entry = journal.end; entry > journal.start; ) {
		entry -= ENTRY_BYTES;
		const node = load<u32>(entry, 24);
		store<u64>(node, load<u64>(entry));
		store<u64>(node + secondOffset, load<u64>(entry, 8));
		store<u64>(node + ownerOffset, load<u64>(entry, 16));
	}
	spend(i32(journal.length) / 12);
}

export function addToFreeSpace(index: i32): void {
	const body = bodyAt(index);
	const field = body.shape.field;
	if (!changetype<usize>(field)) return;
	const zoom: f32 = 1 / (field.cell * body.scale);
	const stride = freeSpace.cell * zoom;
	const corner = sub(
		times(toLocal(body, sub(freeSpace.origin, body.center)), zoom),
		times(field.origin, 1 / field.cell),
	);
	frame.set(times(body.rowX, stride), times(body.rowY, stride), times(body.rowZ, stride), corner);
	const toSteps = splat(STEPS_PER_CELL / stride);
	// A thin wall would fall between the nodes, so it is thickened.
	const thickening = max<f32>(0, THINNEST_WALL * freeSpace.cell - body.shape.depth * body.scale);
	const skin = splat((thickening + f32(clearanceOf(body))) * zoom);
	// Its core is also made deeper, so that passing through it scores no better than sinking into a thick body.
	const steepening = splat((thickening / freeSpace.cell) * (THIN_STEEPENING / THINNEST_WALL));
	const owner = i16x8.splat(i16(index));
	findNodesNear(body);
	const firstI = i32x4.extract_lane(firstNode, 0) & ~3;
	for (let k = i32x4.extract_lane(firstNode, 2); k <= i32x4.extract_lane(lastNode, 2); k++) {
		for (let j = i32x4.extract_lane(firstNode, 1); j <= i32x4.extract_lane(lastNode, 1); j++) {
			const y = splat(f32(j));
			const z = splat(f32(k));
			const rowX = add(add(mul(frame.xy, y), mul(frame.xz, z)), frame.shiftX);
			const rowY = add(add(mul(frame.yy, y), mul(frame.yz, z)), frame.shiftY);
			const rowZ = add(add(mul(frame.zy, y), mul(frame.zz, z)), frame.shiftZ);
			for (let i = firstI; i <= i32x4.extract_lane(lastNode, 0); i += 4) {
				const x = add(splat(f32(i)), f32x4(0, 1, 2, 3));
				const cells = distanceAtLeast(
					field,
					add(mul(frame.xx, x), rowX),
					add(mul(frame.yx, x), rowY),
					add(mul(frame.zx, x), rowZ),
				);
				const outside = mul(sub(cells, skin), toSteps);
				const steps = i32x4.trunc_sat_f32x4_s(add(outside, mul(f32x4.pmin(outside, splat(0)), steepening)));
				const distance = i16x8.narrow_i32x4_s(steps, steps);
				const node = nodeAddress(i, j, k);
				record(node);
				const nearest = v128.load64_zero(node);
				const second = i16x8.min_s(v128.load64_zero(node + secondOffset), i16x8.max_s(nearest, distance));
				const owners = v128.bitselect(owner, v128.load64_zero(node + ownerOffset), i16x8.lt_s(distance, nearest));
				v128.store64_lane(node, i16x8.min_s(nearest, distance), 0);
				v128.store64_lane(node + secondOffset, second, 0);
				v128.store64_lane(node + ownerOffset, owners, 0);
				spend(30);
			}
		}
	}
}

/** Call while the body is still where it was added. */
export function liftFromFreeSpace(index: i32): void {
	findNodesNear(bodyAt(index));
	const firstI = i32x4.extract_lane(firstNode, 0) & ~3;
	for (let k = i32x4.extract_lane(firstNode, 2); k <= i32x4.extract_lane(lastNode, 2); k++) {
		for (let j = i32x4.extract_lane(firstNode, 1); j <= i32x4.extract_lane(lastNode, 1); j++) {
			for (let i = firstI; i <= i32x4.extract_lane(lastNode, 0); i += 4) {
				const node = nodeAddress(i, j, k);
				const owners = v128.load64_zero(node + ownerOffset);
				const owned = i16x8.eq(owners, i16x8.splat(i16(index)));
				spend(3);
				if (!i64x2.extract_lane(owned, 0)) continue;
				record(node);
				v128.store64_lane(
					node,
					v128.bitselect(v128.load64_zero(node + secondOffset), v128.load64_zero(node), owned),
					0,
				);
				v128.store64_lane(node + ownerOffset, v128.or(owners, owned), 0);
			}
		}
	}
}

// @inline
function fromWalls(axis: i32, node: i32): f32 {
	return (
		(laneOf(settings.half, axis) - abs(laneOf(freeSpace.origin, axis) + f32(node) * freeSpace.cell)) / freeSpace.cell
	);
}

/** Covers the container with cells of the given size. Returns the length in bytes of `freeSpaceValues`. */
export function layOutFreeSpace(cell: f32): i32 {
	const across = i32x4.trunc_sat_f32x4_s(add(times(settings.half, 2 / cell), splat(3)));
	// Rows are whole packets.
	const nx = (i32x4.extract_lane(across, 0) + 3) & ~3;
	freeSpace.resize(nx, i32x4.extract_lane(across, 1), i32x4.extract_lane(across, 2), cell);
	secondOffset = 2 * freeSpace.nodeCount;
	ownerOffset = 2 * secondOffset;
	storage.length = 0;
	isRecording = false;
	freeSpace.values = storage.extend(3 * secondOffset);
	return i32(storage.length);
}

export function freeSpaceValues(): usize {
	return freeSpace.values;
}

/** Fills the grid in, from the walls and every present body. */
export function buildFreeSpace(): void {
	for (let k = 0; k < freeSpace.nz; k++) {
		for (let j = 0; j < freeSpace.ny; j++) {
			const ofRow = min(min(fromWalls(1, j), fromWalls(2, k)), GRID_REACH);
			for (let i = 0; i < freeSpace.nx; i++)
				store<i16>(nodeAddress(i, j, k), i16(min(ofRow, fromWalls(0, i)) * STEPS_PER_CELL));
		}
	}
	memory.copy(freeSpace.values + secondOffset, freeSpace.values, secondOffset);
	memory.fill(freeSpace.values + ownerOffset, 0xff, secondOffset);
	spend(5 * freeSpace.nodeCount);
	for (let index = 0; index < bodyCount; index++) if (bodyAt(index).present) addToFreeSpace(index);
}
