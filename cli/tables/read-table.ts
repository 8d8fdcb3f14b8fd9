import { readFile } from 'node:fs/promises';
import { PackError } from '../../src/api/errors.js';
import { quote } from '../../transforms/wording.js';
import { aboutFile, causeOf } from '../failures.js';
import { invalid, type Warn } from '../gltf-file.js';
import { type ColumnRule, checkColumns } from './columns.js';
import { decodeText } from './decode-text.js';
import { gridOfCsv, gridOfJson } from './grid.js';
import { decimalMarkOf } from './numbers.js';
import { Row } from './row.js';

export interface Table {
	/** Without the blank ones. There is at least one. */
	rows: Row[];
	has(column: string): boolean;
}

const JSON_START = /^\s*(\[\s*([{\]]|$)|\{\s*["}])/;

/** Reads a list in CSV or JSON, known by its content. */
export function readTable(path: string, rules: readonly ColumnRule[], warn: Warn): Promise<Table> {
	return aboutFile(path, async () => {
		const bytes = await readFile(path).catch((error) => {
			throw new PackError('READ_FAILED', `Cannot read it: ${causeOf(error)}.`, { cause: error });
		});
		const text = decodeText(bytes);
		const grid = JSON_START.test(text) || /\.json$/i.test(path) ? gridOfJson(text) : gridOfCsv(text, rules);
		const { headers, headerRow } = grid;

		const columnName = (index: number): string =>
			['column', headerRow && letterOf(index), headers[index] && quote(headers[index])].filter(Boolean).join(' ');
		const place = (row: number | undefined, index: number): string =>
			row ? `row ${row}, ${columnName(index)}` : columnName(index);
		const warnOfFile: Warn = (message) => warn(`${path}: ${message}`);
		const columns = checkColumns(headers, rules, (index) => place(headerRow, index), warnOfFile);

		const numbers = [...columns.values()]
			.filter(({ rule }) => rule.measure)
			.flatMap(({ index }) => grid.rows.map(({ cells }) => cells[index]))
			.filter((cell) => typeof cell === 'string');
		const sheet = {
			path,
			columns,
			width: headers.length,
			decimalMark: decimalMarkOf(numbers, grid.decimalMark),
			place,
		};
		const rows = grid.rows.map(({ number, cells }) => new Row(sheet, number, cells)).filter((row) => !row.isBlank);
		if (!rows.length) invalid('There are no rows below the header');
		return { rows, has: (column) => columns.has(column) };
	});
}

/** A, B, ... Z, AA, as in a spreadsheet. */
function letterOf(index: number): string {
	return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
