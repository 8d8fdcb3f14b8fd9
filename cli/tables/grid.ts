// A CSV file, a JSON list or a workbook as a header and rows of cells.
import Papa from 'papaparse';
import { isRecord } from '../../transforms/asset/marks.js';
import { invalid } from '../gltf-file.js';
import { exactText, parseJson } from '../json-text.js';
import { type Chosen, type ListKind, matchColumns } from './columns.js';
import type { DecimalMark } from './numbers.js';
import type { WorkbookSheet } from './workbook.js';

export interface Grid {
	headers: string[];
	/** As a spreadsheet numbers it. Undefined for JSON, whose columns have no letters either. */
	headerRow: number | undefined;
	/** One at a time, as an export has many more columns than are kept. A cell of a JSON list may be anything. */
	forEachRow(visit: (cells: readonly unknown[], number: number) => void): void;
	/** What the format suggests, if the numbers themselves do not tell. */
	decimalMark: DecimalMark | undefined;
}

const DELIMITERS = [',', ';', '\t', '|'];
/** The header is looked for in this many rows, below any title, and in this many characters. */
const HEAD = { rows: 100, characters: 1 << 18 };
/** What a header scores for having a column that the list needs. Each known column adds 1. */
const COMPLETE = 100;

export const trimmed = (text: string): string => text.replace(/^[\s\u200b]+|(?<![\s\u200b])[\s\u200b]+$/g, '');

/** The row with the most known columns. */
function findHeader(
	rows: unknown[][],
	kind: ListKind,
	chosen: Chosen,
): { at: number; score: number; headers: string[] } {
	const candidates = rows.slice(0, HEAD.rows).map((cells, at) => {
		const headers = cells.map((cell) => trimmed(String(cell)));
		const found = new Set(matchColumns(headers, kind, chosen).map(({ rule }) => rule.name));
		const known = found.size + COMPLETE * Number(kind.needs.some((name) => found.has(name)));
		// A row that has some other delimiter in it could pass for one known header.
		return { at, headers, score: known ? known + Number(cells.length > 1) / 2 : Math.min(0.4, cells.length / 100) };
	});
	return highest([{ at: 0, headers: [], score: -1 }, ...candidates]);
}

const highest = <T extends { score: number }>(all: T[]): T => all.reduce((a, b) => (b.score > a.score ? b : a));

/** The delimiter is the one that gives the best header. */
export function gridOfCsv(whole: string, kind: ListKind, chosen: Chosen): Grid {
	// Excel's own hint is no row of the sheet.
	const text = whole.replace(/^"?sep=.?"?\n/i, '');
	if (!text.trim()) invalid('The file is empty');
	const { delimiter, at, headers } = highest(
		DELIMITERS.map((delimiter) => {
			const head = withoutSpaceBeforeQuotes(text.slice(0, HEAD.characters), delimiter);
			const { data } = Papa.parse<string[]>(head, { delimiter, newline: '\n', preview: HEAD.rows });
			return { delimiter, ...findHeader(data, kind, chosen) };
		}),
	);
	const forEachRow: Grid['forEachRow'] = (visit) => {
		let number = 0;
		const fastMode = delimiter === '\t' && isUnquoted(text, headers.length) ? true : undefined;
		Papa.parse<string[]>(fastMode ? text : withoutSpaceBeforeQuotes(text, delimiter), {
			...{ delimiter, newline: '\n', fastMode },
			step: ({ data, errors }) => {
				const broken = ++number > at && errors.find(({ type }) => type === 'Quotes');
				if (broken) {
					const problem = broken.code === 'MissingQuotes' ? 'is never closed' : 'has text after its end';
					invalid(`Row ${number}: a quoted cell ${problem}. A quotation mark inside one is written twice`);
				}
				if (number > at + 1) visit(data, number);
			},
		});
	};
	return { headers, headerRow: at + 1, forEachRow, decimalMark: delimiter === ',' ? '.' : undefined };
}

/** Amazon's reports quote nothing, so a title may begin with a quotation mark. Each line is then one whole row. */
function isUnquoted(text: string, width: number): boolean {
	const hasStrayQuote = /(?:^|[\t\n])"[^"\t\n]*(?:""[^"\t\n]*)*(?:"[^"\t\n]|[\t\n])/.test(text);
	return hasStrayQuote && text.split('\n').every((line) => !line || line.split('\t').length === width);
}

/** Of the sheets that have the needed columns, it takes one that is named like the list, or else the best. */
export function gridOfWorkbook(
	sheets: WorkbookSheet[],
	kind: ListKind,
	chosen: Chosen,
): Grid & { sheet: string; rivals: string[] } {
	if (!sheets.length) invalid('The workbook has no sheets');
	const candidates = sheets.map(({ name, rows }) => {
		const header = findHeader(rows, kind, chosen);
		return { ...header, name, rows, score: header.score * (header.score > COMPLETE && kind.sheet.test(name) ? 2 : 1) };
	});
	const { name, rows, at, headers, score } = highest(candidates);
	return {
		sheet: name,
		rivals: candidates.filter((other) => other.name !== name && other.score === score).map((other) => other.name),
		headers,
		headerRow: at + 1,
		forEachRow: (visit) => {
			for (let row = at + 1; row < rows.length; row++) visit(rows[row], row + 1);
		},
		decimalMark: undefined,
	};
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
	const rows = entries.map((entry) => {
		const cells: unknown[] = [];
		for (const [key, value] of Object.entries(entry)) {
			const folded = key.trim().toLowerCase();
			const name = cells[indices.get(folded) ?? -1] === undefined ? folded : `${folded}\n${key}`;
			if (!indices.has(name)) indices.set(name, headers.push(key.trim()) - 1);
			cells[indices.get(name) as number] = typeof value === 'string' ? exactText(value) : (value ?? '');
		}
		return cells;
	});
	const forEachRow: Grid['forEachRow'] = (visit) => {
		for (const [row, cells] of rows.entries()) visit(cells, row + 1);
	};
	return { headers, headerRow: undefined, forEachRow, decimalMark: '.' };
}
