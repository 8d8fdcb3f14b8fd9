import { readFile } from 'node:fs/promises';
import { PackError } from '../../src/api/errors.js';
import { listSome, quote } from '../../transforms/wording.js';
import { aboutFile, causeOf } from '../failures.js';
import { invalid, type Warn } from '../gltf-file.js';
import type { ColumnChoices } from './column-choices.js';
import { type Chosen, checkColumns, type ListKind, matchColumns, rulesFor } from './columns.js';
import { decodeText } from './decode-text.js';
import { type Grid, gridOfCsv, gridOfJson, gridOfWorkbook, trimmed } from './grid.js';
import { describeColumns, objectTo, suspectsOf } from './ignored-columns.js';
import { decimalMarkOf } from './numbers.js';
import { Row, type Sheet } from './row.js';
import { isZip, readWorkbook } from './workbook.js';

/** What the lists of one command share. */
export interface Reading {
	warn: Warn;
	/** Gets a line on how each list was understood. */
	note: (message: string) => void;
	choices: ColumnChoices;
}

export interface Table extends Pick<Sheet, 'path' | 'units'> {
	/** Without the blank ones. There is at least one. */
	rows: Row[];
	has(column: string): boolean;
}

const JSON_START = /^\s*(\[\s*([{\]]|$)|\{\s*["}])/;

/** Reads a list in CSV, JSON or .xlsx, known by its content. Only the columns that it uses are kept. */
export function readTable(path: string, kind: ListKind, { warn, note, choices }: Reading): Promise<Table> {
	return aboutFile(path, async () => {
		const warnOfFile: Warn = (message) => warn(`${path}: ${message}`);
		const chosen = choices.for(kind);
		const grid = await readGrid(path, kind, chosen, warnOfFile);
		const { headers, headerRow } = grid;
		const columnName = (index: number): string =>
			['column', headerRow && letterOf(index), headers[index] && quote(headers[index])].filter(Boolean).join(' ');
		const place = (row: number | undefined, index: number): string =>
			row ? `row ${row}, ${columnName(index)}` : columnName(index);

		const matched = matchColumns(headers, kind, chosen);
		const optional = rulesFor(headers, kind).filter(({ name }) => chosen.get(name) !== '');
		// Only its cells tell whether a vague header counts.
		const certain = matched.filter(({ pattern }) => !pattern);
		const suspects = suspectsOf(headers, optional, certain);
		const indices = [...new Set([...matched, ...suspects].map(({ index }) => index))];
		const records = keepColumns(grid, indices);
		const distinct = (index: number): unknown[] => {
			const slot = indices.indexOf(index);
			return [...new Set(records.map(({ cells }) => cells[slot]))].filter((cell) => cell !== '');
		};

		const found = matched.filter(({ index, pattern }) => {
			const cells = pattern ? distinct(index) : [];
			return !cells.length || cells.some((cell) => pattern?.test(String(cell)));
		});
		const columns = checkColumns(found, (index) => place(headerRow, index));
		if (!kind.needs.some((name) => columns.has(name))) refuseHeader(kind.needs, headers);
		choices.noteUse(kind, found);
		note(`${path}${grid.sheet ? `, sheet ${quote(grid.sheet)}` : ''}: ${describeColumns(headers, found)}`);
		for (const suspect of suspects) {
			const { rule, index } = suspect;
			if (columns.has(rule.name) || found.some((column) => column.index === index)) continue;
			objectTo(suspect, headers[index], distinct(index).map(String), place(headerRow, index), warnOfFile);
		}

		const numbers = found
			.flatMap(({ rule, index }) => (rule.measure ? distinct(index) : []))
			.flatMap((cell) => (typeof cell === 'string' ? cell.split(/[x×*]/i).map(trimmed) : []));
		const slots = new Map(indices.map((index, slot) => [index, slot]));
		const decimalMark = decimalMarkOf(numbers, grid.decimalMark);
		const sheet: Sheet = { path, isJson: !headerRow, columns, slots, decimalMark, units: new Map(), place };
		const rows = records.map(({ number, cells, stray }) => new Row(sheet, number, cells, stray));
		const filled = rows.filter((row) => !row.isBlank);
		if (!filled.length) invalid('There are no rows below the header');
		return { path, rows: filled, units: sheet.units, has: (column) => columns.has(column) };
	});
}

async function readGrid(path: string, kind: ListKind, chosen: Chosen, warn: Warn): Promise<Grid & { sheet?: string }> {
	const bytes = await readFile(path).catch((error) => {
		throw new PackError('READ_FAILED', `Cannot read it: ${causeOf(error)}.`, { cause: error });
	});
	if (isZip(bytes)) {
		const grid = gridOfWorkbook(await readWorkbook(bytes), kind, chosen);
		if (grid.rivals.length)
			warn(`Only the sheet ${quote(grid.sheet)} is read, and not ${listSome(grid.rivals.map(quote))}.`);
		return grid;
	}
	const text = decodeText(bytes);
	return JSON_START.test(text) || /\.json$/i.test(path) ? gridOfJson(text) : gridOfCsv(text, kind, chosen);
}

interface Kept {
	number: number;
	cells: unknown[];
	stray: { index: number; text: string } | undefined;
}

/** Text is trimmed, and empty for a blank cell. It is copied, as a slice would keep the whole file in memory. */
function keepColumns(grid: Grid, indices: readonly number[]): Kept[] {
	const copies = new Map<string, string>();
	const keep = (cell: unknown): unknown => {
		if (typeof cell !== 'string') return cell ?? '';
		if (!copies.has(cell)) copies.set(cell, Buffer.from(trimmed(cell), 'utf16le').toString('utf16le'));
		return copies.get(cell);
	};
	const rows: Kept[] = [];
	grid.forEachRow((cells, number) => {
		const index = cells.findIndex((cell, at) => at >= grid.headers.length && keep(cell) !== '');
		const stray = index < 0 ? undefined : { index, text: String(keep(cells[index])) };
		rows.push({ number, cells: indices.map((at) => keep(cells[at])), stray });
	});
	return rows;
}

function refuseHeader(needs: readonly string[], headers: readonly string[]): never {
	const found = headers.filter(Boolean).slice(0, 12).map(quote).join(', ');
	const names = needs
		.map(quote)
		.join(', ')
		.replace(/, (?=[^,]*$)/, ' or ');
	return invalid(`There is no ${names} column${found && `. The header has ${found}`}. Name it with --columns`);
}

/** A, B, ... Z, AA, as in a spreadsheet. */
function letterOf(index: number): string {
	return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
