import type { PackCarton } from '../../src/api/carton-types.js';
import { METRES_PER } from '../../src/api/lengths.js';
import type { Length, LengthUnit } from '../../src/api/types.js';
import { quote } from '../../transforms/wording.js';
import type { Table } from '../tables/read-table.js';
import { flagOfText, type Row } from '../tables/row.js';
import { type Side, sidesOf, widthHeightDepth } from '../tables/sizes.js';
import { priceOf } from './read-rates.js';
import { kilogramsOf, refuseBare } from './read-weight.js';

const SIDES = ['width', 'height', 'depth'];
/** In metres. A bare side beyond this is far more likely to be in a smaller unit than the scene's. */
const LONGEST_BARE_SIDE = 3;
const TOTAL = /^((grand |sub-?)?totals?|sum):?$/i;

/** Sides keep the unit that they were written with. `sceneUnit` is given where it is known, as it is for an order. */
export function cartonsOf(table: Table, sceneUnit: LengthUnit | undefined): PackCarton[] {
	const { rows } = table;
	for (const row of rows) row.checkWidth();
	const hasUnits = rows.some((row) => Object.values(sidesOf(row)).some((side) => side?.unit));
	const costed = rows.find((row) => row.amount('cost'));
	const named = new Map<string, Row>();

	const sizeOf = (row: Row, prefix: string, sides: (Side | undefined)[]): [Length, Length, Length] =>
		sides.map((side, axis) => {
			const name = prefix + (axis === 2 && !table.has(`${prefix}depth`) ? 'length' : SIDES[axis]);
			const { value, unit, column } = side ?? row.refuse(name, `the carton has no ${name}`);
			if (value === 0) row.refuse(column, `the ${name} is 0`);
			const isDoubtful = hasUnits || (sceneUnit && value * METRES_PER[sceneUnit] > LONGEST_BARE_SIDE);
			if (!unit && isDoubtful) refuseBare(row, column, value, 'cm');
			return unit ? `${value}${unit}` : value;
		}) as [Length, Length, Length];

	return rows.map((row): PackCarton => {
		const [inner, outer] = ['', 'outer_'].map((prefix) => widthHeightDepth(sidesOf(row, prefix)));
		const bySize = table.has('name') ? undefined : [2, 0, 1].map((axis) => inner[axis]?.value).join('x');
		const name = row.text('name') ?? bySize ?? row.refuse('name', 'the carton has no name');
		// Its summed sides would make a huge carton that does not exist.
		if (TOTAL.test(name)) row.refuse('name', `${quote(name)} looks like a row of totals. Delete or rename it`);
		const size = sizeOf(row, '', inner);
		const twin = named.get(name);
		if (twin) row.refuse('name', `${quote(name)} is the name in row ${twin.number} too`);
		named.set(name, row);

		// Beside inches, a bare weight is more likely in pounds than in kilograms.
		const isInches = inner.some((side) => (side?.unit ?? sceneUnit) === 'in');
		const [maxWeight, tare] = [kilogramsOf(row, 'max_weight', isInches), kilogramsOf(row, 'tare', isInches)];
		if (maxWeight === 0) row.refuse('max_weight', 'the limit is 0. Leave the cell empty for no limit');
		if ((tare ?? 0) > (maxWeight ?? Infinity)) row.refuse('tare', 'the empty carton is over its own weight limit');
		const cost = priceOf(table, row, 'cost');
		if (costed && cost === undefined) row.refuse('cost', `there is no cost, but row ${costed.number} has one`);
		const stock = stockOf(row);
		return {
			name,
			size,
			...(maxWeight !== undefined && { maxWeight }),
			...(cost !== undefined && { cost }),
			...(tare !== undefined && { tare }),
			...(outer.some(Boolean) && { outerSize: sizeOf(row, 'outer_', outer) }),
			...(stock !== undefined && { stock }),
		};
	});
}

/** Undefined for any number. */
function stockOf(row: Row): number | undefined {
	const text = row.text('stock');
	if (row.flag('out_of_stock') || /^(out(\W*of\W*stock)?|sold out|-\d+)$/i.test(text ?? '')) return 0;
	if (text === undefined || /^(in\W*(stock)?|unlimited)$/i.test(text)) return undefined;
	// Under a header that asks a question, 1 is yes.
	const isQuestion = /\?$/.test(row.column('stock')?.header ?? '');
	const isInStock = /^\d/.test(text) && !isQuestion ? undefined : flagOfText(text);
	if (isInStock !== undefined) return isInStock ? undefined : 0;
	// A count has no decimals, so 1,200 is beyond doubt.
	const { value } = row.amount('stock', text.replace(/(?<=\d)[.,](?=\d{3}\b)/g, '')) as { value: number };
	return Number.isInteger(value) ? value : row.refuse('stock', `${value} is not a whole number`);
}
