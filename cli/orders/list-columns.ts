// The columns of each kind of list, with the headers of shops' exports. docs/lists.md names their sources.
import type { ColumnRule, ListKind } from '../tables/columns.js';
import { sizeRules } from '../tables/sizes.js';
import { COUNT, LENGTH, MONEY, WEIGHT } from '../tables/units.js';

const list = (text: string): string[] => text.trim().split(/\s*,\s*/);

const UNITS: ColumnRule[] = [
	{ name: 'unit', vague: { headers: ['units'], pattern: /^\D/ } },
	{
		name: 'length_unit',
		aliases: list('length units, size unit, dimension unit, dimension units, dimensions unit, unit of dimension'),
	},
	{ name: 'weight_unit', aliases: list('weight units, unit of weight, variant weight unit, weight unit for display') },
];

const SKU: ColumnRule = {
	name: 'sku',
	aliases: list(`lineitem sku, item sku, variant sku, seller sku, product sku, msku, product code, item code,
		article number, part number`),
};
const PRODUCT_NAMES = list('lineitem name, product name, item name, product, product title, item title');

/** `unit` is the one that bare sizes are known to be in. */
const productRules = (unit?: string): ColumnRule[] => [
	{
		name: 'file',
		aliases: list('model file, 3d model, glb, gltf'),
		vague: { headers: list('file name, file path, path, model'), pattern: /\.gl(b|tf)\b|[/\\:]/i },
	},
	{ name: 'model_unit' },
	...sizeRules('', ['', 'item', 'product', 'package', 'item package'], {
		length: ['longest side'],
		width: ['median side'],
		height: ['shortest side'],
	}).map((rule) => ({ ...rule, preferred: [...(unit ? [`${rule.name} (${unit})`] : []), ...(rule.preferred ?? [])] })),
	{ name: 'diameter', aliases: ['dia'], measure: LENGTH },
	{
		name: 'weight',
		aliases: list(`unit weight, item weight, product weight, item package weight, weight value, variant weight,
			variant grams (g), grams (g), lineitem grams (g), shipping weight, gross weight`),
		measure: WEIGHT,
		like: /^(?!.*\b(order|total|unit of|line)\b).*(weight|gewicht|poids|peso\b|\bmass\b|\bwt\b)(?! unit)/,
	},
	...UNITS,
	{ name: 'rotation', like: /rotat|orientation/ },
	{
		name: 'up',
		aliases: list('this side up, this way up, keep upright, upright'),
		like: /\b(upright|(side|way) up)\b/,
	},
	{ name: 'fragile', aliases: ['is fragile'], like: /fragile|breakable|zerbrechlich/ },
	{ name: 'stackable', aliases: ['is stackable'], like: /\bstack/ },
	{ name: 'max_load', aliases: list('most load, maximum load, load limit, max stack weight'), measure: WEIGHT },
	{
		name: 'ships_alone',
		aliases: list('ship alone, ships separately, ship separately'),
		like: /\b(alone|separately)\b/,
	},
	{ name: 'requires_shipping', aliases: list('lineitem requires shipping, variant requires shipping, needs shipping') },
];

/** Where a list says who the customer is, a plain `Name` may well be theirs. */
const CUSTOMER = /email|phone|address|street|postcode|postalcode|zip$|^city$|firstname|lastname|surname/;

export const ORDERS: ListKind = {
	name: 'orders',
	sheet: /order/i,
	needs: ['file', 'sku', 'width', 'dimensions', 'diameter'],
	rules: (has) => [
		{
			name: 'order',
			aliases: [
				...list('order id, order number, order no, order nr, amazon order id, order name, order ref, order reference'),
				// Shopify's number of an order.
				...(has(/^lineitem/) ? ['name'] : []),
			],
			like: /^(?!.*\b(dated?|time|status|total|amount|notes?|weight|sort|line|item|qty|quantity)\b).*(\border\b|bestell|auftrag|commande|pedido|invoice|shipment|^po\b|^ref(erence)?$)/,
			mustNotMiss: (cells) => cells.length > 1,
		},
		{
			name: 'quantity',
			preferred: ['quantity to ship', 'quantity refund'],
			aliases: list(`qty, count, lineitem quantity, item qty, item quantity, quantity purchased, quantity ordered,
				qty ordered, ordered qty, order qty, order quantity, product quantity, product qty`),
			measure: COUNT,
			like: /qty|qnt|quant|\b(count|amount|pieces|pcs|units|copies|ordered|(number|no) of|menge|anzahl|stück|aantal|antal|cantidad|qt[eé])(?!\p{L})/u,
			mustNotMiss: (cells) =>
				cells.some((cell) => /^\d+([.,]0+)?\s*\p{L}*$/u.test(cell) && Number.parseInt(cell, 10) !== 1),
		},
		SKU,
		{ name: 'name', aliases: PRODUCT_NAMES, onlyAliases: has(CUSTOMER) },
		...productRules(),
		{ name: 'status', preferred: ['item status'] },
		{ name: 'order_status', aliases: ['financial status'] },
		{ name: 'cancelled_at', aliases: ['canceled at'] },
		{ name: 'fulfillment_channel', aliases: ['fulfilment channel'] },
		{ name: 'item_price', aliases: ['item unit price'] },
	],
};

export const CATALOG: ListKind = {
	name: 'catalog',
	sheet: /catalog|product|item/i,
	needs: ['sku'],
	rules: (has) => [
		SKU,
		{ name: 'name', aliases: [...PRODUCT_NAMES, 'title'] },
		// ShipStation's sizes are in inches where its weights are in ounces.
		...productRules(has('weight oz') && has('warehouse location') && !has(/units?$/) ? 'in' : undefined),
		{ name: 'handle', aliases: ['url handle'] },
		{ name: 'parent' },
		{ name: 'id', onlyAliases: !has('parent') },
		{ name: 'type', vague: { headers: ['type'], pattern: /^(simple|variation),.*\bvirtual$/ } },
	],
};

export const CARTONS: ListKind = {
	name: 'cartons',
	sheet: /carton|box|packag/i,
	needs: ['width', 'length', 'dimensions'],
	rules: () => [
		{
			name: 'name',
			aliases: list(`carton, carton name, box, box name, package name, reference, model no, model number, model, sku,
				item no, item number, item, part no, part number, stock no, product code, code, description`),
		},
		// Beside an inner size, a plain one may be the outer.
		...sizeRules('', ['inner', 'inside', 'internal', 'interior', '', 'box', 'carton']),
		...sizeRules('outer_', ['outer', 'outside', 'external', 'exterior']),
		...UNITS,
		{
			name: 'max_weight',
			aliases: list(`maximum weight, weight limit, max load, weight capacity, load capacity, max gross weight,
				gross weight limit, max wt`),
			measure: WEIGHT,
			like: /\b(max\w*|limit|capacity)\b/,
		},
		{
			name: 'tare',
			aliases: list('tare weight, empty weight, box weight, carton weight, own weight, package weight'),
			measure: WEIGHT,
			like: /^(?!.*\b(max\w*|limit|capacity)\b).*(weight|\btare\b|\bwt\b)/,
		},
		{
			name: 'cost',
			aliases: list(`price, unit cost, unit price, cost each, price each, cost per box, price per box, cost per carton,
				price per carton`),
			measure: MONEY,
			like: /cost|price|preis|prix/,
		},
		{
			name: 'stock',
			aliases: list(
				'in stock, on hand, qty on hand, quantity on hand, stock qty, stock level, stock status, available',
			),
			vague: { headers: ['stock'], pattern: /^([\d\s.,-]+|yes|no|y|n|true|false|x|in|out)$|stock/i },
			measure: COUNT,
			like: /stock|inventory|availab/,
		},
		{ name: 'out_of_stock' },
	],
};

export const RATES: ListKind = {
	name: 'rates',
	sheet: /rate|price|tariff/i,
	needs: ['weight'],
	rules: () => [
		{
			name: 'weight',
			preferred: list('up to, weight up to, max weight, maximum weight, weight not over, weight to, to weight'),
			aliases: ['billed weight', 'to', 'lbs (lb)', 'kg (kg)'],
			measure: WEIGHT,
		},
		{ name: 'price', aliases: list('rate, cost, postage'), measure: MONEY },
		UNITS[0],
		UNITS[2],
	],
};

export const LIST_KINDS = [ORDERS, CATALOG, CARTONS, RATES];
