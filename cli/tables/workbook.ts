// The sheets of an .xlsx file.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { PackError } from '../../src/api/errors.js';
import { causeOf } from '../failures.js';
import { invalid } from '../gltf-file.js';

export interface WorkbookSheet {
	name: string;
	rows: (string | number)[][];
}

/** A small file can unpack to any size. The reader also fills in every cell up to the last row and column. */
const MOST = { megabytes: 256, cells: 30_000_000 };

const CELL = /<((?:\w+:)?)c\s([^<>]*[^/<>])>((?:[^<]|<(?!\/?(?:\w+:)?c[\s>]))*)<\/\1c>/g;
const attribute = (tag: string, name: string): string | undefined =>
	new RegExp(`(?:^|\\s)${name}=["']([^"']*)`).exec(tag)?.[1];

export const isZip = (bytes: Buffer): boolean => bytes.toString('hex', 0, 4) === '504b0304';

export async function readWorkbook(bytes: Buffer): Promise<WorkbookSheet[]> {
	const { default: read } = await import('read-excel-file/universal');
	try {
		const sheets = await read(zipSync(asShown(unpack(bytes)), { level: 0 }).buffer as ArrayBuffer);
		return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(plainCell)) }));
	} catch (error) {
		if (error instanceof PackError) throw error;
		return invalid(`The workbook cannot be read (${causeOf(error)}). Save it again, as .xlsx or CSV`);
	}
}

function plainCell(cell: unknown): string | number {
	// A spreadsheet shows 15 digits, and sums leave noise beyond them.
	if (typeof cell === 'number') return Number.isInteger(cell) ? cell : Number(cell.toPrecision(15));
	return cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? '');
}

function unpack(bytes: Buffer): Record<string, Uint8Array> {
	let total = 0;
	// No part is unpacked beyond the size that it declares.
	const parts = unzipSync(bytes, {
		filter: ({ name, size, originalSize }) => {
			if (!/\.xml(\.rels)?$/.test(name)) return false;
			total += Math.max(size, originalSize);
			return total <= MOST.megabytes * 2 ** 20 || tooLarge(`unpacks to more than ${MOST.megabytes} MB`);
		},
	});
	return parts['xl/workbook.xml'] ? parts : invalid('This is no .xlsx workbook. Save the sheet as .xlsx or CSV');
}

function tooLarge(problem: string): never {
	throw new PackError('LIMIT_EXCEEDED', `The workbook ${problem}. Save the sheet as CSV.`);
}

/**
 * The reader takes an error such as #N/A, and a formula that was never calculated, for a blank, and a 7 that is shown
 * as 007 for 7. Those cells become the text that the user sees.
 */
function asShown(parts: Record<string, Uint8Array>): Record<string, Uint8Array> {
	const widths = paddedWidths(strFromU8(parts['xl/styles.xml'] ?? new Uint8Array()));
	let cells = 0;
	for (const [name, part] of Object.entries(parts)) {
		const xml = Buffer.from(part.buffer, part.byteOffset, part.length).toString();
		if (!/<(\w+:)?sheetData>/.test(xml)) continue;
		let [rows, columns] = [0, 1];
		const shown = xml.replace(CELL, (cell, prefix: string, tag: string, content: string) => {
			const [, place, letters = '', row = 0] = /\br=["'](([A-Z]+)(\d+))/.exec(tag) ?? [];
			rows = Math.max(rows, Number(row));
			columns = Math.max(
				columns,
				[...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
			);
			const text = shownText(tag, content, widths);
			return text ? `<${prefix}c r="${place}" t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>` : cell;
		});
		let lastRow = rows;
		for (const [, row] of xml.matchAll(/<(?:\w+:)?row\s[^<>]*?\br=["'](\d+)/g))
			lastRow = Math.max(lastRow, Number(row));
		cells += Math.max(rows * columns, lastRow);
		if (cells > MOST.cells) tooLarge(`spans more than ${MOST.cells / 1e6} million cells`);
		parts[name] = strToU8(shown);
	}
	return parts;
}

function shownText(tag: string, content: string, widths: number[]): string | undefined {
	const type = /\bt=["'](\w+)/.exec(tag)?.[1] ?? 'n';
	const value = /<(?:\w+:)?v>([^<]+)/.exec(content)?.[1];
	if (type === 'e') return value ?? '#ERROR';
	if (type !== 'n') return undefined;
	if (value === undefined) return /<(\w+:)?f[\s>]/.test(content) ? '#FORMULA' : undefined;
	const width = widths[Number(/\bs=["'](\d+)/.exec(tag)?.[1])];
	return width > value.length && /^\d+$/.test(value) ? value.padStart(width, '0') : undefined;
}

/** For each cell style, the digits of its number format if that is all zeros. */
function paddedWidths(styles: string): number[] {
	const formats = new Map(
		[...styles.matchAll(/<(?:\w+:)?numFmt\s([^<>]*)/g)].map(([, tag]) => [
			attribute(tag, 'numFmtId'),
			/^0{1,30}$/.exec(attribute(tag, 'formatCode') ?? '')?.[0].length,
		]),
	);
	const [, cellStyles = ''] = styles.split(/<\/?(?:\w+:)?cellXfs\b/);
	return [...cellStyles.matchAll(/<(?:\w+:)?xf\b([^<>]*)/g)].map(
		([, tag]) => formats.get(attribute(tag, 'numFmtId')) ?? 0,
	);
}
