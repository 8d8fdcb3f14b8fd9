// No silent guess: says which columns are used for what, and objects to ignoring one that looks needed.
import { nearestName } from '../../src/api/nearest-name.js';
import { quote } from '../../transforms/wording.js';
import { invalid, type Warn } from '../gltf-file.js';
import type { Column, ColumnRule } from './columns.js';
import { lettersOf, wordsOf } from './header.js';

/** Shorter names are one slip away from too many words. */
const SHORTEST_MISSPELT = 5;

/** A header that is not used, but looks like a column that the list lacks. */
export interface Suspect {
	rule: ColumnRule;
	index: number;
}

export function suspectsOf(headers: readonly string[], rules: readonly ColumnRule[], found: Column[]): Suspect[] {
	const used = new Set(found.map(({ index }) => index));
	const lacking = rules.filter(({ name }) => !found.some(({ rule }) => rule.name === name));
	return lacking.flatMap((rule) => {
		const { name, like } = rule;
		const isSlip = (header: string): boolean =>
			name.length >= SHORTEST_MISSPELT &&
			lettersOf(header).startsWith(name[0]) &&
			Math.abs(header.length - name.length) <= 1 &&
			nearestName(header, [name]) !== undefined;
		return [...headers.keys()]
			.filter((index) => like && !used.has(index) && (like.test(wordsOf(headers[index])) || isSlip(headers[index])))
			.map((index) => ({ rule, index }));
	});
}

/** `cells` are the distinct ones of the suspect's column, without blanks. */
export function objectTo({ rule }: Suspect, header: string, cells: string[], place: string, warn: Warn): void {
	const { name, mustNotMiss } = rule;
	const option = `--columns ${quote(`${name}=${header}`)}`;
	if (mustNotMiss?.(cells)) {
		invalid(
			`${place} looks like the ${name}, which the list lacks. If it is, add ${option}, and if not --columns ${name}=`,
		);
	}
	if (!mustNotMiss && cells.length) warn(`${place} is ignored. If it is the ${name}, add ${option}.`);
}

/** One line. It has headers only, and nothing from the rows. */
export function describeColumns(headers: readonly string[], columns: readonly Column[]): string {
	const used = columns
		.toSorted((a, b) => a.index - b.index)
		.map(({ header, rule, unit }) => {
			const implied = unit && !header.toLowerCase().includes(unit.toLowerCase()) ? ` (${unit})` : '';
			return header === rule.name && !implied ? header : `${quote(header)} as ${rule.name}${implied}`;
		});
	const ignored = headers.filter((header, index) => header && !columns.some((column) => column.index === index));
	return `Read ${used.join(', ')}.${ignored.length ? ` Ignored ${ignored.map(quote).join(', ')}.` : ''}`;
}
