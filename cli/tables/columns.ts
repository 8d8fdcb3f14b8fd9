// Which header is which column.
import { quote } from '../../transforms/wording.js';
import { invalid } from '../gltf-file.js';
import { type Header, lettersOf, readHeader } from './header.js';
import { type Measure, unitNamed } from './units.js';

/** A column that a kind of list may have. Case, spaces and punctuation do not count in its headers. */
export interface ColumnRule {
	/** As the documentation spells it. */
	name: string;
	/** Headers that win over the name itself. */
	preferred?: readonly string[];
	/** Used only if no header has the name, and in this order. A unit in brackets is the one that the header implies. */
	aliases?: readonly string[];
	/** Whether the name itself means something else in this list. */
	onlyAliases?: boolean;
	/** Headers that often mean something else. Such a column is ignored if it has cells, and none fits the pattern. */
	vague?: { headers: readonly string[]; pattern: RegExp };
	/** What its numbers measure, if it holds numbers. */
	measure?: Measure;
	/** If the list lacks the column, an ignored one that is `like` it, in lower-case words, is warned of. */
	like?: RegExp;
	/** Makes that an error, if the ignored column's distinct cells show that it would change what is shipped. */
	mustNotMiss?: (cells: string[]) => boolean;
}

export interface ListKind {
	/** As `--columns` spells it. */
	name: 'orders' | 'catalog' | 'cartons' | 'rates';
	/** What a workbook would call such a sheet. */
	sheet: RegExp;
	/** The list needs at least one of these columns. */
	needs: readonly string[];
	/** Earlier rules choose first. They may depend on whether the list `has` a header, to tell whose export it is. */
	rules(has: (header: string | RegExp) => boolean): readonly ColumnRule[];
}

export interface Column extends Pick<Header, 'order'> {
	rule: ColumnRule;
	index: number;
	header: string;
	/** The unit in the header, as written. */
	unit?: string;
	/** What some cell must look like. */
	pattern?: RegExp;
	/** Whether `--columns` named it. */
	isChosen?: boolean;
}

/** For each column that `--columns` names, its header. An empty one says that there is no such column. */
export type Chosen = ReadonlyMap<string, string>;

const OF_CUSTOMER = /billing|shipping|customer|buyer|recipient/i;
const spellings = new Map<string, Header>();

/** Reads `Width (cm)`, `width_cm` and `Width in cm`. Undefined if the header is not spelt like this. */
function readAs(header: Header, spelling: string, measure: Measure | undefined): { unit?: string } | undefined {
	if (!spellings.has(spelling)) spellings.set(spelling, readHeader(spelling));
	const { words: name, remark: implied } = spellings.get(spelling) as Header;
	const { whole, words, remark } = header;
	if (words === name) return OF_CUSTOMER.test(remark ?? '') ? undefined : { unit: measure && (remark ?? implied) };
	if (whole === name) return { unit: implied };
	if (!measure || !words.startsWith(name)) return undefined;
	const rest = (remark ? whole : words).slice(name.length);
	const unit = [rest, rest.replace(/^in/, '')].find((each) => unitNamed(each, measure));
	return unit ? { unit } : undefined;
}

/** The header that the user named. A unit in brackets may be added to one that has none. */
function findChosen(texts: readonly string[], headers: Header[], text: string, rule: ColumnRule): Column[] {
	const wanted = readHeader(text);
	const tests = [
		(index: number) => texts[index] === text,
		(index: number) => headers[index].whole === wanted.whole,
		(index: number) => headers[index].whole === wanted.words,
	];
	const index = wanted.words ? tests.flatMap((test) => [...texts.keys()].filter(test))[0] : undefined;
	if (index === undefined) return [];
	const { measure } = rule;
	const last = /[\s_-]([a-z]+)$/i.exec(text)?.[1] ?? '';
	const unit = measure && (wanted.remark ?? (measure.isStrict && unitNamed(last, measure) ? last : undefined));
	return [{ rule, index, header: texts[index], unit, order: wanted.order ?? headers[index].order, isChosen: true }];
}

/** Every header that names a column. A rule may have several. */
export function matchColumns(texts: readonly string[], kind: ListKind, chosen: Chosen): Column[] {
	const headers = texts.map(readHeader);
	const rules = rulesFor(texts, kind);
	const columns = rules.flatMap((rule) => findChosen(texts, headers, chosen.get(rule.name) ?? '', rule));
	const isSettled = (rule: ColumnRule): boolean =>
		chosen.get(rule.name) === '' || columns.some((column) => column.rule === rule);
	for (const rule of rules) {
		const { preferred = [], name, aliases = [], vague, measure } = rule;
		for (const spelling of [...preferred, ...(rule.onlyAliases ? [] : [name]), ...aliases, ...(vague?.headers ?? [])]) {
			if (isSettled(rule)) break;
			const pattern = vague?.headers.includes(spelling) ? vague.pattern : undefined;
			for (const [index, header] of headers.entries()) {
				const match = readAs(header, spelling, measure);
				if (!match || columns.some((column) => column.index === index)) continue;
				columns.push({ rule, index, header: texts[index], order: header.order, pattern, ...match });
			}
		}
	}
	return columns;
}

export function rulesFor(texts: readonly string[], kind: ListKind): readonly ColumnRule[] {
	const all = texts.map(lettersOf);
	return kind.rules((header) =>
		typeof header === 'string' ? all.includes(lettersOf(header)) : all.some((each) => header.test(each)),
	);
}

/** The columns by name. `place` says where a header is, for messages. */
export function checkColumns(found: readonly Column[], place: (index: number) => string): Map<string, Column> {
	const columns = new Map<string, Column>();
	for (const column of found) {
		const { rule, index, unit } = column;
		const twin = columns.get(rule.name);
		if (twin) {
			const advice = 'Rename one of them, or choose with --columns';
			invalid(`${place(index)}: ${quote(twin.header)} is the ${rule.name} column already. ${advice}`);
		}
		if (unit && rule.measure?.isStrict && !unitNamed(unit, rule.measure)) {
			invalid(`${place(index)}: ${quote(unit)} is not ${rule.measure.units}`);
		}
		columns.set(rule.name, column);
	}
	return columns;
}
