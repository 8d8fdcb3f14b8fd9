import type { PackStep } from '../api/types.js';
import { IDENTITY, multiply, type Quat, rotate } from '../math/quaternion.js';
import { add, pointAt, type Vec3, vec3 } from '../math/vector.js';
import { sidesAfter } from './frame.js';

/** Numbers in a pose: the position of the shape's centre, then its rotation. */
export const POSE_SIZE = 7;

/** Where the items are, in the solver's frame and units. They may overlap. */
export interface Layout {
	poses: Float64Array;
	/** 1 for each item that is in the container. */
	present: Uint8Array;
	/** The sides of the space open to items, which is centred on the origin. */
	extent: Vec3;
}

/** A layout that has passed the exact checks. Its extent is that of the items. */
export interface Packing extends Layout {
	/** The quarter turn to the scene's frame, after which the items rest under gravity. */
	toScene: Quat;
	volume: number;
	/** Of the items that are present. */
	value: number;
	/** In the solver's frame. Undefined if items may interlock. */
	loading: PackStep[] | undefined;
	/** The items that do not stand. */
	unstable: number[];
	/** The kilograms that bear on each item, if any has a weight. */
	loads?: number[];
	/** Whether its copies are in patterns. */
	isRegular?: boolean;
	/** What its task had done when it was proven, not counting statics. */
	verifyWork?: number;
}

export function emptyLayout(itemCount: number, extent: Vec3): Layout {
	const poses = new Float64Array(POSE_SIZE * itemCount).map((_, at) => Number(at % POSE_SIZE === POSE_SIZE - 1));
	return { poses, present: new Uint8Array(itemCount), extent };
}

export function nothingPacked(itemCount: number): Packing {
	return { ...emptyLayout(itemCount, [0, 0, 0]), toScene: IDENTITY, volume: 0, value: 0, loading: [], unstable: [] };
}

export const poseIn = ({ poses }: Layout, item: number): Float64Array =>
	poses.subarray(POSE_SIZE * item, POSE_SIZE * (item + 1));

/** Whatever poses the absent items were last tried in. */
export const isSameLayout = (a: Layout, b: Layout): boolean =>
	a.present.every(
		(isIn, item) =>
			isIn === b.present[item] && (!isIn || poseIn(a, item).every((entry, at) => entry === poseIn(b, item)[at])),
	);

export const rotationOf = (pose: ArrayLike<number>): Quat => [pose[3], pose[4], pose[5], pose[6]];

export const withoutItems = ({ poses, present, extent }: Layout, items: number[]): Layout => ({
	poses,
	present: present.map((isIn, item) => (items.includes(item) ? 0 : isIn)),
	extent,
});

/** The layout after a quarter turn about its middle. */
export function turnLayout(layout: Layout, turn: Quat): Layout {
	const turned = { ...emptyLayout(layout.present.length, sidesAfter(turn, layout.extent)), present: layout.present };
	for (const item of layout.present.keys()) {
		const pose = poseIn(layout, item);
		poseIn(turned, item).set([...rotate(turn, pointAt(pose, 0)), ...multiply(turn, rotationOf(pose))]);
	}
	return turned;
}

/** The layout with its items' centres and its extent stretched about its middle. */
export function scaleLayout({ poses, present, extent }: Layout, factors: Vec3): Layout {
	const stretched = poses.map((entry, at) => entry * (factors[at % POSE_SIZE] ?? 1));
	return { poses: stretched, present, extent: vec3((axis) => extent[axis] * factors[axis]) };
}

/** The layout in a container of another size, with the items as far above its floor as they were. */
export function withExtent(layout: Layout, extent: Vec3): Layout {
	const lift = (layout.extent[1] - extent[1]) / 2;
	return { ...layout, poses: layout.poses.map((entry, at) => (at % POSE_SIZE === 1 ? entry + lift : entry)), extent };
}

/** Copies the layout of a subproblem into that of the whole. `ids` has the whole's number for each of the part's items. */
export function embedLayout(whole: Layout, part: Layout, ids: readonly number[], shift: Vec3 = [0, 0, 0]): void {
	ids.forEach((item, k) => {
		if (!part.present[k]) return;
		const pose = poseIn(part, k);
		poseIn(whole, item).set([...add(pointAt(pose, 0), shift), ...rotationOf(pose)]);
		whole.present[item] = 1;
	});
}

export function renumberSteps(steps: readonly PackStep[], ids: readonly number[]): PackStep[] {
	return steps.map(({ items, direction, steps: inner, holdUntil }) => ({
		items: items.map((item) => ids[item]),
		direction,
		...(inner && { steps: renumberSteps(inner, ids) }),
		...(holdUntil !== undefined && { holdUntil }),
	}));
}

/** The layout of the subproblem with these items. */
export function partOfLayout(whole: Layout, ids: readonly number[]): Layout {
	const part = emptyLayout(ids.length, whole.extent);
	ids.forEach((item, k) => {
		poseIn(part, k).set(poseIn(whole, item));
		part.present[k] = whole.present[item];
	});
	return part;
}

/** The packing of a subproblem as one of the whole, which has `itemCount` items. */
export function embedPacking(part: Packing, ids: readonly number[], itemCount: number): Packing {
	const whole = emptyLayout(itemCount, part.extent);
	embedLayout(whole, part, ids);
	const loads = part.loads && Array<number>(itemCount).fill(0);
	if (loads) for (const [k, item] of ids.entries()) if (part.present[k]) loads[item] = part.loads?.[k] ?? 0;
	const unstable = part.unstable.map((k) => ids[k]);
	return { ...part, ...whole, unstable, loads, loading: part.loading && renumberSteps(part.loading, ids) };
}
