import { type CommandOption, explanation, flagOf, helpOf, OPTIONS, SUMMARY } from './command-line.js';

/** What is used of the `program` that `@gltf-transform/cli` hands to a config file. */
interface StockProgram {
	command(name: string, description: string): StockCommand;
}

interface StockCommand {
	help(text: string): StockCommand;
	argument(synopsis: string, description: string): StockCommand;
	option(synopsis: string, description: string): StockCommand;
	action(run: () => Promise<void>): StockCommand;
}

/** The stock CLI's own options. None has a meaning here, as vertex data is never rewritten and no image is decoded. */
const STOCK_OPTIONS: readonly CommandOption[] = [
	{ name: 'config', value: 'PATH', help: '' },
	{ name: 'vertexLayout', value: 'LAYOUT', help: '' },
	{ name: 'limitInputPixels', help: '' },
];

/** Adds `pack` to the stock `gltf-transform` CLI. */
export function addPackCommand(program: StockProgram): void {
	const config = '--config node_modules/gltf-transform-pack/config.mjs';
	const command = program
		.command('pack', SUMMARY)
		.help(explanation((args) => `gltf-transform pack ${args} ${config}`))
		.argument('[files...]', 'One or more .glb or .gltf files or one order list to read, and then the output');
	for (const option of OPTIONS) {
		const value = option.value ? ` <${option.value.toLowerCase()}>` : '';
		command.option(flagOf(option.name) + value, helpOf(option));
	}
	command.action(async () => {
		// The stock parser guesses types, and would turn a node named 007 into 7. So the arguments are read again.
		const args = process.argv.slice(2);
		const { runCommand } = await import('./run-command.js');
		process.exitCode = await runCommand(args.toSpliced(args.indexOf('pack'), 1), STOCK_OPTIONS);
	});
}
