import { PackError } from '../../src/api/errors.js';
import { printable, quote } from '../../transforms/wording.js';
import { type Amount, readAmount } from './amounts.js';
import type { Column } from './columns.js';
import type { DecimalMark } from './numbers.js';
import { LENGTH, type Measure, unitNamed, WEIGHT } from './units.js';

/** What the rows of one table share. */
export interface Sheet {
	path: string;
	isJson: boolean;
	columns: ReadonlyMap<string, Column>;
	/** For the index of each column that is used, its place among a row's cells. */
	slots: ReadonlyMap<number, number>;
	decimalMark: DecimalMark | undefined;
	/** The first unit that was read of each measure. */
	units: Map<Measure, string>;
	/** Such as `row 4, column C "weight"`. */
	place(row: number, index: number): string;
}

const YES = /^(y|yes|true|1|x|✓|✔|ja|wahr|oui|vrai|s[ií])$/i;
const NO = /^(n|no|false|0|-|nein|falsch|non|faux|nee)$/i;
/** What exports put for a size or a weight that is not known. */
const UNKNOWN = /^(-+|–|—|n\/a)$/i;

export const flagOfText = (text: string): boolean | undefined => YES.test(text) || (NO.test(text) ? false : undefined);

/** One row, read by the names of its columns. Every complaint names the file, the row and the column. */
export class Row {
	constructor(
		private readonly sheet: Sheet,
		readonly number: number,
		private readonly cells: readonly unknown[],
		/** The first cell beyond the last header. */
		private readonly stray?: { index: number; text: string },
	) {}

	get isBlank(): boolean {
		return [...this.sheet.columns.keys()].every((name) => !this.has(name));
	}

	get isJson(): boolean {
		return this.sheet.isJson;
	}

	column(name: string): Column | undefined {
		return this.sheet.columns.get(name);
	}

	/** Whether the cell holds anything. */
	has(name: string): boolean {
		return this.cell(name) !== '';
	}

	placeOf(name: string): string {
		const index = this.column(name)?.index;
		return `${this.sheet.path}: ${index === undefined ? `row ${this.number}` : this.sheet.place(this.number, index)}`;
	}

	refuse(name: string, problem: string): never {
		throw new PackError('INVALID_INPUT', `${this.placeOf(name)}: ${problem}.`);
	}

	/** The same row, with its blank cells filled from another. */
	inheriting(parent: Row): Row {
		const cells = this.cells.map((cell, slot) => (cell === '' ? parent.cells[slot] : cell));
		return new Row(this.sheet, this.number, cells, this.stray ?? parent.stray);
	}

	without(name: string): Row {
		const slot = this.sheet.slots.get(this.column(name)?.index ?? -1);
		return slot === undefined ? this : new Row(this.sheet, this.number, this.cells.with(slot, ''), this.stray);
	}

	/** A cell beyond the header means that the others may have slipped, as after an unquoted decimal comma. */
	checkWidth(): void {
		if (!this.stray) return;
		const { path, place } = this.sheet;
		// Anything longer may be a customer's.
		const problem = `${/^\d{1,3}$/.test(this.stray.text) ? quote(this.stray.text) : 'a cell'} is beyond the last header`;
		const advice = 'Put quotes around any cell that holds the separator, such as a decimal comma';
		throw new PackError('INVALID_INPUT', `${path}: ${place(this.number, this.stray.index)}: ${problem}. ${advice}.`);
	}

	/** Undefined if the cell is blank, or there is no such column. */
	text(name: string): string | undefined {
		const cell = this.cell(name);
		if (typeof cell !== 'object') return String(cell) || undefined;
		return this.refuse(name, `${printable(JSON.stringify(cell)).slice(0, 80)} is neither text nor a number`);
	}

	/** Yes or no. The column's own name counts as yes, as `Fragile` does under `fragile`. */
	flag(name: string): boolean | undefined {
		const text = this.text(name);
		if (text === undefined || text.toLowerCase() === name) return text === undefined ? undefined : true;
		return flagOfText(text) ?? this.refuse(name, `${quote(text)} is neither yes nor no`);
	}

	/** A number of 0 or more: the cell's, or that of a `part` of it. Its unit is the cell's, the header's or the row's. */
	amount(name: string, part?: string): Amount | undefined {
		const text = part ?? this.text(name);
		if (text === undefined) return undefined;
		const column = this.column(name) as Column;
		const measure = column.rule.measure as Measure;
		if (measure.isStrict && UNKNOWN.test(text)) return undefined;
		const cell = this.cell(name);
		const written = typeof cell === 'number' && part === undefined ? cell : text;
		const own = readAmount(written, measure, this.sheet.decimalMark, (problem) => this.refuse(name, problem));
		const unit = own.unit ?? unitNamed(column.unit ?? '', measure) ?? this.unitOf(measure);
		if (unit && !this.sheet.units.has(measure)) {
			// Shopify gives every weight in grams, and beside it the unit that the shop works in.
			const preferred = measure === WEIGHT && unitNamed(this.text('weight_unit') ?? '', WEIGHT);
			this.sheet.units.set(measure, preferred || unit);
		}
		return { value: own.value, unit };
	}

	/** The symbol of the unit in one of these columns. A plain `unit` column may be for lengths or for weights. */
	unitOf(measure: Measure, columns = measure.unitColumns ?? []): string | undefined {
		for (const name of columns) {
			const text = this.text(name);
			const unit = text && unitNamed(text, measure);
			if (unit) return unit;
			if (!text || (name === 'unit' && unitNamed(text, measure === LENGTH ? WEIGHT : LENGTH))) continue;
			this.refuse(name, `${quote(text)} is not ${measure.units}`);
		}
		return undefined;
	}

	private cell(name: string): unknown {
		const column = this.sheet.columns.get(name);
		return column ? this.cells[this.sheet.slots.get(column.index) as number] : '';
	}
}
