import type { PaperConstants } from '../api/paper-constants.js';
import type { RotationRule } from '../api/types.js';
import { boxOf, middleOf, posedPoints, sizeOf, unionOf } from '../geometry/bounds.js';
import { sineAndCosine } from '../math/portable.js';
import { multiply, type Quat, rotate } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { add, pointAt, product, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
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
	/** One of the paper's units along each axis, in the job's units. */
	units: Vec3;
}

const FREEDOM: Record<RotationRule, Vec3> = { free: [1, 1, 1], upright: [0, 1, 0], axis: [0, 0, 0], none: [0, 0, 0] };

const SNAP_STEPS = 1 << 20;

/** The descent is chaotic, so the last bits that a change of units leaves behind are rounded away. */
const snap = (length: number): number => Math.round(length * SNAP_STEPS) / SNAP_STEPS;

const cubicMean = (values: number[]): number =>
	cubeRoot(values.reduce((sum, value) => sum + value * value * value, 0) / values.length);

/** Centres each item, and scales the job to the sizes for which the paper's constants were chosen. */
export function toScene(items: readonly BoxItem[], limits: Vec3, clearance: number, constants: PaperConstants): Scene {
	const { itemLength, leastThickness } = constants;
	const boxes = items.map(({ points }) => boxOf(points));
	const sizes = boxes.map((box) => add(sizeOf(box), [clearance, clearance, clearance]));
	const unit = cubicMean(sizes.map((size) => Math.max(...size))) / itemLength || 1;

	// Thin items are padded, but between fixed walls that takes room which is not there. So an axis along which the
	// typical item is thin is stretched instead. Only boxes that do not turn keep their meaning under a stretch.
	const units = vec3((k) => {
		const typical = cubicMean(sizes.map((size) => size[k]));
		return limits[k] < Infinity && typical > 0 && typical < leastThickness * unit ? typical / itemLength : unit;
	});
	const isStretched = units.some((each) => each !== unit);

	const bodyOf = (offsets: Float64Array, gap: number, freedom: Vec3): Body => {
		const points = offsets.map((value, at) => snap(value / units[at % 3]));
		const bare = sizeOf(boxOf(points));
		const pad = snap(Math.max(gap, leastThickness - Math.min(...bare)) / 2);
		const size = vec3((k) => bare[k] + 2 * pad);
		return { points, pad, size, volume: product(size), freedom };
	};
	const bodies = items.map(({ points, rotation }, i): Body => {
		if (isStretched) {
			return bodyOf(Float64Array.of(...scale(sizes[i], -0.5), ...scale(sizes[i], 0.5)), 0, FREEDOM.none);
		}
		const middle = middleOf(boxes[i]);
		const offsets = points.map((value, at) => value - middle[at % 3]);
		return bodyOf(offsets, clearance / unit, FREEDOM[rotation]);
	});
	// Clearance holds between items only, so the padding may reach into the walls.
	return { bodies, limits: vec3((k) => snap((limits[k] + clearance) / units[k])), units };
}

/** Equation 1: R = Rz Ry Rx. */
export function eulerToQuat(angles: Vec3): Quat {
	const [[sx, cx], [sy, cy], [sz, cz]] = angles.map((angle) => sineAndCosine(angle / 2));
	return multiply([0, 0, sz, cz], multiply([0, sy, 0, cy], [sx, 0, 0, cx]));
}

/** Turns the parameters (N positions, then N angle triples) into motions of the given points, in their units. */
export function toLayout(
	items: readonly BoxItem[],
	parameters: ArrayLike<number>,
	units: Vec3,
): Pick<BoxResult, 'poses' | 'extent'> {
	const poses = items.map(({ points }, i) => {
		const rotation = eulerToQuat(pointAt(parameters, items.length + i));
		const position = vec3((k) => parameters[3 * i + k] * units[k]);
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
