import { PackError } from '../../src/api/errors.js';
import type { PackReport } from '../../transforms/report.js';
import { count } from '../../transforms/wording.js';
import { packFiles } from '../pack-files.js';
import { jobOf, type OrderOptions, readOrderList } from './order-job.js';

/**
 * Packs the products of an order list, in CSV, JSON or .xlsx, and writes them to a `.glb` or `.gltf` file.
 *
 * @example
 * ```ts
 * const report = await packOrder('order.csv', 'order.glb', { cartons: 'cartons.csv', clearance: '5mm' });
 * ```
 */
export function packOrder(list: string, output: string, options: OrderOptions = {}): Promise<PackReport> {
	return packOrderSince(performance.now(), list, output, options);
}

/** `startedAt` is when the time limit began to run, by `performance.now()`. */
export async function packOrderSince(
	startedAt: number,
	path: string,
	output: string,
	options: OrderOptions,
): Promise<PackReport> {
	const list = await readOrderList(path, options);
	if (list.orders.length > 1) {
		const problem = `${path} holds ${count(list.orders.length, 'order')}, so the output must be a folder.`;
		throw new PackError('INVALID_OPTION', problem);
	}
	return packFiles({ ...jobOf(list, list.orders[0], output), startedAt }, list.warn);
}
