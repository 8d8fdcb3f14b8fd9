// The headers are those of the makers' exports, cut down. The rows are made up.
import { describe, expect, test } from 'vitest';
import { linesOf, readLists } from './read-lists.js';

const SIZES = 'sku,size (cm),weight (g)\nA,3x2x1,250\n007,6x5x4,100\n7,9x8x7,900';
const box = (...size) => ({ shape: 'box', size });

/** Each order as its lines, or as its fault. */
async function ordersOf(files, options?) {
	const { orders } = await readLists({ 'catalog.csv': SIZES, ...files }, options);
	const brief = ({ quantity, sku, name }) => [quantity, sku, name].filter(Boolean).join(' ');
	return Object.fromEntries(
		orders.map(({ name, lines, error }) => [name, error?.message ?? lines.map(brief).join(', ')]),
	);
}

async function productOf(sku, ...catalogs) {
	const files = Object.fromEntries(catalogs.map((content, k) => [`catalog${k}.csv`, content]));
	const [{ lines, error }] = (await readLists({ ...files, 'list.csv': `sku\n${sku}` })).orders;
	if (error) throw error;
	return lines[0];
}

describe('an export of orders', () => {
	test.each(
		Object.entries({
			Shopify: `Name,Email,Financial Status,Lineitem quantity,Lineitem name,Lineitem sku,Lineitem requires shipping,Shipping Name,Cancelled at,Id
				1,pat@example.com,paid,3,Tea,A,true,Pat,,91
				1,pat@example.com,,1,Gift card,,false,,,
				2,pat@example.com,paid,2,Soap,007,true,Pat,,92
				3,pat@example.com,paid,1,Tea,A,true,Pat,2026-01-02,93
				3,pat@example.com,,1,Soap,007,true,,,`,
			WooCommerce: `Order Number,Order Status,First Name (Billing),Name (Shipping),Order Total Amount,SKU,Item #,Item Name,Quantity,Quantity (- Refund)
				1,Processing,Pat,Pat,5,A,1,Tea,4,3
				2,Completed,Pat,Pat,5,007,1,Soap,2,2
				3,Cancelled,Pat,Pat,5,A,1,Tea,1,1`,
			'Amazon, unshipped':
				`order-id|order-item-id|buyer-name|sku|product-name|quantity-purchased|quantity-shipped|quantity-to-ship
				1|11|"Pat" P|A|Tea|5|2|3
				2|12|"Pat|007|Soap|2|0|2`.replaceAll('|', '\t'),
			'Amazon, all':
				`amazon-order-id|merchant-order-id|order-status|fulfillment-channel|product-name|sku|item-status|quantity|item-price
				1|x|Pending|Merchant|Tea|A|Unshipped|3|9
				1|x|Pending|Merchant|Soap|007|Cancelled|1|9
				2|y|Shipped|Merchant|Soap|007|Shipped|2|9
				3|z|Shipped|Amazon|Tea|A|Shipped|1|9`.replaceAll('|', '\t'),
			ShipStation: `Order - Number,Order - Weight,Ship To - Name,Item - SKU,Item - Name,Item - Qty,Item - Price,Item - Weight
				1,30,Pat,A,Tea,3,5.00,9
				1,30,Pat,,SPRING10,1,-1.50,0
				2,8,Pat,007,Soap,2,3.00,4`,
		}),
	)('from %s gives what is to be shipped, and nothing of the customer', async (_, indented) => {
		const files = { 'catalog.csv': SIZES, 'list.csv': indented.replaceAll('\n\t\t\t\t', '\n') };
		expect(await ordersOf(files)).toEqual({ 1: '3 A Tea', 2: '2 007 Soap' });
		const lists = await readLists(files);
		expect(lists.orders.map(({ lines: [{ weight }] }) => weight)).toEqual([0.25, 0.1]);
		expect(JSON.stringify([lists.orders, lists.notes])).not.toMatch(/Pat|pat@/);
	});

	test.each([
		['beside an address', 'order,name,email,sku\n1,Pat,p@example.com,A\n2,Sam,s@example.com,7'],
		['that goes with the order', 'order,name,sku\n1,Pat,A\n1,Pat,7\n2,Sam,7'],
		['in a row that has slipped', 'order,sku,note\n1,A,x,Pat Doe\n2,7,'],
	])("keeps no customer's name %s", async (_, list) => {
		const orders = await ordersOf({ 'list.csv': list });
		expect([orders[2], JSON.stringify(orders)]).toEqual(['1 7', expect.not.stringMatching(/Pat|Sam/)]);
	});

	test('has SKUs that are text, and an unknown one fails only its order', async () => {
		const { orders } = await readLists({ 'catalog.csv': SIZES, 'list.csv': "order,sku\n1,'007\n2,7\n3,a\n4,Z" });
		expect(orders.slice(0, 2).map(({ lines }) => lines[0].weight)).toEqual([0.1, 0.9]);
		expect(orders[2].error.message).toMatch(/row 4, column B "sku": SKU "a" is not in .*catalog.csv, which has "A"/);
		expect(orders[3].error.message).toMatch(/SKU "Z" is not in .*catalog.csv\.$/);
	});

	test('says what was read as what, what was ignored, and what was skipped', async () => {
		const { notes } = await readLists({ 'list.csv': 'order,file,Qty Ordered,Notes\n1,a,2,x\n2,a,0,y' });
		expect(notes).toEqual([
			'list.csv: Read order, file, "Qty Ordered" as quantity. Ignored "Notes".',
			'list.csv: Skipped 1 row with nothing to ship. Nothing is left of "2".',
		]);
	});

	test('may have columns that only look like those of a product or an order', async () => {
		const list = 'file,Size,Order Date,Country,Discount Amount,length\na,XL,1.2.26,DE,0.50,n.a.\nb,S,2.2.26,FR,1.25,';
		expect(await linesOf(list)).toEqual(['a', 'b'].map((file) => ({ file, quantity: 1, scale: 1 })));
	});
});

describe('--columns', () => {
	const FILES = { 'list.csv': 'Auftrag,Artikel,"Menge, netto"\n1,A,3', 'catalog.csv': 'Artikel,B,H,T\nA,1,2,3' };
	const SIDES = 'catalog.width=B (cm),catalog.height=H (cm), catalog.depth=T (cm)';

	test('names the columns of every list that has the header, or of one', async () => {
		const columns = ['order=auftrag,sku=Artikel,quantity=Menge, netto', SIDES];
		const { orders } = await readLists(FILES, { columns });
		expect(orders).toMatchObject([{ name: '1', lines: [{ quantity: 3, standIn: box(0.01, 0.02, 0.03) }] }]);
	});

	test('can say that there is no such column', async () => {
		expect(await linesOf('file,Pieces\na,500', { columns: { quantity: '' } })).toMatchObject([{ quantity: 1 }]);
	});

	test.each([
		['quantity', '"quantity" is not FIELD=HEADER'],
		['quantty=n', 'there is no field "quantty". Did you mean "quantity"?'],
		['boxes.name=n', '"boxes" is none of orders, catalog, cartons, rates'],
		['quantity=m', 'no list has the header "m" for quantity'],
	])('%j is refused', async (columns, message) => {
		await expect(linesOf('file,n\na,2', { columns })).rejects.toThrow(`--columns: ${message}`);
	});
});

describe('a catalog', () => {
	test('gives a model, a box or a cylinder, with rules', async () => {
		const catalog = `sku,file,length (cm),width (cm),height (cm),diameter (cm),weight,up,fragile,max load,ships alone
			M,m.glb,1,1,1,,1 lb 4 oz,"y,-y",no,,
			B,,3,2,1,,,yes,,2 kg,x
			C,,,,9,4,,,Fragile,,`;
		const [model, cuboid, can] = await Promise.all(['M', 'B', 'C'].map((sku) => productOf(sku, catalog)));
		const one = { quantity: 1, scale: 1 };
		expect(model).toEqual({ ...one, sku: 'M', file: 'm.glb', weight: 0.5669904625, up: 'y,-y' });
		expect(cuboid).toEqual({ ...one, sku: 'B', standIn: box(0.02, 0.01, 0.03), up: 'y', maxLoad: 2, shipsAlone: true });
		expect(can).toEqual({ ...one, sku: 'C', standIn: { shape: 'cylinder', size: [0.04, 0.09, 0.04] }, maxLoad: 0 });
	});

	test('from Shopify is in grams whatever its display unit, and gets its sizes from a second list', async () => {
		const shopify = 'Handle,Title,Variant SKU,Variant Grams,Variant Weight Unit\nt,Tea,T1,100,lb\nt,,T2,250,lb\nt,,,,';
		const product = await productOf('T2', shopify, 'sku,size\nT2,3x2x1cm');
		expect(product).toMatchObject({ name: 'Tea', weight: 0.25, standIn: box(0.02, 0.01, 0.03) });
		await expect(productOf('T2', shopify)).rejects.toThrow('SKU "T2" has no file and no sizes in');
	});

	test("from WooCommerce fills a variation's blanks from its parent, and ships nothing virtual", async () => {
		const woo = `ID,Type,SKU,Name,Weight (lbs),Length (in),Width (in),Height (in),Parent
			5,variable,,Shirt,.5,10,5,1,
			6,variation,S-L,Shirt - L,,,,2,id:5
			7,"simple, downloadable, virtual",PDF,Guide,,,,,`;
		expect(await productOf('S-L', woo)).toMatchObject({ weight: 0.226796185, standIn: box(0.127, 0.0508, 0.254) });
		await expect(productOf('PDF', woo)).rejects.toThrow('needs no shipping');
	});

	test.each([
		'SKU,Name,WarehouseLocation,WeightOz,Length,Width,Height\nA,Tea,,8,10,5,2',
		'sku,product-name,longest-side,median-side,shortest-side,unit-of-dimension,item-package-weight,unit-of-weight\nA,Tea,10,5,2,inches,0.5,pounds',
	])('from ShipStation or Amazon has its units: %j', async (catalog) => {
		expect(await productOf('A', catalog)).toMatchObject({ weight: 0.226796185, standIn: box(0.127, 0.0508, 0.254) });
	});

	test('warns where a spreadsheet has made 7 of 007 in only one of its lists', async () => {
		const files = { 'list.csv': 'sku\n7', 'catalog1.csv': 'sku,weight\n007,1', 'catalog2.csv': 'sku,size\n7,1x1x1cm' };
		const warnings = [];
		await readLists(files, { onWarning: (message) => warnings.push(message) });
		expect(warnings).toEqual([expect.stringContaining('"007" is not used for SKU "7"')]);
	});

	test('fails only the orders of a product whose rows are faulty', async () => {
		const catalog = 'sku,size (cm)\nA,1x1x1\nA,1x1x1\nB,1x1\nC,1x1x1\nC,2x1x1';
		expect(await ordersOf({ 'catalog.csv': catalog, 'list.csv': 'order,sku\n1,A\n2,B\n3,C' })).toEqual({
			1: '1 A',
			2: expect.stringContaining('row 4, column B "size (cm)": "1x1" is not three sizes'),
			3: expect.stringContaining('row 6, column A "sku": "C" is in row 5 too'),
		});
	});
});

test('rates need a unit, and one of several zones is chosen with --columns', async () => {
	const files = { 'rates.csv': 'Weight Not Over (lbs.),Zone 1,Zone 2\n1,$5.00,$6.00\n2,$7.00,$8.50' };
	await expect(readLists(files)).rejects.toThrow('There is no "price" column');
	const { rates, listUnits } = await readLists(files, { columns: 'price=Zone 2' });
	expect(rates).toEqual([
		{ upTo: 0.45359237, price: 6 },
		{ upTo: 0.90718474, price: 8.5 },
	]);
	expect(listUnits).toEqual({ weight: 'lb', currency: '$' });
	await expect(readLists({ 'rates.csv': 'weight,price\n1,5' })).rejects.toThrow('1 has no unit');
});
