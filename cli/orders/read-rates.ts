import type { PackRate } from '../../src/api/carton-types.js';
import { PackError } from '../../src/api/errors.js';
import type { Table } from '../tables/read-table.js';
import type { Row } from '../tables/row.js';
import { MONEY } from '../tables/units.js';
import { kilogramsOf } from './read-weight.js';

/** A carrier's prices by billed weight. Its weights always need a unit, as half the world's are in pounds. */
export function ratesOf(table: Table): PackRate[] {
	if (!table.has('price')) {
		const advice = 'Name the one to use, as in --columns "price=Zone 5"';
		throw new PackError('INVALID_INPUT', `${table.path}: There is no "price" column. ${advice}.`);
	}
	const steps = new Map<number, Row>();
	return table.rows.map((row) => {
		row.checkWidth();
		const upTo = kilogramsOf(row, 'weight', true) ?? row.refuse('weight', 'the row has no weight');
		const twin = steps.get(upTo);
		if (twin) row.refuse('weight', `row ${twin.number} has this weight too. List one service and one zone`);
		steps.set(upTo, row);
		return { upTo, price: priceOf(table, row, 'price') ?? row.refuse('price', 'the row has no price') };
	});
}

/** All of a list's prices must be in one currency. */
export function priceOf({ units, rows }: Table, row: Row, column: string): number | undefined {
	const price = row.amount(column);
	if (price?.unit && price.unit !== units.get(MONEY)) {
		const first = rows.find((each) => each.amount(column)?.unit);
		row.refuse(column, `the currency is not that of row ${first?.number}`);
	}
	return price?.value;
}
