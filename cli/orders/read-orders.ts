import { readFile } from 'node:fs/promises';
import { PackError } from '../../src/api/errors.js';
import { LIMITS } from '../../src/api/limits.js';
import type { LengthUnit } from '../../src/api/types.js';
import { count, listSome, quote } from '../../transforms/wording.js';
import { isGlb } from '../glb.js';
import { isRemote } from '../gltf-file.js';
import { encodingOf } from '../json-text.js';
import type { MergeSource } from '../merge/merge-files.js';
import type { Reading, Table } from '../tables/read-table.js';
import type { Row } from '../tables/row.js';
import type { Catalog } from './catalog.js';
import { cancelsOrder, needsNoShipping } from './needs-shipping.js';
import { ProductReader, skuOf } from './read-product.js';

/** So many of one product. */
export interface OrderLine extends MergeSource {
	/** The list, row and column that named the product, for messages. */
	place: string;
	quantity: number;
	/** Scene units in one of the model's units. */
	scale: number;
}

export interface Order {
	/** Undefined if the list has no `order` column. */
	name: string | undefined;
	lines: OrderLine[];
	/** The first fault in its rows. It does not concern the other orders. */
	error?: PackError;
}

/** A `.json` file may be glTF too, which always has an `asset`. */
export async function isOrderList(path: string): Promise<boolean> {
	if (isRemote(path) || !/\.(csv|tsv|txt|json|xls[xm]?|ods)$/i.test(path)) return false;
	const bytes = await readFile(path).catch(() => undefined);
	if (!bytes) return true;
	return !isGlb(bytes) && !/"asset"\s*:\s*\{/.test(new TextDecoder(encodingOf(bytes)).decode(bytes));
}

/**
 * The orders of a list, as they first appear in it, without those that have nothing to ship. The rows of one need not
 * be together. `unit` is the scene's, if the user named it.
 */
export function ordersOf(table: Table, catalog: Catalog, unit: LengthUnit | undefined, { note }: Reading): Order[] {
	const { path } = table;
	if (!catalog.tables.length && !['file', 'width', 'dimensions', 'diameter'].some(table.has)) {
		throw new PackError('INVALID_INPUT', `${path}: It has SKUs, but no files or sizes. List those in a --catalog.`);
	}
	const groups = rowsByOrder(table);
	const reader = new ProductReader(table, unit, false);
	const hasNames = !namesCustomers([...groups.values()]);
	if (!hasNames) note(`${path}: The names go with the orders and not with the products, so they are left out.`);
	const [orders, idle]: Order[][] = [[], []];
	let skipped = 0;
	for (const [name, rows] of groups) {
		const order: Order = { name, lines: [] };
		try {
			for (const row of rows) row.checkWidth();
			let items = 0;
			for (const row of rows.some(cancelsOrder) ? [] : rows) {
				const line = lineOf(hasNames ? row : row.without('name'), reader, catalog);
				items += line?.quantity ?? 0;
				if (items > LIMITS.items) {
					const problem = `the order has more than ${count(LIMITS.items, 'item')}`;
					throw new PackError('LIMIT_EXCEEDED', `${row.placeOf('quantity')}: ${problem}.`);
				}
				if (line) order.lines.push(line);
			}
			skipped += rows.length - order.lines.length;
		} catch (error) {
			if (!(error instanceof PackError)) throw error;
			order.error = error;
			// No output may replace the models of its other rows either.
			order.lines = rows.flatMap((row) => attempt(() => lineOf(row, reader, catalog)) ?? []);
		}
		(order.error || order.lines.length ? orders : idle).push(order);
	}
	if (!orders.length) throw new PackError('NOTHING_TO_PACK', `${path}: Every quantity is 0, or needs no shipping.`);
	const gone = idle.length ? ` Nothing is left of ${listSome(idle.map(({ name = '' }) => quote(name)))}.` : '';
	if (skipped) note(`${path}: Skipped ${count(skipped, 'row')} with nothing to ship.${gone}`);
	return orders;
}

function attempt<T>(work: () => T): T | undefined {
	try {
		return work();
	} catch {
		return undefined;
	}
}

function rowsByOrder({ rows }: Table): Map<string | undefined, Row[]> {
	const groups = new Map<string | undefined, Row[]>();
	const isNamed = rows.some((row) => row.has('order'));
	for (const row of rows) {
		const name = row.text('order')?.normalize('NFC');
		// The row could belong to any order, so none of them is known to be whole.
		if (isNamed && !name) row.refuse('order', 'the row belongs to no order. Fill the cell in every row');
		if (!groups.get(name)?.push(row)) groups.set(name, [row]);
	}
	return groups;
}

/** A plain `Name` is the customer's if each order has only one, and either SKUs share it or one SKU has several. */
function namesCustomers(orders: Row[][]): boolean {
	const column = orders[0][0].column('name');
	if (column?.isChosen || column?.header.toLowerCase() !== 'name' || !orders[0][0].has('order')) return false;
	const names = new Map<string, string>();
	let isMismatched = false;
	for (const rows of orders) {
		const [name, other] = new Set(rows.flatMap((row) => attempt(() => row.text('name')) ?? []));
		if (other) return false;
		const skus = new Set(name ? rows.flatMap((row) => attempt(() => skuOf(row)) ?? []) : []);
		for (const sku of skus) {
			isMismatched ||= skus.size > 1 || (names.get(sku) ?? name) !== name;
			names.set(sku, name);
		}
	}
	return isMismatched;
}

/** Undefined if the row has nothing to ship. */
function lineOf(row: Row, reader: ProductReader, catalog: Catalog): OrderLine | undefined {
	if (needsNoShipping(row)) return undefined;
	const quantity = row.amount('quantity')?.value ?? 1;
	if (!Number.isInteger(quantity)) row.refuse('quantity', `${quantity} is not a whole number`);
	if (!quantity) return undefined;
	const sku = skuOf(row);
	const listed = sku === undefined ? undefined : catalog.find(sku);
	if (listed?.needsShipping === false) return undefined;
	const { model, standIn, name, weight, rotation, up, maxLoad, shipsAlone } = reader.read(row, listed);
	if (!model && !standIn) {
		if (sku) row.refuse('sku', catalog.explain(sku));
		row.refuse(
			row.column('sku') ? 'sku' : 'file',
			`the row names no ${row.column('sku') ? 'SKU' : 'file'}, and has no sizes`,
		);
	}
	const { path, place = row.placeOf('sku'), scale = 1 } = model ?? {};
	// Batch folders hold checksums of these, in this order.
	return {
		path,
		place,
		quantity,
		name,
		weight,
		rotation,
		scale,
		standIn: model ? undefined : standIn,
		sku,
		up,
		maxLoad,
		shipsAlone,
	};
}
