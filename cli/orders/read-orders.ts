import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { PackError } from '../../src/api/errors.js';
import { parseLength } from '../../src/api/lengths.js';
import { LIMITS } from '../../src/api/limits.js';
import { ROTATION_RULES } from '../../src/api/options.js';
import type { LengthUnit, RotationRule } from '../../src/api/types.js';
import { parseWeight } from '../../src/api/weights.js';
import { count, quote } from '../../transforms/wording.js';
import { isGlb } from '../glb.js';
import { isRemote, type Warn } from '../gltf-file.js';
import { encodingOf } from '../json-text.js';
import type { MergeSource } from '../merge/merge-files.js';
import type { ColumnRule } from '../tables/columns.js';
import { readTable } from '../tables/read-table.js';
import type { Row } from '../tables/row.js';
import { COUNT, WEIGHT } from '../tables/units.js';
import { lengthUnitOf } from './read-cartons.js';

/** So many of one product. */
export interface OrderLine extends MergeSource {
	/** The list, row and column that named the file, for messages. */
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

const COLUMNS: readonly ColumnRule[] = [
	{ name: 'file', aliases: ['file name', 'file path', 'path', 'model'], isRequired: true },
	{ name: 'quantity', aliases: ['qty', 'count'], measure: COUNT },
	{ name: 'name', aliases: ['product name', 'item name', 'product'] },
	{ name: 'weight', aliases: ['unit weight'], measure: WEIGHT },
	{ name: 'rotation' },
	{ name: 'unit', aliases: ['units'] },
	{ name: 'order', aliases: ['order id', 'order number', 'order no', 'order nr'] },
];

/** A `.json` file may be glTF too, which always has an `asset`. */
export async function isOrderList(path: string): Promise<boolean> {
	if (isRemote(path) || !/\.(csv|tsv|txt|json|xlsx?|ods)$/i.test(path)) return false;
	const bytes = await readFile(path).catch(() => undefined);
	if (!bytes) return true;
	return !isGlb(bytes) && !/"asset"\s*:\s*\{/.test(new TextDecoder(encodingOf(bytes)).decode(bytes));
}

/** The orders of a list, as they first appear in it. The rows of one need not be together. */
export async function readOrders(list: string, warn: Warn, sceneUnit: LengthUnit = 'm'): Promise<Order[]> {
	const table = await readTable(list, COLUMNS, warn);
	const orders = new Map<string | undefined, Order & { items: number }>();
	const isNamed = table.has('order') && table.rows.some((row) => row.text('order'));
	for (const row of table.rows) {
		const name = row.text('order')?.normalize('NFC');
		// The row could belong to any order, so none of them is known to be whole.
		if (isNamed && !name) row.refuse('order', 'the row belongs to no order. Fill the cell in every row');
		const order = orders.get(name) ?? { name, lines: [], items: 0 };
		orders.set(name, order);
		try {
			const line = lineOf(row, list, sceneUnit);
			order.items += line.quantity;
			if (order.items > LIMITS.items) {
				const place = row.placeOf(table.has('quantity') ? 'quantity' : 'file');
				throw new PackError('LIMIT_EXCEEDED', `${place}: the order has more than ${count(LIMITS.items, 'item')}.`);
			}
			if (line.quantity) order.lines.push(line);
		} catch (error) {
			if (!(error instanceof PackError)) throw error;
			order.error ??= error;
		}
	}
	return [...orders.values()].map(({ name, lines, error }) => ({
		name,
		lines,
		error: error ?? (lines.length ? undefined : new PackError('NOTHING_TO_PACK', `${list}: Every quantity is 0.`)),
	}));
}

function lineOf(row: Row, list: string, sceneUnit: LengthUnit): OrderLine {
	row.checkWidth();
	const file = row.text('file') ?? row.refuse('file', 'the row names no file');
	const path = file.replaceAll('\\', '/');
	const quantity = row.amount('quantity')?.value ?? 1;
	if (!Number.isInteger(quantity)) row.refuse('quantity', `${quantity} is not a whole number`);
	const weight = row.amount('weight');
	return {
		path: isRemote(path) || isAbsolute(path) ? path : join(dirname(list), path),
		place: row.placeOf('file'),
		quantity,
		name: row.text('name'),
		weight: weight && parseWeight(`${weight.value}${weight.unit ?? ''}`),
		rotation: rotationOf(row),
		scale: parseLength(`1${lengthUnitOf(row) ?? sceneUnit}`, sceneUnit),
	};
}

function rotationOf(row: Row): RotationRule | undefined {
	const text = row.text('rotation');
	if (text === undefined) return undefined;
	const word = text.toLowerCase().replace(/^this\W*(side|way)\W*up$/, 'upright');
	return (
		ROTATION_RULES.find((rule) => rule === word) ??
		row.refuse('rotation', `${quote(text)} is not one of ${ROTATION_RULES.join(', ')}`)
	);
}
