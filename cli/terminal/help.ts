import { type CommandOption, explanation, flagOf, GLOBAL_OPTIONS, helpOf, OPTIONS } from '../command-line.js';

const BIN = 'gltf-transform-pack';
const WIDTH = 100;

export const USAGE = `${BIN} <input>... <output> [options]`;

export function helpLines(): string[] {
	const options = [...OPTIONS, ...GLOBAL_OPTIONS];
	const synopsis = ({ name, value = '' }: CommandOption): string => `  ${flagOf(name)} ${value}`;
	const margin = Math.max(...options.map((option) => synopsis(option).length)) + 2;
	const words = new RegExp(`\\S.{0,${WIDTH - margin - 1}}(?=\\s|$)`, 'g');
	const rows = options.flatMap((option) =>
		(helpOf(option).match(words) ?? []).map((text, line) => (line ? '' : synopsis(option)).padEnd(margin) + text),
	);
	return [`Usage: ${USAGE}`, '', ...explanation((args) => `${BIN} ${args}`).split('\n'), '', 'Options:', ...rows];
}
