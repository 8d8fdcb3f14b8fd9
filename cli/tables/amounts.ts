import { quote } from '../../transforms/wording.js';
import { type DecimalMark, readingsOf, splitAmount, splitFraction } from './numbers.js';
import { type Measure, unitNamed, WEIGHT } from './units.js';

export interface Amount {
	value: number;
	/** The unit's symbol. */
	unit: string | undefined;
}

const POUNDS_AND_OUNCES = /^(\d+)\s*(?:lbs?|pounds?)\.?,?\s*(\d.*(?:oz|ounces?)\.?)$/i;
const OUNCES_PER_POUND = 16;

/** Reads a cell such as `1,5 kg`, `8 3/4"` or `1 lb 4 oz` as a number of 0 or more. */
export function readAmount(
	cell: string | number,
	measure: Measure,
	mark: DecimalMark | undefined,
	refuse: (problem: string) => never,
): Amount {
	const text = String(cell);
	const [, pounds, ounces] = (measure === WEIGHT && POUNDS_AND_OUNCES.exec(text)) || [];
	if (ounces) {
		return { value: OUNCES_PER_POUND * Number(pounds) + readAmount(ounces, measure, mark, refuse).value, unit: 'oz' };
	}
	const { value, unit } =
		typeof cell === 'number'
			? { value: cell, unit: '' }
			: ((measure.isStrict ? splitFraction(text) : undefined) ?? readDecimal(text, mark, refuse));
	if (value < 0) refuse(`${quote(text)} is negative`);
	const symbol = unit ? unitNamed(unit, measure) : undefined;
	if (unit && !symbol) refuse(`${quote(unit)} in ${quote(text)} is not ${measure.units}`);
	return { value, unit: symbol };
}

function readDecimal(
	text: string,
	mark: DecimalMark | undefined,
	refuse: (problem: string) => never,
): { value: number; unit: string } {
	const { digits, unit } = splitAmount(text) ?? refuse(`${quote(text)} is not a number`);
	const [value, other] = readingsOf(digits, mark);
	if (value === undefined) refuse(`${quote(text)} is not a number`);
	if (other !== undefined) {
		const decimal = Number.isInteger(value) ? value : `${digits}0`;
		refuse(`${quote(text)} could be ${value} or ${other}. Write ${decimal} or ${other}`);
	}
	return { value, unit };
}
