// Three sizes, in three columns or in one cell.
import { quote } from '../../transforms/wording.js';
import type { Amount } from './amounts.js';
import type { ColumnRule } from './columns.js';
import type { Row } from './row.js';
import { LENGTH } from './units.js';

/** A size, and the column that it came from. */
export type Side = Amount & { column: string };

type Sides = Partial<Record<string, Side>>;

const NAMES = ['length', 'width', 'height', 'depth'];
const TIMES = /[x×*]/i;
/** `12"L`, `L 12"` or `12" (L)`. */
const LETTERED = /^([lwhd])(?![a-z])[\s:=]*(.*)$|^(.*?)\s*\(?(?<![a-z])([lwhd])\)?$/is;

/**
 * The rules for a set of size columns. `prefix` begins their names, and each of `leads` may begin a header, the best first.
 * `more` has further headers for some of them.
 */
export function sizeRules(prefix: string, leads: string[], more: Record<string, string[]> = {}): ColumnRule[] {
	const headers = (...words: string[]): string[] =>
		leads.flatMap((lead) => words.flatMap((word) => (lead ? [`${lead} ${word}`, `${word} ${lead}`] : word)));
	const vague = {
		headers: headers('dimensions', 'dims', 'size', 'measurements'),
		pattern: /\d.*[x×*,].*\d.*[x×*,].*\d/i,
	};
	return [
		...NAMES.map((name) => ({ name: prefix + name, preferred: [...headers(name, name[0]), ...(more[name] ?? [])] })),
		{ name: `${prefix}dimensions`, vague, onlyAliases: !prefix },
	].map((rule) => ({ ...rule, measure: LENGTH }));
}

/** The sizes that the row gives, by their first letter. */
export function sidesOf(row: Row, prefix = ''): Sides {
	const entries = NAMES.flatMap((name) => {
		const amount = row.amount(prefix + name);
		return amount ? [[name[0], { ...amount, column: prefix + name }]] : [];
	});
	return entries.length < 3 && row.text(`${prefix}dimensions`)
		? sidesInCell(row, `${prefix}dimensions`)
		: Object.fromEntries(entries);
}

/** Width, height and depth. Beside a length and a width, the box trade calls the height the depth. */
export function widthHeightDepth({ l, w, h, d }: Sides): (Side | undefined)[] {
	if (l && w && d && !h) return [w, d, l];
	return l && h && d && !w ? [l, h, d] : [w, h, d ?? l];
}

function sidesInCell(row: Row, column: string): Sides {
	const text = row.text(column) as string;
	const parts = text.split(TIMES.test(text) ? TIMES : ',').map((part) => {
		const [, before, rest, start = rest ?? part, after] = LETTERED.exec(part.trim()) ?? [];
		return { letter: (before ?? after)?.toLowerCase(), text: start.replace(/[()]/g, ' ').trim() };
	});
	const own = parts.map(({ letter }) => letter ?? '').join('');
	// A JSON list's `size` is that of a carton in code.
	const order =
		own || (row.column(column)?.order ?? (row.isJson && row.column(column)?.header === 'size' ? 'whd' : 'lwh'));
	const refuse = (): never => row.refuse(column, `${quote(text)} is not three sizes, such as 12 x 10 x 8 in`);
	if (parts.length !== 3 || new Set(order).size !== 3) refuse();
	// The last one's unit holds for those before it that have none.
	const [unit = ''] = /[^\d\s¼-¾⅐-⅞.,]\D*$/.exec(parts[2].text) ?? [];
	return Object.fromEntries(
		parts.map((part, k) => {
			const amount = row.amount(column, /[\d¼-¾⅐-⅞]$/.test(part.text) ? `${part.text} ${unit}`.trim() : part.text);
			return [order[k], { ...(amount ?? refuse()), column }];
		}),
	);
}
