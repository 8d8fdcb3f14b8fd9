import type { PackCarton } from '../../src/api/carton-types.js';
import { readCartonList } from './read-cartons.js';

export type { OrderOptions } from './order-job.js';
export type { OrderOutcome } from './outcome.js';
export { packOrder } from './pack-order.js';
export { type BatchOptions, packOrders } from './pack-orders.js';

/** Reads a list of cartons, in CSV or JSON, for the `cartons` option. */
export function readCartons(path: string, onWarning: (message: string) => void = console.warn): Promise<PackCarton[]> {
	return readCartonList(path, false, onWarning);
}
