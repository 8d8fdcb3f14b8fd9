// What stays put, as the engine sees it. Lengths are in typical item radii, in a frame with y up.
import type { Bounds } from '../geometry/bounds.js';
import type { Vec3 } from '../math/vector.js';
import type { ExactMesh } from '../shapes/types.js';
import type { Grid } from './grid.js';

/** Signed distances, negative where no item may be. */
export interface PlacedField extends Grid {
	values: Int16Array;
}

/** The shape of a static body. Without a field, only the exact stages see it. */
export interface StaticShape {
	mesh: ExactMesh;
	field?: PlacedField;
	/** Half the thickness of its thinner parts. */
	depth: number;
	/** Points on its edges and thin parts, which could pass between an item's own samples. */
	sampleTree?: Float32Array;
}

/** The main way into a vessel. */
export interface Opening {
	/** Outward: up, or one of the four level directions. */
	direction: Vec3;
	/** The middle of the mouth. */
	mouth: Vec3;
	/** Above this height a side is open, and an item that tips over may fall out. */
	spillsFrom: number;
}

/** One connected part of what a vessel holds, or the inside of a volume. */
export interface Compartment {
	/** Holds it with some room to spare, but for a vessel's open sides. */
	bounds: Bounds;
	/** As near to its extremes as the grid tells. */
	tightBounds: Bounds;
	volume: number;
	/** The vessel's or the volume's triangles, and the field of the compartment. */
	walls: StaticShape;
	/** A vessel's convex hull, cut off at the rim. It closes the openings, and bears nothing. */
	membrane?: StaticShape;
	opening?: Opening;
}
