// Numbers as people write them: with a decimal point or comma, with grouped thousands, and with a unit on either side.

export type DecimalMark = '.' | ',';

const AMOUNT = /^([^\d.,+-]*?)\s*([+-]?[.,]?\d(?:[\d.,'’ ]*\d)?[.,]?(?:e[+-]?\d+)?)\s*([^\d.,+-]\D*)?$/i;
/** A thousand and something in one country, and a little over one in the next. */
const TWO_FACED = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** Thousands may be grouped, but not before an exponent. */
const SPELLINGS: Record<DecimalMark, RegExp> = {
	'.': /^[+-]?(\d*|(?!.*e)[1-9]\d{0,2}(?:([,'’ ])\d{3})(?:\2\d{3})*)(\.\d*)?(e[+-]?\d+)?$/i,
	',': /^[+-]?(\d*|(?!.*e)[1-9]\d{0,2}(?:([.'’ ])\d{3})(?:\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

/** The digits and the unit of text such as `1,5 kg` or `$2`. */
export function splitAmount(text: string): { digits: string; unit: string } | undefined {
	const [, before, digits, after = ''] = AMOUNT.exec(text.normalize('NFKC').replace('−', '-').replace('′′', '"')) ?? [];
	return digits === undefined || (before && after) ? undefined : { digits, unit: (before || after).trim() };
}

/** The value and the unit of text such as `8 3/4"`, `8-3/4` or `8½ in`. `83/4` is a slip, and no fraction. */
export function splitFraction(text: string): { value: number; unit: string } | undefined {
	const spelt = text
		.replace(/[¼-¾⅐-⅞]/, ' $&')
		.normalize('NFKC')
		.replace('′′', '"')
		.trim();
	const [, whole = 0, above, below, unit] = /^(?:(\d+)[\s-]+)?(\d+)[/⁄](\d+)(\D*)$/.exec(spelt) ?? [];
	const part = Number(above) / Number(below);
	return part < 1 ? { value: Number(whole) + part, unit: unit.trim() } : undefined;
}

/** The decimal mark of a table, if those of its numbers that can be read in only one way agree on it. */
export function decimalMarkOf(cells: Iterable<string>, fallback: DecimalMark | undefined): DecimalMark | undefined {
	const marks = new Set<DecimalMark>();
	for (const cell of cells) {
		const digits = splitAmount(cell)?.digits ?? '';
		const readings = (['.', ','] as const).filter((mark) => SPELLINGS[mark].test(digits));
		if (readings.length === 1) marks.add(readings[0]);
	}
	return marks.size > 1 ? undefined : ([...marks][0] ?? fallback);
}

/**
 * The values that the digits may have: none if they are no number, and two if they are ambiguous. `1,250` is taken as
 * a decimal where the comma is the table's decimal mark, but never as thousands, for one slip would be a factor of 1000.
 */
export function readingsOf(digits: string, tableMark: DecimalMark | undefined): number[] {
	const isSettled = tableMark !== undefined && TWO_FACED.exec(digits)?.[1] === tableMark;
	const marks = isSettled ? [tableMark] : (['.', ','] as const).filter((mark) => SPELLINGS[mark].test(digits));
	const values = marks.map((mark) =>
		Number(digits.replace(mark === '.' ? /[,'’ ]/g : /[.'’ ]/g, '').replace(',', '.')),
	);
	return [...new Set(values.filter(Number.isFinite))].sort((a, b) => a - b);
}
