/** What a column of numbers measures. */
export interface Measure {
	/** From each way to spell a unit to its symbol. */
	spellings: readonly (readonly [RegExp, string])[];
	/** For messages: "... is not UNITS". */
	units: string;
	/** Whether an unknown unit in the header is an error, or only a remark. */
	isStrict: boolean;
	/** The columns in which a row may give the unit, in the order in which they count. */
	unitColumns?: readonly string[];
}

export const LENGTH: Measure = {
	spellings: [
		[/^(mm|millimet(er|re)s?)$/, 'mm'],
		[/^(cm|centimet(er|re)s?)$/, 'cm'],
		[/^(m|met(er|re)s?)$/, 'm'],
		[/^(in|inch(es)?|["”″“]|''|’’)$/, 'in'],
	],
	units: 'one of the units mm, cm, m and in',
	isStrict: true,
	unitColumns: ['length_unit', 'unit'],
};

export const WEIGHT: Measure = {
	spellings: [
		[/^(g|grams?|grammes?)$/, 'g'],
		[/^(kgs?|kilos?|kilograms?|kilogrammes?)$/, 'kg'],
		[/^(lbs?|pounds?)$/, 'lb'],
		[/^(oz|ounces?)$/, 'oz'],
	],
	units: 'one of the units g, kg, lb and oz',
	isStrict: true,
	unitColumns: ['weight_unit', 'unit'],
};

export const COUNT: Measure = { spellings: [[/^(x|×|pcs?|pieces?|ea|each)$/, 'x']], units: 'a count', isStrict: false };

/** Any currency will do, so each is its own symbol. */
export const MONEY: Measure = {
	spellings: [[/^([a-z]{0,3}\p{Sc}|[a-z]{3}|kr|zł)$/u, '$&']],
	units: 'a currency',
	isStrict: false,
};

export function unitNamed(text: string, { spellings }: Measure): string | undefined {
	const word = text.trim().toLowerCase().replace(/\.$/, '');
	const spelling = spellings.find(([pattern]) => pattern.test(word));
	return spelling && word.replace(...spelling);
}
