// The `--columns` option.
import { PackError } from '../../src/api/errors.js';
import { didYouMean } from '../../src/api/unknown-keys.js';
import { isRecord } from '../../transforms/asset/marks.js';
import { quote } from '../../transforms/wording.js';
import type { Chosen, Column, ListKind } from './columns.js';

/** `{ quantity: 'Menge' }`, or as on the command line `'quantity=Menge,cartons.name=Code'`. */
export type ColumnNames = Readonly<Record<string, string>> | string | readonly string[];

interface Choice {
	/** Without it, the choice is for every list that has the header. */
	list?: string;
	field: string;
	header: string;
	isUsed: boolean;
}

function refuse(problem: string): never {
	throw new PackError('INVALID_OPTION', `--columns: ${problem}`);
}

export class ColumnChoices {
	private readonly choices: Choice[];

	constructor(given: ColumnNames | undefined, kinds: readonly ListKind[]) {
		this.choices = pairsOf(given).map(([key, header]) => {
			const [, list, written] = /^(?:([^.]*)\.)?(.*)$/s.exec(key.trim()) as string[];
			const field = written.replace(/(?<=[a-z])(?=[A-Z])|[- ]/g, '_').toLowerCase();
			const lists = kinds.filter(({ name }) => (list ?? name) === name);
			if (!lists.length) refuse(`${quote(list)} is none of ${kinds.map(({ name }) => name).join(', ')}.`);
			const fields = lists.flatMap((kind) => kind.rules(() => false).map(({ name }) => name));
			if (!fields.includes(field)) refuse(`there is no field ${quote(key)}.${didYouMean(field, fields)}`);
			if (typeof header !== 'string') refuse(`the header for ${key} must be text.`);
			return { list, field, header: header.trim(), isUsed: false };
		});
	}

	/** A choice for this list alone wins over one for all. */
	for({ name }: ListKind): Chosen {
		const own = [undefined, name].flatMap((list) => this.choices.filter((choice) => choice.list === list));
		return new Map(own.map(({ field, header }) => [field, header]));
	}

	noteUse(kind: ListKind, columns: Iterable<Column>): void {
		const chosen = this.for(kind);
		for (const { rule, isChosen } of columns) {
			for (const choice of this.choices) {
				choice.isUsed ||= isChosen === true && choice.field === rule.name && choice.header === chosen.get(rule.name);
			}
		}
	}

	/** Call it when all lists have been read. */
	checkAllUsed(): void {
		const idle = this.choices.find(({ isUsed, header }) => header && !isUsed);
		if (idle)
			refuse(`no ${idle.list ? `${idle.list} ` : ''}list has the header ${quote(idle.header)} for ${idle.field}.`);
	}
}

function pairsOf(given: ColumnNames | undefined): [string, unknown][] {
	if (isRecord(given)) return Object.entries(given);
	// A header may have commas of its own.
	const pairs = [given ?? []].flat().flatMap((text) => String(text).split(/,(?=[\s\w.-]+=)/));
	return pairs.map((pair) => {
		const [, field, header] = /^([^=]+)=(.*)$/s.exec(pair) ?? refuse(`${quote(pair)} is not FIELD=HEADER.`);
		return [field, header.replace(/^\s*"(.*)"\s*$/s, '$1')];
	});
}
