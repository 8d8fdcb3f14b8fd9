import type { Vec3 } from '../../math/vector.js';

export interface Box {
	/** The box's sides along x, y and z in each orientation that it may take. All are above 0. */
	sizes: Vec3[];
	/** What placing it is worth, when not all boxes fit. */
	value: number;
}

export interface BoxJob {
	boxes: Box[];
	/** The container's sides, with `Infinity` for each that is free. */
	limits: Vec3;
	/** What a layout of this extent costs. It must not fall as a side grows. */
	cost: (extent: Vec3) => number;
	/** How long to search, in steps of about a millisecond. */
	work: number;
	/** Is called now and then, and may throw to end the search. */
	checkpoint?: () => void;
	seed: number;
	/** Whether a few layer fills will do. */
	isRough?: boolean;
}

export interface BoxPlacement {
	/** Index into the box's `sizes`. */
	choice: number;
	/** The box's low corner. */
	corner: Vec3;
}

/** One entry for each box, `undefined` if it is left out. */
export type Placements = (BoxPlacement | undefined)[];

export interface BoxLayout {
	placements: Placements;
	/** The boxes lie between 0 and this. */
	extent: Vec3;
	/** What finding it took. */
	work: number;
}
