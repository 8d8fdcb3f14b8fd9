import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { linesOf, readLists } from './read-lists.js';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A cell is text, a number, or `[attributes, content]`. Style 1 pads to three digits, and style 2 is a date. */
function workbook(sheets) {
	const cellXml = (cell, place) => {
		if (Array.isArray(cell)) return `<c ${cell[0].startsWith('r=') ? '' : `r="${place}" `}${cell[0]}>${cell[1]}</c>`;
		const isText = typeof cell === 'string';
		return cellXml(isText ? ['t="inlineStr"', `<is><t>${cell}</t></is>`] : ['t="n"', `<v>${cell}</v>`], place);
	};
	const rowXml = (cells, row) =>
		`<row r="${row + 1}">${cells.map((cell, k) => cellXml(cell, `${'ABCDEF'[k]}${row + 1}`)).join('')}</row>`;
	const each = (xml) => Object.keys(sheets).map(xml).join('');
	const parts = {
		'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${each((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`)}</sheets></workbook>`,
		'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, k) => `<Relationship Id="r${k}" Type="${RELATION}/worksheet" Target="worksheets/${k}.xml"/>`)}<Relationship Id="s" Type="${RELATION}/styles" Target="styles.xml"/></Relationships>`,
		'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
	};
	for (const [k, rows] of Object.values(sheets).entries()) {
		parts[`xl/worksheets/${k}.xml`] =
			`<worksheet ${MAIN}><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
	}
	const files = Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]));
	return Buffer.from(zipSync(files, { level: 0 }));
}

test('one workbook may hold the orders, the catalog and the cartons, as the user sees them', async () => {
	const book = workbook({
		Notes: [['Read me']],
		Products: [
			['SKU', 'Size (cm)', 'Weight (kg)'],
			['007', '3 x 2 x 1', 1.125],
			[7, '6 x 5 x 4', 0.1 + 0.2],
		],
		Orders: [
			['May'],
			[],
			['SKU', 'Qty'],
			[
				['s="1"', '<v>7</v>'],
				['t="n"', '<f>1+1</f><v>2</v>'],
			],
			[7, 1],
		],
		Boxes: [
			['Name', 'Size (cm)'],
			['A &amp; B', '9 x 9 x 9'],
		],
	});
	const { orders, cartons, notes } = await readLists({ 'list.csv': book, 'catalog.xlsx': book, 'c.csv': book });
	expect(orders[0].lines).toMatchObject([
		{ sku: '007', quantity: 2, weight: 1.125 },
		{ sku: '7', quantity: 1, weight: 0.3 },
	]);
	expect([cartons[0].name, notes[0]]).toEqual(['A & B', expect.stringContaining('sheet "Orders"')]);
});

test.each([
	[['t="e"', '<f>NA()</f><v>#N/A</v>'], 'row 2, column B "qty": "#N/A" is not a number'],
	[['t="n"', '<f>1+1</f>'], 'row 2, column B "qty": "#FORMULA" is not a number'],
	[['s="2"', '<v>46085</v>'], 'row 2, column B "qty": "2026-03-04" is not a number'],
	[['r="XFD1048576"', '<v>1</v>'], 'The workbook spans more than 30 million cells'],
])('the cell %j is refused', async (cell, message) => {
	const rows = [
		['file', 'qty'],
		['a', cell],
	];
	await expect(linesOf(workbook({ Sheet1: rows }))).rejects.toThrow(message);
});

test('a second sheet of the same kind is warned of', async () => {
	const warnings = [];
	const book = workbook({ May: [['file'], ['a']], June: [['file'], ['b']] });
	expect(await linesOf(book, { onWarning: (message) => warnings.push(message) })).toMatchObject([{ file: 'a' }]);
	expect(warnings).toEqual([expect.stringContaining('Only the sheet "May" is read, and not "June"')]);
});

test('a workbook that would unpack beyond the limit is refused', async () => {
	const book = workbook({ Sheet1: [['file'], ['a']] });
	// The unpacked size in the last entry of the zip's directory.
	book.writeUInt32LE(300 * 2 ** 20, book.lastIndexOf('PK\x01\x02') + 24);
	await expect(linesOf(book)).rejects.toThrow('The workbook unpacks to more than 256 MB');
});
