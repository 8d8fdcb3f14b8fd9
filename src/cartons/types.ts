import type { Vec3 } from '../math/vector.js';

/** What a shipper wants to know of a packed container. Weights are in kilograms. */
export interface ContainerFigures {
	/** The name of the stock carton. Only with `cartons`, as are `cost` and `maxWeight`. */
	carton?: string;
	cost?: number;
	maxWeight?: number;
	/** The sum of the items' weights. Absent unless every item inside has one. */
	weight?: number;
	/** The share of the volume that the items' solids take up, from 0 to 1. */
	fill: number;
	/** From the middle of the floor. Without a `weight`, all items count as equally dense. Absent if it is empty. */
	centerOfMass?: Vec3;
}

/** The best packing that was known at one moment. */
export interface HistoryPoint {
	/** Since packing began. */
	seconds: number;
	/** Of all its containers. */
	volume: number;
	/** How many items it holds. */
	placed: number;
}
