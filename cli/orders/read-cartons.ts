import type { PackCarton } from '../../src/api/carton-types.js';
import { METRES_PER } from '../../src/api/lengths.js';
import type { Length, LengthUnit } from '../../src/api/types.js';
import { parseWeight } from '../../src/api/weights.js';
import { quote } from '../../transforms/wording.js';
import type { Warn } from '../gltf-file.js';
import type { ColumnRule } from '../tables/columns.js';
import { readTable } from '../tables/read-table.js';
import type { Row } from '../tables/row.js';
import { LENGTH, MONEY, unitNamed, WEIGHT } from '../tables/units.js';

const SIDES = ['width', 'height', 'depth'] as const;
const COLUMNS: readonly ColumnRule[] = [
	{ name: 'name', aliases: ['carton', 'carton name', 'box'], isRequired: true },
	{ name: 'width', aliases: ['inner width'], isRequired: true, measure: LENGTH },
	{ name: 'height', aliases: ['inner height'], isRequired: true, measure: LENGTH },
	{ name: 'depth', aliases: ['inner depth', 'length', 'inner length'], isRequired: true, measure: LENGTH },
	{ name: 'unit', aliases: ['units'] },
	{ name: 'max_weight', aliases: ['maximum weight', 'weight limit', 'max load'], measure: WEIGHT },
	{ name: 'cost', aliases: ['price'], measure: MONEY },
];

/** In metres. A bare side beyond this is far more likely to be in a smaller unit than the scene's. */
const LONGEST_BARE_SIDE = 3;
const TOTAL = /^((grand |sub-?)?totals?|sum):?$/i;

/** Sides keep the unit that they were written with. `sceneUnit` is given where it is known, as it is for an order. */
export async function readCartonList(
	path: string,
	sceneUnit: LengthUnit | undefined,
	warn: Warn,
): Promise<PackCarton[]> {
	const { rows } = await readTable(path, COLUMNS, warn);
	for (const row of rows) row.checkWidth();
	const hasUnits = rows.some((row) => row.text('unit') || SIDES.some((side) => row.amount(side)?.unit));
	const costed = rows.find((row) => row.amount('cost'));
	const priced = rows.find((row) => row.amount('cost')?.unit);
	const named = new Map<string, Row>();

	return rows.map((row): PackCarton => {
		const name = row.text('name') ?? row.refuse('name', 'the carton has no name');
		const twin = named.get(name);
		if (twin) row.refuse('name', `${quote(name)} is the name in row ${twin.number} too`);
		named.set(name, row);
		// Its summed sides would make a huge carton that does not exist.
		if (TOTAL.test(name)) row.refuse('name', `${quote(name)} looks like a row of totals. Delete or rename it`);

		const [width, height, depth] = SIDES.map((side) => sideOf(row, side, hasUnits, sceneUnit));
		const limit = row.amount('max_weight');
		if (limit?.value === 0) row.refuse('max_weight', 'the limit is 0. Leave the cell empty for no limit');
		const cost = row.amount('cost');
		if (costed && !cost) row.refuse('cost', `there is no cost, but row ${costed.number} has one`);
		if (priced && cost?.unit && cost.unit !== priced.amount('cost')?.unit) {
			row.refuse('cost', `the currency is not that of row ${priced.number}`);
		}
		return {
			name,
			size: [width, height, depth],
			...(limit && { maxWeight: parseWeight(`${limit.value}${limit.unit ?? ''}`) }),
			...(cost && { cost: cost.value }),
		};
	});
}

function sideOf(row: Row, side: string, othersHaveUnits: boolean, sceneUnit: LengthUnit | undefined): Length {
	const amount = row.amount(side) ?? row.refuse(side, `the carton has no ${side}`);
	if (amount.value === 0) row.refuse(side, `the ${side} is 0`);
	const unit = amount.unit ?? lengthUnitOf(row);
	if (!unit && (othersHaveUnits || (sceneUnit && amount.value * METRES_PER[sceneUnit] > LONGEST_BARE_SIDE))) {
		row.refuse(side, `${amount.value} has no unit. Put one in the cell, or in the header as in "${side} (cm)"`);
	}
	return unit ? `${amount.value}${unit}` : amount.value;
}

/** The symbol of the unit in the row's `unit` column. */
export function lengthUnitOf(row: Row): string | undefined {
	const text = row.text('unit');
	return text && (unitNamed(text, LENGTH) ?? row.refuse('unit', `${quote(text)} is not ${LENGTH.units}`));
}
