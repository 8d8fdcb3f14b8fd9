import { parseArgs } from 'node:util';
import { PackError } from '../src/api/errors.js';
import { nearestName } from '../src/api/nearest-name.js';
import { quote } from '../transforms/wording.js';
import { type CommandOption, flagOf } from './command-line.js';

export interface ParsedArguments {
	files: string[];
	/** By the option's name in code. Options that were not given are absent. */
	values: Record<string, unknown>;
}

const SHORT_FLAGS: Record<string, string> = { '-h': '--help', '-V': '--version', '-v': '--verbose' };

const SWITCH_VALUES = ['true', 'false'];

function refuse(problem: string): never {
	throw new PackError('INVALID_OPTION', problem);
}

export function parseArguments(args: readonly string[], table: readonly CommandOption[]): ParsedArguments {
	const options = Object.fromEntries(
		table.map(({ name, value }) => [flagOf(name).slice(2), { type: value ? 'string' : 'boolean' } as const]),
	);
	// Strict mode would take the -1 of `--seed -1` for a flag, and explain itself in three lines.
	const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
	const values: ParsedArguments['values'] = {};
	const files: string[] = [];
	for (let at = 0; at < tokens.length; at++) {
		const token = tokens[at];
		if (token.kind === 'positional') files.push(token.value);
		if (token.kind !== 'option') continue;
		const flag = SHORT_FLAGS[token.rawName] ?? token.rawName;
		const option = table.find(({ name }) => flagOf(name) === flag) ?? refuseUnknown(flag, table);
		const isMissing = token.value === undefined || (!token.inlineValue && token.value.startsWith('--'));
		if (option.value && isMissing) refuse(`${flag} needs a value: ${flag} ${option.value}.`);
		// The stock CLI's switches are written `--flag true` and `--flag false` too.
		const next = tokens[at + 1];
		const takesNext = token.value === undefined && next?.kind === 'positional' && SWITCH_VALUES.includes(next.value);
		if (takesNext) at++;
		const value = parseValue(option, takesNext ? next.value : token.value);
		values[option.name] = option.repeats ? [...((values[option.name] as unknown[]) ?? []), value] : value;
	}
	return { files, values };
}

function parseValue({ name, value, isNumber }: CommandOption, text: string | undefined): unknown {
	if (!value) {
		if (text !== undefined && !SWITCH_VALUES.includes(text))
			refuse(`${flagOf(name)} takes no value but true or false.`);
		return text !== 'false';
	}
	// Text that is no number is passed on, so that the message can show it.
	return isNumber && text?.trim() && !Number.isNaN(Number(text)) ? Number(text) : text;
}

function refuseUnknown(flag: string, table: readonly CommandOption[]): never {
	const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
	const typed = letters(flag);
	const names = table.map(({ name }) => name);
	const similar =
		nearestName(flag, names) ?? names.find((name) => typed.length > 2 && letters(name).startsWith(typed.slice(0, 4)));
	return refuse(`There is no option ${quote(flag)}. ${similar ? `Did you mean ${flagOf(similar)}?` : 'See --help.'}`);
}
