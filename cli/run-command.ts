import { PackError } from '../src/api/errors.js';
import type { PackReport } from '../transforms/report.js';
import { type CommandOption, GLOBAL_OPTIONS, OPTIONS } from './command-line.js';
import { linesOf } from './failures.js';
import { EXIT, withInterrupts } from './interrupts.js';
import { type OrderOptions, type OrderOutcome, packOrders } from './orders/index.js';
import { readOrderList } from './orders/order-job.js';
import { packOrderSince } from './orders/pack-order.js';
import { isOrderList } from './orders/read-orders.js';
import { packFiles } from './pack-files.js';
import { type ParsedArguments, parseArguments } from './parse-arguments.js';
import { refuseStrayUrl, runWorker } from './queue/command.js';
import { describeOutcome, summarizeBatch } from './terminal/batch-summary.js';
import { helpLines, USAGE } from './terminal/help.js';
import { summarize } from './terminal/summary.js';
import { Terminal } from './terminal/terminal.js';
import { packageVersion } from './version.js';
import { isModelPath } from './write/outputs.js';

const GPU_ALONE =
	'--device gpu alone packs bounding boxes. Add --method sdf to pack true shapes, in a far smaller box.';

type CommandValues = OrderOptions & { report?: string[] };

/** Runs the command, and returns its exit status. `ignored` are options that belong to a program that hosts it. */
export async function runCommand(args: readonly string[], ignored: readonly CommandOption[] = []): Promise<number> {
	const terminal = new Terminal();
	let isVerbose = false;
	try {
		const { files, values } = parseArguments(args, [...OPTIONS, ...GLOBAL_OPTIONS, ...ignored]);
		const { help, version, verbose, worker, ...rest } = values;
		isVerbose = verbose === true;
		for (const { name } of ignored) delete rest[name];
		refuseStrayUrl({ files, values });
		if (help) terminal.print(helpLines());
		else if (version) terminal.print([packageVersion()]);
		else if (worker) return await runWorker({ files, values: rest }, terminal);
		else return await packAndSummarize({ files, values: rest }, terminal);
		return EXIT.packed;
	} catch (error) {
		const origin = error instanceof Error && error.cause instanceof Error ? error.cause : (error as Error);
		const [message, ...advice] = linesOf(error);
		terminal.error(message, [...advice, ...((isVerbose && origin.stack?.split('\n')) || [])]);
		return EXIT.error;
	}
}

async function packAndSummarize({ files, values }: ParsedArguments, terminal: Terminal): Promise<number> {
	if (files.length < 2) throw new PackError('INVALID_OPTION', `Name an input and an output: ${USAGE}. See --help.`);
	const { report: reports = [], ...given } = values as CommandValues;
	const [inputs, output] = [files.slice(0, -1), files.at(-1) as string];
	const isList = inputs.length === 1 && (await isOrderList(inputs[0]));
	const isBatch = isList && !isModelPath(output);
	if (values.queue !== undefined && !isBatch) {
		throw new PackError('INVALID_OPTION', '--queue needs a batch: a list of orders, and a folder as the output.');
	}
	const onWarning = (message: string): void => terminal.warn(message);
	if (given.device === 'gpu' && given.method === undefined) terminal.warn(GPU_ALONE);

	return withInterrupts(terminal, isBatch ? 'batch' : 'one', async (control) => {
		const onNote = (message: string): void => terminal.print([message]);
		const orderOptions = { ...given, ...control, reports, onWarning, onNote };
		if (isBatch) return runBatch(inputs[0], output, orderOptions, terminal);
		const packModels = async (): Promise<PackReport> => {
			const { lists: keep, allowNet, options, listUnits } = await readOrderList(undefined, orderOptions);
			return packFiles({ inputs, output, reports, allowNet, keep, options, listUnits }, onWarning);
		};
		const report = await (isList ? packOrderSince(0, inputs[0], output, orderOptions) : packModels());
		terminal.print(summarize(report, output, performance.now() / 1000));
		return report.unplaced.length ? EXIT.someUnplaced : EXIT.packed;
	});
}

async function runBatch(list: string, folder: string, options: OrderOptions, terminal: Terminal): Promise<number> {
	const onOrder = (outcome: OrderOutcome): void => {
		if (outcome.status === 'failed') terminal.error(describeOutcome(outcome));
		else if (!outcome.resumed) terminal.print([describeOutcome(outcome)]);
	};
	const outcomes = await packOrders(list, folder, { ...options, onOrder });
	terminal.print(summarizeBatch(outcomes, folder, performance.now() / 1000));
	const has = (status: OrderOutcome['status']): boolean => outcomes.some((outcome) => outcome.status === status);
	if (has('pending')) return EXIT.interrupted;
	if (has('failed')) return EXIT.error;
	return has('partial') ? EXIT.someUnplaced : EXIT.packed;
}
