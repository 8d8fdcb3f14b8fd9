import { join, relative } from 'node:path';
import { expect } from 'vitest';
import { readShopLists } from '../../cli/orders/shop-lists.js';
import { resolveCartons } from '../../src/api/check-cartons.js';
import { folderWith } from '../transforms/routes.js';

/** Reads `list.csv` with the other files, of which those named `catalog…` are catalogs. Any warning fails the test. */
export async function readLists(files, options = {}) {
	const folder = folderWith(files);
	const at = (name) => (name in files ? join(folder, name) : undefined);
	const notes = [];
	const lists = await readShopLists(
		at('list.csv'),
		{
			catalog: Object.keys(files)
				.filter((name) => name.startsWith('catalog'))
				.map(at),
			cartons: at('c.csv'),
			rates: at('rates.csv'),
			onWarning: (message) => expect.unreachable(message),
			onNote: (message) => notes.push(message.slice(folder.length + 1)),
			...options,
		},
		undefined,
	);
	const plain = ({ path, place, ...line }) => ({ file: path && relative(folder, path).replaceAll('\\', '/'), ...line });
	return { ...lists, notes, orders: lists.orders.map((order) => ({ ...order, lines: order.lines.map(plain) })) };
}

export async function linesOf(content, options?) {
	const [{ lines, error }] = (await readLists({ 'list.csv': content }, options)).orders;
	if (error) throw error;
	return lines;
}

export async function cartonsOf(content, options?) {
	const { cartons } = await readLists({ 'list.csv': 'file\na', 'c.csv': content }, options);
	return resolveCartons(cartons, 'm', 0, 'cartons');
}
