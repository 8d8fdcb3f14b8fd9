import { describe, expect, test } from 'vitest';
import { fileStems } from '../../cli/orders/file-names.js';
import { summaryCsv } from '../../cli/orders/outcome.js';
import { cartonsOf, linesOf } from './read-lists.js';

describe('an order list', () => {
	const PLAIN = 'file,quantity,name,weight\nm/a.glb,2,"Café, 5 €",1.5\nb.glb,1,Tee,0.25\n';
	const SEMICOLONS = 'file;quantity;name;weight\r\nm\\a.glb;2,0;Café, 5 €;1,5\r\nb.glb;1;Tee;0,25\r\n';
	const utf16 = (text) => Buffer.from(text, 'utf16le');

	test.each(
		Object.entries({
			plain: PLAIN,
			'with a byte-order mark': `\ufeff${PLAIN}`,
			'in UTF-16 with tabs': utf16(`\ufeff${SEMICOLONS.replaceAll(';', '\t')}`),
			'in big-endian UTF-16 without a mark': utf16(PLAIN).swap16(),
			'in Windows-1252': Buffer.from(SEMICOLONS.replace('€', '\x80'), 'latin1'),
			"with Excel's hint": `sep=;\n${SEMICOLONS}`,
			'under a title, with empty rows': `Order for May, by file;;;\n\n${SEMICOLONS.replace('\r\nb', '\r;;;\n\nb')};;;`,
			'typed by hand':
				' Notes, QTY , File Name, Weight (g), NAME\nrush, 2, m/a.glb, 1 500, "Café, 5 €"\n,, b.glb, 0.25kg, Tee',
			'as JSON':
				'[{"file":"m/a.glb","quantity":2,"name":"Café, 5 €","weight":1.5},{"File":"b.glb","name":"Tee","weight":"250 g"}]',
		}),
	)('reads the same %s', async (_, content) => {
		expect(await linesOf(content)).toEqual([
			{ file: 'm/a.glb', quantity: 2, name: 'Café, 5 €', weight: 1.5, scale: 1 },
			{ file: 'b.glb', quantity: 1, name: 'Tee', weight: 0.25, scale: 1 },
		]);
	});

	test('converts units, and skips a quantity of 0', async () => {
		const lines = await linesOf(
			'file,weight_lb,unit,rotation,quantity\na,2,Inches,This side up\nb,16 oz,mm,NONE\nc,,,,0',
		);
		expect(lines).toMatchObject([
			{ weight: 0.90718474, scale: 0.0254, rotation: 'upright' },
			{ weight: 0.45359237, scale: 0.001, rotation: 'none' },
		]);
	});

	test('takes 1,250 as a decimal only where other numbers show that the comma is one', async () => {
		expect((await linesOf('file;weight\na;1,250\nb;0,5'))[0].weight).toBe(1.25);
		expect((await linesOf('file,weight\na,1.250'))[0].weight).toBe(1.25);
		expect((await linesOf('file;weight\na;1.250E+00'))[0].weight).toBe(1.25);
		await expect(linesOf('file;weight\na;1.250\nb;0,5')).rejects.toThrow('could be 1.25 or 1250');
	});

	test('warns of a header that is nearly a known one', async () => {
		const warnings = [];
		await linesOf('file,wieght,customer\na,3,b', { onWarning: (message) => warnings.push(message) });
		expect(warnings).toEqual([expect.stringContaining('row 1, column B "wieght" is ignored')]);
	});

	test.each([
		['file;weight\na;1,250', 'row 2, column B "weight": "1,250" could be 1.25 or 1250'],
		['Title\n\nfile,weight\na,1,5', 'row 4, column C: "5" is beyond the last header'],
		['file,quantity\na,1.5', 'row 2, column B "quantity": 1.5 is not a whole number'],
		['file,quantity\na,-1', 'row 2, column B "quantity": "-1" is negative'],
		['file,quantity\na,1e9', 'row 2, column B "quantity": the order has more than 50,000 items'],
		['file,quantity\n,2', 'row 2, column A "file": the row names no file'],
		['file,weight\na,2 stone', 'row 2, column B "weight": "stone" in "2 stone" is not one of the units'],
		['file,weight (st)\na,2', 'row 1, column B "weight (st)": "st" is not one of the units'],
		['file,rotation\na,yes', 'row 2, column B "rotation": "yes" is not one of'],
		['file,Weight,weight_g\na,1,2', 'row 1, column C "weight_g": "Weight" is the weight column already'],
		['order,file\n1,a\n,b', 'row 3, column A "order": the row belongs to no order'],
		['file,name\na,"Mug\nb,Cup', 'Row 2: a quoted cell is never closed'],
		['code,total\n1,2', 'There is no "file", "sku", "width", "dimensions" or "diameter" column. The header has "code"'],
		['sku,qty\n1,2', 'It has SKUs, but no files or sizes. List those in a --catalog'],
		[
			'file,quantiy\na,3',
			'row 1, column B "quantiy" looks like the quantity, which the list lacks. If it is, add --columns',
		],
		['l,w,h,Units\n1cm,1cm,1cm,3', 'row 1, column D "Units" looks like the quantity'],
		['file,Menge\na,3', 'row 1, column B "Menge" looks like the quantity'],
		['file,Sales Order\na,7\nb,8', 'row 1, column B "Sales Order" looks like the order'],
		['file,fragile\na,maybe', 'row 2, column B "fragile": "maybe" is neither yes nor no'],
		['file,Item - Weight\na,9', 'row 2, column B "Item - Weight": 9 has no unit'],
		['l,w,h\n1,2,3', 'row 2, column B "w": 2 has no unit'],
		['l,w,h,unit,weight\n1,2,3,in,4', 'row 2, column E "weight": 4 has no unit'],
		['length,width,height\n1cm,2cm,', 'row 2, column C "height": the product has some sizes, but no height'],
		[
			'file,l,w,h,unit\na,,,,cm\n,1,2,3,cm',
			'row 2, column E "unit": this could be the unit of the model or of the sizes',
		],
		['[{"file":"a","quantity":[2]}]', 'row 1, column "quantity": [2] is neither text nor a number'],
		[Buffer.from('file,name\na,\xd7\xe0\xf8\xea\xe0', 'latin1'), 'Line 2 is in an unknown code page'],
		['file\n', 'There are no rows'],
		['PK\x03\x04', 'The workbook cannot be read'],
	])('%j is refused', async (content, message) => {
		await expect(linesOf(content)).rejects.toThrow(`list.csv: ${message}`);
	});
});

describe('a carton list', () => {
	test.each([
		'name,width (cm),height (cm),depth (cm),max_weight,cost\nS,40,25.4,20,2.5,1.2',
		'Name;Width;Height;Length;Max. weight [g];Cost\nS;400 mm;10";0,2 m;2500;1,20 €',
		'name,width,height,depth,unit,maxWeight,price\nS,400,254,200,mm,2.5kg,$1.20',
		'{"cartons":[{"name":"S","width":0.4,"height":0.254,"depth":0.2,"max_weight":2.5,"cost":1.2}]}',
	])('reads %j', async (content) => {
		expect(await cartonsOf(content)).toEqual([{ name: 'S', size: [0.4, 0.254, 0.2], maxWeight: 2.5, cost: 1.2 }]);
	});

	test.each([
		'Name,Inside Dimensions L x W x H\nS,"11 1/4 x 8 3/4 x 6"""',
		'Name;Size (W×H×D, in)\nS;8¾ × 6 × 11¼',
		'Name\tSize\nS\t6"H x 11-1/4"L x 8.75"W',
		'Name,Dimensions,Unit\nS,"11.25,8.75,6",inches',
		'Name,Length,Inside Length,Inside Width,Width,Inside Height,Height,Units\nS,12,11.25,8.75,9,6,7,in',
		'Name,L,W,H,Dimension Unit\nS,11.25,8.75,6,in',
		'Item #,Length",Width",Depth"\nS,11 ¼,8 3/4,6',
		'[{"name":"S","size":"8.75x6x11.25in"}]',
	])("reads the supplier's %j", async (content) => {
		expect(await cartonsOf(content)).toEqual([{ name: 'S', size: [0.22225, 0.1524, 0.28575] }]);
	});

	test('has a tare, an outer size and a stock', async () => {
		const header = 'box,size (cm),outside size (cm),empty weight,weight capacity (lb),in stock,unit cost';
		const rows = ['A,3x2x1,4x3x2,1 lb 4 oz,10,"1,200",1', 'B,3x2x1,,,,no,2', 'C,3x2x1,,,,Yes,3'];
		const size = [0.02, 0.01, 0.03];
		expect(await cartonsOf([header, ...rows].join('\n'))).toEqual([
			{
				name: 'A',
				size,
				outerSize: [0.03, 0.02, 0.04],
				tare: 0.5669904625,
				maxWeight: 4.5359237,
				stock: 1200,
				cost: 1,
			},
			{ name: 'B', size, stock: 0, cost: 2 },
			{ name: 'C', size, cost: 3 },
		]);
	});

	test('is refused with a bare weight limit beside inches, until --columns gives the unit', async () => {
		const list = 'name,size,max weight\nS,1x1x1in,40';
		await expect(cartonsOf(list)).rejects.toThrow('40 has no unit');
		expect(await cartonsOf(list, { columns: 'max_weight=max weight (lb)' })).toMatchObject([{ maxWeight: 18.1436948 }]);
	});

	test.each([
		['S,83/4 in,1in,1in', 'row 2, column B "width": "83/4 in" is not a number'],
		['S,40,30,20', 'row 2, column B "width": 40 has no unit'],
		['S,2cm,2cm,2', 'row 2, column D "depth": 2 has no unit'],
		['S,1,,1', 'row 2, column C "height": the carton has no height'],
		['S,1,1,1\nS,2,2,2', 'row 3, column A "name": "S" is the name in row 2 too'],
		['S,1,1,1\nTotal,1,1,1', 'row 3, column A "name": "Total" looks like a row of totals'],
		['S,1,1,1,5\nM,2,2,2', 'row 3, column E "cost": there is no cost, but row 2 has one'],
		['S,1,1,1,$5\nM,2,2,2,£6', 'row 3, column E "cost": the currency is not that of row 2'],
	])('%j is refused', async (rows, message) => {
		await expect(cartonsOf(`name,width,height,depth,cost\n${rows}`)).rejects.toThrow(`c.csv: ${message}`);
	});
});

test('order names become distinct file names that are safe on every system', () => {
	const odd = ['../up', '..\\up', '/', 'a.b', 'a b', 'NUL', 'x', 'X', '-rf', '<b>', 'é'.repeat(300)];
	const stems = fileStems(['A-1001', '注文7', 'a_b', ...odd]);
	expect(stems.slice(0, 3)).toEqual(['A-1001', '注文7', 'a_b']);
	for (const stem of stems.slice(3)) expect(stem).toMatch(/^\p{L}[\p{L}_]{0,47}~[0-9a-f]{10}$/u);
	expect(new Set(stems.map((stem) => stem.toLowerCase())).size).toBe(stems.length);
});

test('no cell of the summary is a formula', () => {
	const rows = summaryCsv(
		['=1+1', '@a', '-2', ' +3', 'a;=b', 'a\n=b', 'A-1'].map((order) => ({ order, status: 'pending' })),
	);
	const firstCells = rows
		.split('\r\n')
		.slice(1, -1)
		.map((row) => row.split(',')[0]);
	expect(firstCells).toEqual(["'=1+1", "'@a", "'-2", "' +3", "a;'=b", 'a\\u000a=b', 'A-1']);
});
