import { createRequire } from 'node:module';
import { PackError } from '../src/errors.js';
import type { PackOptions } from '../transforms/options.js';
import { type CommandOption, GLOBAL_OPTIONS, OPTIONS } from './command-line.js';
import { causeOf } from './failures.js';
import { packFiles } from './pack-files.js';
import { type ParsedArguments, parseArguments } from './parse-arguments.js';
import { helpLines, USAGE } from './terminal/help.js';
import { summarize } from './terminal/summary.js';
import { Terminal } from './terminal/terminal.js';

const EXIT = { packed: 0, error: 1, someUnplaced: 3, interrupted: 130 };
/** `npx` and `npm run` pass on a Ctrl-C that the terminal has already sent to us. That echo is no second press. */
const ECHO_MS = 300;

/** Runs the command, and returns its exit status. `ignored` are options that belong to a program that hosts it. */
export async function runCommand(args: readonly string[], ignored: readonly CommandOption[] = []): Promise<number> {
	const terminal = new Terminal();
	let isVerbose = false;
	try {
		const { files, values } = parseArguments(args, [...OPTIONS, ...GLOBAL_OPTIONS, ...ignored]);
		const { help, version, verbose, ...rest } = values;
		isVerbose = verbose === true;
		for (const { name } of ignored) delete rest[name];
		if (help) terminal.print(helpLines());
		else if (version) terminal.print([createRequire(import.meta.url)('gltf-transform-pack/package.json').version]);
		else return await packAndSummarize({ files, values: rest }, terminal);
		return EXIT.packed;
	} catch (error) {
		const origin = error instanceof Error && error.cause instanceof Error ? error.cause : (error as Error);
		terminal.error(causeOf(error), isVerbose ? origin.stack?.split('\n') : []);
		return EXIT.error;
	}
}

async function packAndSummarize({ files, values }: ParsedArguments, terminal: Terminal): Promise<number> {
	if (files.length < 2) throw new PackError('INVALID_OPTION', `Name an input and an output: ${USAGE}. See --help.`);
	const { report: reports = [], allowNet, ...given } = values;
	const output = files.at(-1) as string;

	const stop = new AbortController();
	let hasStarted = false;
	let stoppedAt = 0;
	const onInterrupt = (): void => {
		if (!hasStarted || (stop.signal.aborted && performance.now() > stoppedAt + ECHO_MS)) {
			terminal.clearProgress();
			process.exit(EXIT.interrupted);
		}
		if (stop.signal.aborted) return;
		stoppedAt = performance.now();
		terminal.warn('Stopping with the best packing so far. Press Ctrl-C again to quit without writing.');
		stop.abort();
	};
	const options: PackOptions = {
		...given,
		signal: stop.signal,
		onProgress: (progress) => {
			hasStarted = true;
			terminal.progress(progress);
		},
	};

	process.on('SIGINT', onInterrupt);
	try {
		const job = {
			inputs: files.slice(0, -1),
			output,
			reports: reports as string[],
			allowNet: allowNet === true,
			options,
		};
		const report = await packFiles(job, (message) => terminal.warn(message));
		terminal.print(summarize(report, output, performance.now() / 1000));
		return report.unplaced.length ? EXIT.someUnplaced : EXIT.packed;
	} finally {
		process.off('SIGINT', onInterrupt);
	}
}
