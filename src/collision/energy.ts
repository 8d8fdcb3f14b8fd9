import type { Vec3 } from '../math/vector.js';

/**
 * What is minimised: the squared depths of all overlaps, between items and with the walls, and optionally a pressure
 * and a gravity. Lengths are in typical item radii.
 */
export interface Energy {
	/** Surface samples in distance fields, on the shapes' proxies; or contacts between their exact triangles. */
	model: 'fields' | 'contacts';
	/** Items repel from this far beyond the clearance, and walls from half as far. */
	gap: number;
	wallStiffness: number;
	/** How far a pair may move before its cached samples are gathered again. */
	cacheReach: number;
	/** Energy for each unit of the container's volume. Without it the open sides are held, and at 0 they give way. */
	pressure?: number;
	/** How far an item may move in one relaxation before it is pulled back. */
	trustRadius?: number;
	/** The force on an item for each unit of its radius. It acts only with a `trustRadius`. */
	gravity?: Vec3;
	/** The energy of a typical item for each unit of its height over the floor, with y up. */
	weight?: number;
	/**
	 * If given, the upper item of each pair is also repelled all along its way straight up, from this much farther
	 * than the gap. So items keep out from under each other's overhangs.
	 */
	draft?: number;
}

/** For questions about the exact triangles that need no forces. */
export const EXACT: Energy = { model: 'contacts', gap: 0, wallStiffness: 0, cacheReach: 0 };

/**
 * Parts thinner than `thickDepth` get a skin up to `leastDepth`, and reaching their core costs as much as `fullDepth`,
 * or samples would pass through them. Under `contacts` only pairs that have no contacts yet go by their fields.
 */
export const THIN_PARTS = {
	fields: { leastDepth: 0.035, fullDepth: 0.2, thickDepth: 0.09 },
	contacts: { leastDepth: 0.02, fullDepth: 0, thickDepth: 0.02 },
};
