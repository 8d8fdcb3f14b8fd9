import { resolveOptions } from '../../src/api/options.js';
import type { PackOptions } from '../../transforms/options.js';
import { flagOf } from '../command-line.js';
import type { Warn } from '../gltf-file.js';
import type { MergeSource } from '../merge/merge-files.js';
import type { PackJob } from '../pack-files.js';
import type { Order } from './read-orders.js';
import { type ListOptions, readShopLists } from './shop-lists.js';

export interface OrderOptions extends Omit<PackOptions, keyof ListOptions>, ListOptions {
	/** Report files to write. In a batch, `plan.html` gives `ORDER.plan.html` for each order. */
	reports?: readonly string[];
	/** Allows models at http and https URLs. */
	allowNet?: boolean;
}

/** An order list and its cartons, once read, with what all its orders have in common. */
export interface OrderList extends Pick<PackJob, 'reports' | 'allowNet' | 'options' | 'listUnits'> {
	orders: Order[];
	/** The paths of the lists themselves. */
	lists: string[];
	warn: Warn;
}

/** Without a `list`, it reads only those that the options name. */
export async function readOrderList(list: string | undefined, given: OrderOptions): Promise<OrderList> {
	const { catalog: _, columns: __, onNote: ___, onWarning: warn = console.warn, ...rest } = given;
	const { reports = [], allowNet = false, ...options } = rest;
	// Refuses an unknown unit.
	resolveOptions({ unit: options.unit }, flagOf);
	const { orders, cartons, rates, paths, listUnits } = await readShopLists(list, given, options.unit);
	return { orders, lists: paths, reports, allowNet, options: { ...options, cartons, rates }, listUnits, warn };
}

/** Throws the order's own fault, if its rows have one. */
export function jobOf(
	{ lists, reports, allowNet, options, listUnits }: OrderList,
	order: Order,
	output: string,
): PackJob {
	if (order.error) throw order.error;
	const inputs = order.lines.flatMap(({ quantity, ...source }) => new Array<MergeSource>(quantity).fill(source));
	const keep = [...lists, ...order.lines.flatMap(({ path }) => path ?? [])];
	return { inputs, output, reports, allowNet, options, keep, listUnits, order: order.name };
}
