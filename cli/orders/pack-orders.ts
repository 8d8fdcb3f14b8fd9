import { currentPlatform } from '../../src/runtime/spawn.js';
import { resolvePackOptions } from '../../transforms/options.js';
import { flagOf } from '../command-line.js';
import { readModelFiles } from '../merge/join-models.js';
import { QueueRunner } from '../queue/queue-runner.js';
import { BatchFolder } from './batch-folder.js';
import { type OrderOptions, readOrderList } from './order-job.js';
import { localRunner, type OrderRunner } from './order-runner.js';
import type { OrderOutcome } from './outcome.js';

export interface BatchOptions extends OrderOptions {
	/** Is called as each order ends, which is not in the order of the list. */
	onOrder?: (outcome: OrderOutcome) => void;
	/** Has the orders packed by the workers of a queue: `redis://HOST`, `rediss://HOST` for TLS, or `env:VARIABLE`. */
	queue?: string;
}

/**
 * Packs each order of a list with an `order` column, and writes its model and report into a folder, with one
 * `summary.csv`. An order that fails does not stop the others, and those that an earlier run finished are kept.
 *
 * @example
 * ```ts
 * const outcomes = await packOrders('orders.csv', 'packed', { cartons: 'cartons.csv', reports: ['plan.html'] });
 * const failed = outcomes.filter(({ status }) => status === 'failed');
 * ```
 */
export async function packOrders(path: string, folder: string, given: BatchOptions = {}): Promise<OrderOutcome[]> {
	const { onOrder: _, queue, ...options } = given;
	const list = await readOrderList(path, options);
	const { threads = (await currentPlatform()).cores, timeLimit } = resolvePackOptions(list.options, flagOf);
	// A vessel that cannot be read would make every order fail.
	await readModelFiles(list.options, list.allowNet, () => {});
	const batch = new BatchFolder(list, folder);
	const queued = { folder, timeLimit, signal: given.signal, warn: list.warn };
	const runner = queue === undefined ? localRunner(threads) : await QueueRunner.open(queue, queued);
	let isFinished = false;
	try {
		const outcomes = await fillFolder(batch, runner, given);
		isFinished = outcomes.every(({ status }) => status !== 'pending');
		return outcomes;
	} finally {
		await runner.close(isFinished);
	}
}

async function fillFolder(batch: BatchFolder, runner: OrderRunner, options: BatchOptions): Promise<OrderOutcome[]> {
	await batch.open();
	let outcomes: OrderOutcome[] | undefined;
	// A second Ctrl-C ends the process from under this function.
	const close = (): void => batch.close(outcomes);
	process.once('exit', close);
	try {
		outcomes = await batch.survey();
		await packPending(batch, outcomes, runner, options);
		return outcomes;
	} finally {
		process.off('exit', close);
		close();
	}
}

/** Replaces each pending outcome as its order ends. */
async function packPending(
	batch: BatchFolder,
	outcomes: OrderOutcome[],
	runner: OrderRunner,
	{ signal, onOrder, onProgress }: BatchOptions,
): Promise<void> {
	const pending = [...outcomes.keys()].filter((index) => outcomes[index].status === 'pending');
	let done = outcomes.length - pending.length;
	const report = (): void => onProgress?.({ phase: 'search', fraction: done / outcomes.length });
	const errors: unknown[] = [];
	const work = async (index: number): Promise<void> => {
		try {
			outcomes[index] = await runner.run(outcomes[index].order, (engine) => batch.pack(index, engine));
			if (outcomes[index].status === 'pending') return;
			done++;
			onOrder?.(outcomes[index]);
			report();
		} catch (error) {
			errors.push(error);
		}
	};
	report();
	for (const outcome of outcomes) if (outcome.resumed) onOrder?.(outcome);
	for (const index of pending) {
		await runner.window.untilVacant();
		if (signal?.aborted || errors.length) break;
		runner.window.hold(work(index));
	}
	await runner.window.untilEmpty();
	if (errors.length) throw errors[0];
}
