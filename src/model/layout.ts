import type { PackStep } from '../api/types.js';
import type { Quat } from '../math/quaternion.js';
import type { Vec3 } from '../math/vector.js';
import type { Problem } from './problem.js';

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
	/** The worth of the items that are present. */
	value: number;
	/** In the solver's frame. Undefined if items may interlock. */
	loading: PackStep[] | undefined;
}

export function emptyLayout(itemCount: number, extent: Vec3): Layout {
	const poses = new Float64Array(POSE_SIZE * itemCount).map((_, at) => Number(at % POSE_SIZE === POSE_SIZE - 1));
	return { poses, present: new Uint8Array(itemCount), extent };
}

export function worthOf({ items }: Problem, { present }: Pick<Layout, 'present'>): number {
	return items.reduce((sum, { value }, item) => sum + present[item] * value, 0);
}

/** More of the items' worth comes first, then a smaller container. */
export function isBetter(packing: Packing, than: Packing | undefined): boolean {
	if (!than) return true;
	if (packing.value !== than.value) return packing.value > than.value;
	if (packing.volume !== than.volume) return packing.volume < than.volume;
	// Any fixed rule will do for a tie, as long as it ignores which arrived first.
	const differs = packing.poses.findIndex((entry, at) => entry !== than.poses[at]);
	return differs >= 0 && packing.poses[differs] < than.poses[differs];
}

export const isDenser = (packing: Packing, than: Packing | undefined): boolean =>
	!than || packing.value * than.volume > than.value * packing.volume;
