// A CSV or JSON list as a header and rows of cells.
import Papa from 'papaparse';
import { isRecord } from '../../transforms/asset/marks.js';
import { invalid } from '../gltf-file.js';
import { exactText, parseJson } from '../json-text.js';
import { type ColumnRule, matchColumns } from './columns.js';
import type { DecimalMark } from './numbers.js';

export interface Grid {
	headers: string[];
	/** As a spreadsheet numbers it. Undefined for JSON, whose columns have no letters either. */
	headerRow: number | undefined;
	/** Text is trimmed, and empty for a blank cell. A cell of a JSON list may be anything. */
	rows: { number: number; cells: unknown[] }[];
	/** What the format suggests, if the numbers themselves do not tell. */
	decimalMark: DecimalMark | undefined;
}

const DELIMITERS = [',', ';', '\t', '|'];
/** The header is looked for in this many rows, below any title. */
const HEADER_ROWS = 100;

const trimmed = (text: string): string => text.replace(/^[\s\u200b]+|(?<![\s\u200b])[\s\u200b]+$/g, '');

/** The delimiter and the header row are those that give the most known columns. */
export function gridOfCsv(whole: string, rules: readonly ColumnRule[]): Grid {
	// Excel's own hint is no row of the sheet.
	const text = whole.replace(/^"?sep=.?"?\n/i, '');
	if (!text.trim()) invalid('The file is empty');
	const parse = (delimiter: string, preview = 0): Papa.ParseResult<string[]> =>
		Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), { delimiter, newline: '\n', preview });
	const { delimiter, at } = DELIMITERS.flatMap((delimiter) =>
		parse(delimiter, HEADER_ROWS).data.map((cells, at) => {
			const found = new Set(matchColumns(cells.map(trimmed), rules).map(({ rule }) => rule));
			// A row that has some other delimiter in it could pass for one known header.
			const score = found.size ? found.size + Number(cells.length > 1) / 2 : Math.min(0.4, cells.length / 100);
			return { delimiter, at, score };
		}),
	).reduce((a, b) => (b.score > a.score ? b : a));

	const { data, errors } = parse(delimiter);
	const broken = errors.find(({ type, row = 0 }) => type === 'Quotes' && row >= at);
	if (broken) {
		const problem = broken.code === 'MissingQuotes' ? 'is never closed' : 'has text after its end';
		invalid(`Row ${(broken.row ?? 0) + 1}: a quoted cell ${problem}. A quotation mark inside one is written twice`);
	}
	const [header, ...rows] = data.map((cells, row) => ({ number: row + 1, cells: cells.map(trimmed) })).slice(at);
	return { headers: header.cells, headerRow: header.number, rows, decimalMark: delimiter === ',' ? '.' : undefined };
}

/** People type `a, "b, c"`, where the parser would see the quotes as text. Quoted cells are skipped whole. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
	return text.replace(new RegExp(`(?<=^|[${delimiter}\\n]) *("[^"]*(?:""[^"]*)*")`, 'g'), '$1');
}

/** A list of objects, alone or as the one list of an object. */
export function gridOfJson(text: string): Grid {
	const json = parseJson(Buffer.from(text));
	const lists = isRecord(json) ? Object.values(json).filter(Array.isArray) : [json];
	if (lists.length !== 1 || !Array.isArray(lists[0])) invalid('The JSON must be a list with an object for each row');
	const entries = lists[0].map((entry, row) => (isRecord(entry) ? entry : invalid(`Row ${row + 1} is not an object`)));
	if (!entries.length) invalid('The list has no rows');

	// Keys that differ only in case or spacing are one column, unless a row has both.
	const headers: string[] = [];
	const indices = new Map<string, number>();
	const rows = entries.map((entry, row) => {
		const cells: unknown[] = [];
		for (const [key, value] of Object.entries(entry)) {
			const folded = key.trim().toLowerCase();
			const name = cells[indices.get(folded) ?? -1] === undefined ? folded : `${folded}\n${key}`;
			if (!indices.has(name)) indices.set(name, headers.push(key.trim()) - 1);
			cells[indices.get(name) as number] = typeof value === 'string' ? trimmed(exactText(value)) : (value ?? '');
		}
		return { number: row + 1, cells };
	});
	return { headers, headerRow: undefined, rows, decimalMark: '.' };
}
