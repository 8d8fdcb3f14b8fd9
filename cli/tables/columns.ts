import { quote } from '../../transforms/wording.js';
import { invalid, type Warn } from '../gltf-file.js';
import { type Measure, unitNamed } from './units.js';

/** A column that a kind of list may have. Names are in lower case, without spaces or punctuation. */
export interface ColumnRule {
	/** As the documentation spells it. */
	name: string;
	/** Used only if no header has the name itself. */
	aliases?: readonly string[];
	isRequired?: boolean;
	/** What its numbers measure, if it holds numbers. */
	measure?: Measure;
}

export interface Column {
	rule: ColumnRule;
	index: number;
	header: string;
	/** The unit in the header, as written. */
	unit?: string;
}

const lettersOf = (text: string): string =>
	text
		.normalize('NFKC')
		.toLowerCase()
		.replace(/[^\p{L}\p{N}]/gu, '');

/** Reads `Width (cm)`, `width_cm` and `Width in cm`. Undefined if the header is not for this name. */
function readHeader(header: string, name: string, measure: Measure | undefined): { unit?: string } | undefined {
	const [, words, bracketed] = /^([^([]*)[([]\s*(?:in\s+(?=\w))?(.*?)\s*[)\]]\W*$/s.exec(header) ?? [];
	if (lettersOf(words ?? header) === name) return measure && bracketed ? { unit: bracketed } : {};
	if (!measure || !lettersOf(header).startsWith(name)) return undefined;
	const rest = lettersOf(header).slice(name.length);
	const unit = [rest, rest.replace(/^in/, '')].find((each) => unitNamed(each, measure));
	return unit ? { unit } : undefined;
}

/** Every header that names a column. A rule may have several. */
export function matchColumns(headers: readonly string[], rules: readonly ColumnRule[]): Column[] {
	return rules.flatMap((rule) => {
		const matches = [rule.name, ...(rule.aliases ?? [])].map((name) =>
			headers.flatMap((header, index) => {
				const match = readHeader(header, lettersOf(name), rule.measure);
				return match ? [{ rule, index, header, ...match }] : [];
			}),
		);
		return matches.find((found) => found.length) ?? [];
	});
}

/** The columns by name. `place` says where a header is, for messages. */
export function checkColumns(
	headers: readonly string[],
	rules: readonly ColumnRule[],
	place: (index: number) => string,
	warn: Warn,
): Map<string, Column> {
	const columns = new Map<string, Column>();
	for (const column of matchColumns(headers, rules)) {
		const { rule, index, unit } = column;
		const twin = columns.get(rule.name);
		if (twin) invalid(`${place(index)}: ${quote(twin.header)} is the ${rule.name} column already. Rename one of them`);
		if (unit && rule.measure?.isStrict && !unitNamed(unit, rule.measure)) {
			invalid(`${place(index)}: ${quote(unit)} is not ${rule.measure.units}`);
		}
		columns.set(rule.name, column);
	}
	const used = new Set([...columns.values()].map(({ index }) => index));
	for (const { name, isRequired } of rules.filter((rule) => !columns.has(rule.name))) {
		if (isRequired) {
			const found = headers.filter(Boolean).slice(0, 12).map(quote).join(', ');
			invalid(`There is no ${quote(name)} column${found && `. The header has ${found}`}`);
		}
		// An ignored "quantiy" would ship one of everything.
		const near = headers.findIndex(
			(header, index) => !used.has(index) && resembles(lettersOf(header), lettersOf(name)),
		);
		if (near >= 0) warn(`${place(near)} is ignored. If it is the ${name}, call it ${quote(name)}.`);
	}
	return columns;
}

function resembles(header: string, name: string): boolean {
	if (name.length <= 5) return false;
	const isAlike = Math.abs(header.length - name.length) <= 1 && header.slice(0, 2) === name.slice(0, 2);
	return header.includes(name.slice(-6)) || (isAlike && [...name].filter((each) => !header.includes(each)).length <= 1);
}
