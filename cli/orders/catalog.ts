// Products by SKU.
import { PackError } from '../../src/api/errors.js';
import type { LengthUnit } from '../../src/api/types.js';
import { quote } from '../../transforms/wording.js';
import type { Warn } from '../gltf-file.js';
import { type Reading, readTable, type Table } from '../tables/read-table.js';
import type { Row } from '../tables/row.js';
import { CATALOG } from './list-columns.js';
import { type Product, ProductReader, skuOf } from './read-product.js';

export type CatalogProduct = Product & { needsShipping?: boolean };

/** Equal for SKUs that a spreadsheet or a typist would confuse. */
const folded = (sku: string): string => sku.toLowerCase().replace(/^0+|\s/g, '');

/** A row is read when an order first names it, so a fault in it fails only the orders that do. */
export class Catalog {
	private readonly lists: { reader: ProductReader; rows: Map<string, Row[]>; spellings: Map<string, string> }[];
	private readonly products = new Map<string, CatalogProduct | PackError>();

	/** Later lists add to earlier ones, and win over them. */
	constructor(
		readonly tables: readonly Table[],
		unit: LengthUnit | undefined,
		private readonly warn: Warn,
	) {
		this.lists = tables.map((table) => {
			const rows = rowsBySku(table);
			const spellings = new Map([...rows.keys()].map((sku) => [folded(sku), sku]));
			return { reader: new ProductReader(table, unit, true), rows, spellings };
		});
	}

	static async read(paths: readonly string[], unit: LengthUnit | undefined, reading: Reading): Promise<Catalog> {
		const tables: Table[] = [];
		for (const path of paths) tables.push(await readTable(path, CATALOG, reading));
		return new Catalog(tables, unit, reading.warn);
	}

	/** Throws the fault of its rows, if they have one. */
	find(sku: string): CatalogProduct | undefined {
		if (!this.lists.some(({ rows }) => rows.has(sku))) return undefined;
		try {
			if (!this.products.has(sku)) this.products.set(sku, this.readProduct(sku));
		} catch (error) {
			if (!(error instanceof PackError)) throw error;
			this.products.set(sku, error);
		}
		const product = this.products.get(sku);
		if (product instanceof PackError) throw product;
		return product;
	}

	/** Why a row with this SKU, and no file or sizes of its own, cannot be packed. */
	explain(sku: string): string {
		const names = this.tables.map(({ path }) => path).join(' or ');
		if (!names) return `SKU ${quote(sku)} has no file and no sizes. Give them here, or in a --catalog`;
		const listing = this.tables.filter((_, k) => this.lists[k].rows.has(sku)).map(({ path }) => path);
		const advice = 'Give them there, or in another --catalog';
		if (listing.length) return `SKU ${quote(sku)} has no file and no sizes in ${listing.join(' or ')}. ${advice}`;
		const similar = this.lists.map(({ spellings }) => spellings.get(folded(sku))).find(Boolean);
		return `SKU ${quote(sku)} is not in ${names}${similar ? `, which has ${quote(similar)}. SKUs must match exactly` : ''}`;
	}

	private readProduct(sku: string): CatalogProduct {
		let product: CatalogProduct = {};
		for (const { reader, rows, spellings } of this.lists) {
			const own = rows.get(sku) ?? [];
			const similar = own.length ? undefined : spellings.get(folded(sku));
			if (similar && !this.lists.some((list) => list.rows.has(sku) && list.rows.has(similar))) {
				const place = rows.get(similar)?.[0].placeOf('sku');
				this.warn(`${place}: ${quote(similar)} is not used for SKU ${quote(sku)}. SKUs must match exactly.`);
			}
			const readings = own.map((row): CatalogProduct => {
				row.checkWidth();
				const isVirtual = /\bvirtual$/.test(row.text('type') ?? '');
				const needsShipping = isVirtual ? false : (row.flag('requires_shipping') ?? product.needsShipping);
				return { ...reader.read(row, product), needsShipping };
			});
			const facts = readings.map(({ name: _, model, ...rest }) => JSON.stringify([model?.path, model?.scale, rest]));
			const twin = own[facts.findIndex((each) => each !== facts[0])];
			twin?.refuse('sku', `${quote(sku)} is in row ${own[0].number} too, with other values`);
			product = readings[0] ?? product;
		}
		return product;
	}
}

/** A variant takes what it leaves blank from its product: WooCommerce's `Parent`, or Shopify's first row of a `Handle`. */
function rowsBySku({ rows }: Table): Map<string, Row[]> {
	const parents = new Map<string | undefined, Row>();
	for (const row of rows.toReversed()) {
		for (const key of [skuOf(row), row.has('id') && `id:${row.text('id')}`, handleOf(row)])
			if (key) parents.set(key, row);
	}
	const bySku = new Map<string, Row[]>();
	for (const row of rows) {
		const [sku, parent] = [skuOf(row), parents.get(skuOf(row, 'parent') ?? handleOf(row))];
		if (sku) bySku.set(sku, [...(bySku.get(sku) ?? []), parent ? row.inheriting(parent) : row]);
	}
	return bySku;
}

const handleOf = (row: Row): string | undefined => row.text('handle') && `handle:${row.text('handle')}`;
