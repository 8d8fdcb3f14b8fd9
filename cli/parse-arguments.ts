import { parseArgs } from 'node:util';
import { PackError } from '../src/api/errors.js';
import { quote } from '../transforms/wording.js';
import { type CommandOption, flagOf } from './command-line.js';

export interface ParsedArguments {
	files: string[];
	/** By the option's name in code. Options that were not given are absent. */
	values: Record<string, unknown>;
}

const SHORT_FLAGS: Record<string, string> = { '-h': '--help', '-V': '--version', '-v': '--verbose' };

function refuse(problem: string): never {
	throw new PackError('INVALID_OPTION', problem);
}

export function parseArguments(args: readonly string[], table: readonly CommandOption[]): ParsedArguments {
	const options = Object.fromEntries(
		table.map(({ name, value }) => [flagOf(name).slice(2), { type: value ? 'string' : 'boolean' } as const]),
	);
	// Strict mode would take the -1 of `--seed -1` for a flag, and explain itself in three lines.
	const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
	const values: ParsedArguments['values'] = {};
	for (const token of tokens) {
		if (token.kind !== 'option') continue;
		const flag = SHORT_FLAGS[token.rawName] ?? token.rawName;
		const option = table.find(({ name }) => flagOf(name) === flag) ?? refuseUnknown(flag, table);
		const isMissing = token.value === undefined || (!token.inlineValue && token.value.startsWith('--'));
		if (option.value && isMissing) refuse(`${flag} needs a value: ${flag} ${option.value}.`);
		const value = parseValue(option, token.value);
		values[option.name] = option.repeats ? [...((values[option.name] as unknown[]) ?? []), value] : value;
	}
	return { files: positionals, values };
}

function parseValue({ name, value, isNumber }: CommandOption, text: string | undefined): unknown {
	if (!value) {
		if (text !== undefined && text !== 'true' && text !== 'false') refuse(`${flagOf(name)} takes no value.`);
		return text !== 'false';
	}
	// Text that is no number is passed on, so that the message can show it.
	return isNumber && text?.trim() && !Number.isNaN(Number(text)) ? Number(text) : text;
}

function refuseUnknown(flag: string, table: readonly CommandOption[]): never {
	const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
	const typed = letters(flag);
	const similar =
		table.find(({ name }) => letters(name) === typed) ??
		table.find(({ name }) => typed.length > 2 && letters(name).startsWith(typed.slice(0, 4)));
	return refuse(
		`There is no option ${quote(flag)}. ${similar ? `Did you mean ${flagOf(similar.name)}?` : 'See --help.'}`,
	);
}
