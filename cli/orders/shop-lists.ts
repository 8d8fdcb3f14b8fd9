// Reads the lists that one command names.
import type { PackCarton, PackRate } from '../../src/api/carton-types.js';
import { PackError } from '../../src/api/errors.js';
import type { LengthUnit } from '../../src/api/types.js';
import type { ListUnits } from '../../transforms/report.js';
import { ColumnChoices, type ColumnNames } from '../tables/column-choices.js';
import type { ListKind } from '../tables/columns.js';
import { type Reading, readTable, type Table } from '../tables/read-table.js';
import { LENGTH, type Measure, MONEY, WEIGHT } from '../tables/units.js';
import { Catalog } from './catalog.js';
import { CARTONS, LIST_KINDS, ORDERS, RATES } from './list-columns.js';
import { cartonsOf } from './read-cartons.js';
import { type Order, ordersOf } from './read-orders.js';
import { ratesOf } from './read-rates.js';

export interface ListOptions {
	/** The stock cartons, or the path of their list. */
	cartons?: readonly PackCarton[] | string;
	/** The carrier's prices, or the path of their list. */
	rates?: readonly PackRate[] | string;
	/** The path of a list of products by SKU. Of several, each adds to those before it. */
	catalog?: string | readonly string[];
	/** Headers for the columns that are not recognised, as in `{ quantity: 'Menge', 'cartons.name': 'Code' }`. */
	columns?: ColumnNames;
	/** Gets each warning. Without it, they go to `console.warn`. */
	onWarning?: (message: string) => void;
	/** Gets a line on each list: which columns were used for what, which were ignored, and which rows were skipped. */
	onNote?: (message: string) => void;
}

export interface ShopLists {
	orders: Order[];
	cartons: readonly PackCarton[] | undefined;
	rates: readonly PackRate[] | undefined;
	/** Of the files that were read, with any order list first. */
	paths: string[];
	listUnits: ListUnits | undefined;
}

/** `unit` is the scene's, if the user named it. */
export async function readShopLists(
	orderList: string | undefined,
	{ cartons, rates, catalog = [], columns, onWarning: warn = console.warn, onNote: note = () => {} }: ListOptions,
	unit: LengthUnit | undefined,
): Promise<ShopLists> {
	const reading: Reading = { warn, note, choices: new ColumnChoices(columns, LIST_KINDS) };
	const catalogs = [catalog].flat();
	if (!catalogs.every((path) => typeof path === 'string') || (catalogs.length && orderList === undefined)) {
		throw new PackError('INVALID_OPTION', '--catalog takes the path of a list, and needs an order list as the input.');
	}
	const tableAt = async (path: unknown, kind: ListKind): Promise<Table | undefined> =>
		typeof path === 'string' ? readTable(path, kind, reading) : undefined;
	const orderTable = await tableAt(orderList, ORDERS);
	const products = await Catalog.read(catalogs, unit, reading);
	const [cartonTable, rateTable] = [await tableAt(cartons, CARTONS), await tableAt(rates, RATES)];
	reading.choices.checkAllUsed();

	const lists = {
		orders: orderTable ? ordersOf(orderTable, products, unit, reading) : [],
		cartons: cartonTable ? cartonsOf(cartonTable, orderTable && (unit ?? 'm')) : (cartons as PackCarton[] | undefined),
		rates: rateTable ? ratesOf(rateTable) : (rates as PackRate[] | undefined),
	};
	const [cartonMoney, rateMoney] = [cartonTable, rateTable].map((table) => table?.units.get(MONEY));
	if (cartonMoney && rateMoney && cartonMoney !== rateMoney) {
		warn(`The cartons' costs are in ${cartonMoney} and the rates in ${rateMoney}, but they are added as they are.`);
	}
	const tables = [orderTable, ...products.tables, cartonTable, rateTable].filter((table) => table !== undefined);
	const first = (measure: Measure, from: (Table | undefined)[] = tables): string | undefined =>
		from.map((table) => table?.units.get(measure)).find(Boolean);
	// A plan gives the sizes of cartons, and the weights of products.
	const units = Object.entries({
		length: first(LENGTH, [cartonTable, ...tables]),
		weight: first(WEIGHT),
		currency: first(MONEY),
	}).filter(([, symbol]) => symbol);
	return {
		...lists,
		paths: tables.map(({ path }) => path),
		listUnits: units.length ? Object.fromEntries(units) : undefined,
	};
}
