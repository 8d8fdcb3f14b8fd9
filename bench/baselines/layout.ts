import type { PackPose } from '../../src/api/types.js';
import { type Bounds, boxOf, posedPoints, sizeOf } from '../../src/geometry/bounds.js';
import { QUARTER_TURNS, type Quat } from '../../src/math/quaternion.js';
import { product, subtract, type Vec3, vec3 } from '../../src/math/vector.js';
import { cpuSeconds } from '../cpu-time.js';

export interface BaselineJob {
	/** x, y, z of the hull vertices of each item. */
	hulls: readonly Float64Array[];
	seed: number;
	/** The share of the budget that is spent. The search ends when it reaches 1. */
	spent(): number;
}

/** An item's rotation, with the bounding box of its turned vertices. */
export interface Orientation {
	rotation: Quat;
	box: Bounds;
	size: Vec3;
}

/** Boxes that do not overlap, within `0..extent`. */
export interface Layout {
	orientations: Orientation[];
	/** The low corner of each item's box. */
	corners: Vec3[];
	extent: Vec3;
}

export type Baseline = (job: BaselineJob) => Layout;

/** Gives a baseline `seconds` of processor time. */
export function runFor(baseline: Baseline, hulls: BaselineJob['hulls'], seed: number, seconds: number): Layout {
	const start = cpuSeconds();
	return baseline({ hulls, seed, spent: () => (cpuSeconds() - start) / seconds });
}

/** Lengths closer than this are equal. The experiments' items are about 1 long. */
export const TOUCH = 1e-9;

export function orient(hull: Float64Array, rotation: Quat): Orientation {
	const box = boxOf(posedPoints(hull, { rotation, translation: [0, 0, 0] }));
	return { rotation, box, size: sizeOf(box) };
}

/** Of the 24 quarter turns, one for each size of box that they give. */
export function quarterTurns(hull: Float64Array): Orientation[] {
	const { low, high } = boxOf(hull);
	const all = QUARTER_TURNS.map((rotation) => orient(Float64Array.of(...low, ...high), rotation));
	const isSame = (a: Orientation, b: Orientation): boolean =>
		a.size.every((side, k) => Math.abs(side - b.size[k]) < TOUCH);
	return all.filter((a, i) => all.findIndex((b) => isSame(a, b)) === i);
}

export function layoutOf(orientations: Orientation[], corners: Vec3[]): Layout {
	const extent = vec3((k) => Math.max(...corners.map((corner, i) => corner[k] + orientations[i].size[k])));
	return { orientations, corners, extent };
}

export const smaller = (a: Layout, b: Layout): Layout => (product(b.extent) < product(a.extent) ? b : a);

export function posesOf({ orientations, corners }: Layout): PackPose[] {
	return orientations.map(({ rotation, box }, i) => ({ rotation, translation: subtract(corners[i], box.low) }));
}
