// The largest boxes in a free space, one after another. In these, all that is known of packing boxes applies.
import { type Bounds, sharedLength, sizeOf } from '../geometry/bounds.js';
import { AXES, product, type Vec3, vec3 } from '../math/vector.js';
import type { Triangles } from '../shapes/types.js';
import { clipTo } from './clip.js';
import { type Grid, indicesOf, positionOf } from './grid.js';

const INNER_BOXES = {
	most: 8,
	/** Floors and lids are tried at this many heights. */
	heights: 14,
	/** Faces stop short of a triangle by these shares of the longest side. The first keeps rounding from stopping others. */
	margins: [1e-3, 4e-7],
};

/** The sides first, as the floor of a tapered vessel would otherwise hold them in. */
const FACES = [
	[0, -1],
	[0, 1],
	[2, -1],
	[2, 1],
	[1, -1],
	[1, 1],
];

export interface FreeRoom {
	grid: Grid;
	/** 1 for each node whose whole cell is free. */
	isFree: Uint8Array;
	/** A box keeps `gap` from each of these. */
	solids: { mesh: Triangles; gap: number }[];
	/** Infinite along an open side. */
	bounds: Bounds;
	/** Between two boxes. */
	clearance: number;
	leastVolume: number;
}

export function findInnerBoxes(room: FreeRoom): Bounds[] {
	const { grid, clearance, leastVolume } = room;
	const isFree = room.isFree.slice();
	const longest = grid.cell * Math.max(...grid.counts);
	const boxes: Bounds[] = [];
	while (boxes.length < INNER_BOXES.most) {
		const nodes = largestBlock(grid, isFree);
		if (!nodes) break;
		const box = { low: positionOf(grid, nodes.low), high: positionOf(grid, nodes.high) };
		for (const margin of INNER_BOXES.margins) {
			for (const [axis, side] of FACES) grow(box, axis, side, room, boxes, margin * longest);
		}
		if (product(sizeOf(box)) < 0.99 * leastVolume) break;
		boxes.push(box);
		const reach = clearance + grid.cell / 2;
		for (let node = 0; node < isFree.length; node++) {
			if (!isFree[node]) continue;
			const at = positionOf(grid, indicesOf(grid, node));
			if (AXES.every((axis) => at[axis] > box.low[axis] - reach && at[axis] < box.high[axis] + reach)) isFree[node] = 0;
		}
	}
	return boxes;
}

/** The indices of the block with most free nodes: for each floor and lid, the largest rectangle that is free between them. */
function largestBlock({ counts: [nx, ny, nz] }: Grid, isFree: Uint8Array): Bounds | undefined {
	const headroom = new Int16Array(isFree.length);
	for (let node = isFree.length - 1; node >= 0; node--) {
		const isTop = Math.floor(node / nx) % ny === ny - 1;
		headroom[node] = isFree[node] && 1 + (isTop ? 0 : headroom[node + nx]);
	}
	const stride = Math.ceil(ny / INNER_BOXES.heights);
	const depths = new Int16Array(nx + 1);
	let [best, most]: [Bounds | undefined, number] = [undefined, 0];
	for (let floor = 0; floor < ny; floor += stride) {
		for (let height = 1; floor + height <= ny; height += stride) {
			depths.fill(0);
			for (let k = 0; k < nz; k++) {
				const rising: number[] = [];
				for (let i = 0; i <= nx; i++) {
					if (i < nx) depths[i] = headroom[i + nx * (floor + ny * k)] >= height ? depths[i] + 1 : 0;
					while (rising.length && depths[rising[rising.length - 1]] >= depths[i]) {
						const depth = depths[rising.pop() as number];
						const left = rising.length ? rising[rising.length - 1] + 1 : 0;
						if ((i - left) * depth * height <= most) continue;
						most = (i - left) * depth * height;
						best = { low: [left, floor, k - depth + 1], high: [i - 1, floor + height - 1, k] };
					}
					rising.push(i);
				}
			}
		}
	}
	return best;
}

/** Moves one face out until it meets a triangle, another box or the bounds. */
function grow(box: Bounds, axis: number, side: number, room: FreeRoom, others: Bounds[], margin: number): void {
	const [face, limit] = side > 0 ? [box.high, room.bounds.high] : [box.low, room.bounds.low];
	const from = face[axis];
	if (!Number.isFinite(from)) return;
	const ahead = (gap: number): Bounds => {
		const end = (corner: Vec3, way: number): Vec3 =>
			vec3((k) => (k !== axis ? corner[k] + way * gap : way === side ? side * Infinity : from));
		return { low: end(box.low, -1), high: end(box.high, 1) };
	};
	let travel = side * (limit[axis] - from);
	for (const { mesh, gap } of room.solids) {
		for (const polygon of clipTo(mesh, ahead(gap + margin / 2))) {
			for (const point of polygon) travel = Math.min(travel, side * (point[axis] - from) - gap - margin);
		}
	}
	for (const other of others) {
		if (!AXES.every((k) => sharedLength(other, ahead(room.clearance), k) > 0)) continue;
		travel = Math.min(travel, side * ((side > 0 ? other.low : other.high)[axis] - from) - room.clearance - margin);
	}
	face[axis] += side * Math.max(0, travel);
}
