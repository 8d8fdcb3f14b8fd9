import type { PaperConstants } from '../api/paper-constants.js';
import type { RotationRule } from '../api/types.js';
import { boxOf, middleOf, posedPoints, sizeOf, unionOf } from '../geometry/bounds.js';
import { multiply, type Quat, rotate } from '../math/quaternion.js';
import { pointAt, product, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import type { BoxItem, BoxResult } from './types.js';

/** An item in the paper's units. */
export interface Body {
	/** V_i − o_i: x, y, z of each hull vertex, about the middle of the input bounding box. */
	points: Float64Array;
	/** Added to every side of the box: half the clearance, or more for a flat item. */
	pad: number;
	/** Size of the padded box before any turn. */
	size: Vec3;
	/** v_i: volume of that box. */
	volume: number;
	/** 1 for each of the angles about x, y and z that may vary, else 0. */
	freedom: Vec3;
}

export interface Scene {
	bodies: Body[];
	/** Room for the padded boxes, with Infinity for a side that is to be found. */
	limits: Vec3;
	/** One of the paper's units, in the job's units. */
	unit: number;
}

const FREEDOM: Record<RotationRule, Vec3> = { free: [1, 1, 1], upright: [0, 1, 0], axis: [0, 0, 0], none: [0, 0, 0] };

/** The descent is chaotic, so the last bits that a change of units leaves behind are rounded away. */
const snap = (length: number): number => Math.round(length * 2 ** 20) / 2 ** 20;

/** Centres each item, and scales the job to the sizes for which the paper's constants were chosen. */
export function toScene(items: readonly BoxItem[], limits: Vec3, clearance: number, constants: PaperConstants): Scene {
	const boxes = items.map(({ points }) => boxOf(points));
	const cubes = boxes.reduce((sum, box) => sum + (Math.max(...sizeOf(box)) + clearance) ** 3, 0);
	const unit = Math.cbrt(cubes / items.length) / constants.itemLength || 1;
	const bodies = items.map((item, i): Body => {
		const middle = middleOf(boxes[i]);
		const points = item.points.map((value, at) => snap((value - middle[at % 3]) / unit));
		const bare = sizeOf(boxOf(points));
		const pad = snap(Math.max(clearance / unit, constants.leastThickness - Math.min(...bare)) / 2);
		const size = vec3((k) => bare[k] + 2 * pad);
		return { points, pad, size, volume: product(size), freedom: FREEDOM[item.rotation] };
	});
	// Clearance holds between items only, so the padding may reach into the walls.
	return { bodies, limits: vec3((k) => snap((limits[k] + clearance) / unit)), unit };
}

/** Equation 1: R = Rz Ry Rx. */
export function eulerToQuat([x, y, z]: Vec3): Quat {
	const aboutX: Quat = [Math.sin(x / 2), 0, 0, Math.cos(x / 2)];
	const aboutY: Quat = [0, Math.sin(y / 2), 0, Math.cos(y / 2)];
	const aboutZ: Quat = [0, 0, Math.sin(z / 2), Math.cos(z / 2)];
	return multiply(aboutZ, multiply(aboutY, aboutX));
}

/** Turns the parameters (N positions, then N angle triples) into motions of the given points, in their units. */
export function toLayout(
	items: readonly BoxItem[],
	parameters: ArrayLike<number>,
	unit: number,
): Pick<BoxResult, 'poses' | 'extent'> {
	const poses = items.map(({ points }, i) => {
		const rotation = eulerToQuat(pointAt(parameters, items.length + i));
		const position = scale(pointAt(parameters, i), unit);
		return { rotation, translation: subtract(position, rotate(rotation, middleOf(boxOf(points)))) };
	});
	const all = unionOf(items.map(({ points }, i) => boxOf(posedPoints(points, poses[i]))));
	return {
		poses: poses.map(({ rotation, translation }) => ({ rotation, translation: subtract(translation, all.low) })),
		extent: sizeOf(all),
	};
}

/** v_i / Σ v: the weight of each item in the centre of mass. */
export function volumeShares(bodies: readonly Body[]): number[] {
	const total = bodies.reduce((sum, { volume }) => sum + volume, 0);
	return bodies.map(({ volume }) => volume / total);
}
