import type { Vec3 } from '../math/vector.js';
import type { Length, Weight } from './types.js';

/** A stock carton. Any number of each is at hand. */
export interface PackCarton {
	name: string;
	/** Inner width, height and depth: along x, y (up) and z. Also text: `'40x30x20cm'`. */
	size: readonly [Length, Length, Length] | string;
	/** The most that its contents may weigh. */
	maxWeight?: Weight;
	/** In any one currency. Give it for all cartons or for none, in which case the least volume wins. */
	cost?: number;
}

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
