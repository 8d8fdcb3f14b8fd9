import type { Vec3 } from '../math/vector.js';
import type { Length, Weight } from './types.js';

/** A kind of stock carton. */
export interface PackCarton {
	name: string;
	/** Inner width, height and depth: along x, y (up) and z. Also text: `'40x30x20cm'`. */
	size: readonly [Length, Length, Length] | string;
	/** The most that it may weigh when packed, with its `tare`. */
	maxWeight?: Weight;
	/** In any one currency. Give it for all cartons or for none. */
	cost?: number;
	/** Its own weight, with any filling. */
	tare?: Weight;
	/** For the dimensional weight. Without it, the inner size counts. */
	outerSize?: readonly [Length, Length, Length] | string;
	/** How many one call may use. Without it, any number. */
	stock?: number;
}

/** One step of a carrier's prices. */
export interface PackRate {
	/** The highest billed weight that it covers. */
	upTo: Weight;
	/** In the cartons' currency. */
	price: number;
}

/** What a shipper wants to know of a packed container. Weights are in kilograms. */
export interface ContainerFigures {
	/** The name of the stock carton. Only with `cartons`, as are `cost` and `maxWeight`. */
	carton?: string;
	cost?: number;
	maxWeight?: number;
	/** The sum of the items' weights. Absent unless every item inside has one. */
	weight?: number;
	tare?: number;
	outerSize?: Vec3;
	/** The larger of `weight` with `tare`, and the dimensional weight. Only with a tare, `rates` or `dimDivisor`. */
	billedWeight?: number;
	/** From `rates`. */
	postage?: number;
	/** `cost`, `parcelCost` and `postage` together. Absent if none is given, or if `rates` lack a `weight` to go by. */
	price?: number;
	/** The share of the volume that the items' solids take up, from 0 to 1. */
	fill: number;
	/** From the middle of the floor. Without a `weight`, all items count as equally dense. Absent if it is empty. */
	centerOfMass?: Vec3;
	/** The box round each of its `items`, in their order, from the middle of the floor. */
	bounds?: { min: Vec3; max: Vec3 }[];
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
