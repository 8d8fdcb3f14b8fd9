import { parseWeight } from '../../src/api/weights.js';
import { quote } from '../../transforms/wording.js';
import type { Row } from '../tables/row.js';

/** A bare number is in kilograms, unless the column `needsUnit`. */
export function kilogramsOf(row: Row, column: string, needsUnit: boolean): number | undefined {
	const amount = row.amount(column);
	if (amount?.value && !amount.unit && needsUnit) refuseBare(row, column, amount.value, 'lb');
	return amount && parseWeight(`${amount.value}${amount.unit ?? ''}`);
}

export function refuseBare(row: Row, column: string, value: number, example: string): never {
	const header = `${row.column(column)?.header} (${example})`;
	const ways = `in the cell, in the header as in ${quote(header)}, or with --columns ${quote(`${column}=${header}`)}`;
	return row.refuse(column, `${value} has no unit. Put one ${ways}`);
}
