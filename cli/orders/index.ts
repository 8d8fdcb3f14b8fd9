import type { PackCarton, PackRate } from '../../src/api/carton-types.js';
import { parseContainer } from '../../src/api/lengths.js';
import { resolveOptions } from '../../src/api/options.js';
import type { LengthUnit } from '../../src/api/types.js';
import type { Vec3 } from '../../src/math/vector.js';
import { readShopLists } from './shop-lists.js';

export { type QueueWorker, type QueueWorkerOptions, startWorker } from '../queue/worker.js';
export type { OrderOptions } from './order-job.js';
export type { OrderOutcome } from './outcome.js';
export { packOrder } from './pack-order.js';
export { type BatchOptions, packOrders } from './pack-orders.js';

/** Reads a list of cartons, in CSV, JSON or .xlsx, for the `cartons` option. Sizes are numbers, for a scene in `unit`. */
export async function readCartons(
	path: string,
	onWarning: (message: string) => void = console.warn,
	unit: LengthUnit = 'm',
): Promise<PackCarton[]> {
	// Refuses an unknown unit.
	resolveOptions({ unit });
	const { cartons = [] } = await readShopLists(undefined, { cartons: path, onWarning }, unit);
	return cartons.map((carton) => ({
		...carton,
		size: parseContainer(carton.size, unit) as Vec3,
		...(carton.outerSize && { outerSize: parseContainer(carton.outerSize, unit) as Vec3 }),
	}));
}

/** Reads a carrier's prices by weight, for the `rates` option. `columns` may pick a zone: `{ price: 'Zone 5' }`. */
export async function readRates(path: string, columns?: Readonly<Record<string, string>>): Promise<PackRate[]> {
	const { rates = [] } = await readShopLists(undefined, { rates: path, columns }, undefined);
	return [...rates];
}
