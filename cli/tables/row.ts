import { PackError } from '../../src/api/errors.js';
import { printable, quote } from '../../transforms/wording.js';
import type { Column } from './columns.js';
import { type DecimalMark, readingsOf, splitAmount } from './numbers.js';
import { type Measure, unitNamed } from './units.js';

/** What the rows of one table share. */
export interface Sheet {
	path: string;
	columns: ReadonlyMap<string, Column>;
	/** The number of header cells. */
	width: number;
	decimalMark: DecimalMark | undefined;
	/** Such as `row 4, column C "weight"`. */
	place(row: number, index: number): string;
}

export interface Amount {
	value: number;
	/** The symbol of the unit in the cell, or else in the header. */
	unit: string | undefined;
}

/** One row, read by the names of its columns. Every complaint names the file, the row and the column. */
export class Row {
	constructor(
		private readonly sheet: Sheet,
		readonly number: number,
		private readonly cells: readonly unknown[],
	) {}

	get isBlank(): boolean {
		return [...this.sheet.columns.keys()].every((name) => this.cell(name) === '');
	}

	placeOf(name: string): string {
		return `${this.sheet.path}: ${this.sheet.place(this.number, this.column(name).index)}`;
	}

	refuse(name: string, problem: string): never {
		throw new PackError('INVALID_INPUT', `${this.placeOf(name)}: ${problem}.`);
	}

	/** A cell beyond the header means that the others may have slipped, as after an unquoted decimal comma. */
	checkWidth(): void {
		const { path, width, place } = this.sheet;
		const stray = this.cells.findIndex((cell, index) => index >= width && cell !== '');
		if (stray < 0) return;
		const problem = `${quote(String(this.cells[stray]))} is beyond the last header`;
		const advice = 'Put quotes around any cell that holds the separator, such as a decimal comma';
		throw new PackError('INVALID_INPUT', `${path}: ${place(this.number, stray)}: ${problem}. ${advice}.`);
	}

	/** Undefined if the cell is blank, or there is no such column. */
	text(name: string): string | undefined {
		const cell = this.cell(name);
		if (typeof cell === 'string' || typeof cell === 'number') return String(cell) || undefined;
		return this.refuse(name, `${printable(JSON.stringify(cell)).slice(0, 80)} is neither text nor a number`);
	}

	/** A number of 0 or more. */
	amount(name: string): Amount | undefined {
		const text = this.text(name);
		if (text === undefined) return undefined;
		const column = this.column(name);
		const measure = column.rule.measure as Measure;
		const { digits, unit } = splitAmount(text) ?? this.refuse(name, `${quote(text)} is not a number`);
		const readings = typeof this.cell(name) === 'number' ? [Number(text)] : readingsOf(digits, this.sheet.decimalMark);
		if (!readings.length) this.refuse(name, `${quote(text)} is not a number`);
		if (readings.length > 1) {
			const [small, large] = readings;
			const decimal = Number.isInteger(small) ? small : `${digits}0`;
			this.refuse(name, `${quote(text)} could be ${small} or ${large}. Write ${decimal} or ${large}`);
		}
		if (readings[0] < 0) this.refuse(name, `${quote(text)} is negative`);
		const symbol = unitNamed(unit || (column.unit ?? ''), measure);
		if (unit && !symbol) this.refuse(name, `${quote(unit)} in ${quote(text)} is not ${measure.units}`);
		return { value: readings[0], unit: symbol };
	}

	private column(name: string): Column {
		return this.sheet.columns.get(name) as Column;
	}

	private cell(name: string): unknown {
		return this.cells[this.sheet.columns.get(name)?.index ?? -1] ?? '';
	}
}
