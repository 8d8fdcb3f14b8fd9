// `--worker`, and the checks of the command's arguments that concern a queue.
import { PackError } from '../../src/api/errors.js';
import { count, quote } from '../../transforms/wording.js';
import { flagOf } from '../command-line.js';
import { EXIT, withInterrupts } from '../interrupts.js';
import type { ParsedArguments } from '../parse-arguments.js';
import type { Terminal } from '../terminal/terminal.js';
import { isRedisUrl } from './address.js';
import { type QueueWorkerOptions, startWorker } from './worker.js';

function refuse(problem: string): never {
	throw new PackError('INVALID_OPTION', problem);
}

/** Taken for a file or another option's value, a URL would be printed, or become a folder, with its password. */
export function refuseStrayUrl({ files, values }: ParsedArguments): void {
	const others = [...files, ...Object.values({ ...values, queue: undefined }).flat()];
	if (others.some((each) => typeof each === 'string' && isRedisUrl(each))) refuse('A Redis URL must follow --queue.');
}

/** Works until SIGTERM or Ctrl-C. */
export async function runWorker({ files, values }: ParsedArguments, terminal: Terminal): Promise<number> {
	const { queue, threads, ...others } = values as Partial<QueueWorkerOptions>;
	const [other] = Object.keys(others);
	if (queue === undefined) refuse('--worker needs --queue URL.');
	if (files.length) refuse('--worker takes no files: its orders come from the queue.');
	if (other) refuse(`--worker takes only --queue and --threads. Give ${flagOf(other)} to the batch.`);

	return withInterrupts(terminal, 'worker', async ({ signal }, start) => {
		const worker = await startWorker({
			queue,
			threads,
			onWarning: (message) => terminal.warn(message),
			onOrder: ({ order, items, seconds }) =>
				terminal.print([`Order ${quote(order)}: ${count(items, 'item')} in ${seconds.toFixed(1)} s.`]),
		});
		start();
		terminal.print([`Working for ${worker.address} on ${count(worker.threads, 'thread')}, version ${worker.version}.`]);
		await new Promise((resolve) => signal?.addEventListener('abort', resolve));
		await worker.close();
		return EXIT.packed;
	});
}
