import type { PackCarton } from '../../src/api/carton-types.js';
import { resolveOptions } from '../../src/api/options.js';
import type { PackOptions } from '../../transforms/options.js';
import { flagOf } from '../command-line.js';
import type { Warn } from '../gltf-file.js';
import type { MergeSource } from '../merge/merge-files.js';
import type { PackJob } from '../pack-files.js';
import { readCartonList } from './read-cartons.js';
import { type Order, readOrders } from './read-orders.js';

export interface OrderOptions extends Omit<PackOptions, 'cartons'> {
	/** The stock cartons, or the path of their list. */
	cartons?: readonly PackCarton[] | string;
	/** Report files to write. In a batch, `plan.html` gives `ORDER.plan.html` for each order. */
	reports?: readonly string[];
	/** Allows models at http and https URLs. */
	allowNet?: boolean;
	/** Gets each warning. Without it, they go to `console.warn`. */
	onWarning?: (message: string) => void;
}

/** An order list and its cartons, once read, with what all its orders have in common. */
export interface OrderList extends Pick<PackJob, 'reports' | 'allowNet' | 'options' | 'listUnits'> {
	orders: Order[];
	/** The paths of the lists themselves. */
	lists: string[];
	warn: Warn;
}

export async function readOrderList(list: string, given: OrderOptions): Promise<OrderList> {
	const { cartons, reports = [], allowNet = false, onWarning: warn = console.warn, ...options } = given;
	const { unit } = resolveOptions({ unit: options.unit }, flagOf);
	const orders = await readOrders(list, warn, unit);
	const isPath = typeof cartons === 'string';
	const stock = isPath ? await readCartonList(cartons, unit, warn) : cartons;
	return {
		orders,
		lists: isPath ? [list, cartons] : [list],
		reports,
		allowNet,
		options: { ...options, cartons: stock },
		warn,
	};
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
