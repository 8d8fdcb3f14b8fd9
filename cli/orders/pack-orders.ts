import { LIMITS } from '../../src/api/limits.js';
import { lastingSession } from '../../src/packer.js';
import { currentPlatform } from '../../src/runtime/spawn.js';
import { resolvePackOptions } from '../../transforms/options.js';
import { flagOf } from '../command-line.js';
import { BatchFolder } from './batch-folder.js';
import { type OrderOptions, readOrderList } from './order-job.js';
import type { OrderOutcome } from './outcome.js';

export interface BatchOptions extends OrderOptions {
	/** Is called as each order ends, which is not in the order of the list. */
	onOrder?: (outcome: OrderOutcome) => void;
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
	const { onOrder: _, ...options } = given;
	const list = await readOrderList(path, options);
	const { threads = (await currentPlatform()).cores } = resolvePackOptions(list.options, flagOf);
	const batch = new BatchFolder(list, folder);
	await batch.open();
	let outcomes: OrderOutcome[] | undefined;
	// A second Ctrl-C ends the process from under this function.
	const close = (): void => batch.close(outcomes);
	process.once('exit', close);
	try {
		outcomes = await batch.survey();
		await packPending(batch, outcomes, Math.min(threads, LIMITS.threads), given);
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
	threads: number,
	{ signal, onOrder, onProgress }: BatchOptions,
): Promise<void> {
	const pending = [...outcomes.keys()].filter((index) => outcomes[index].status === 'pending');
	// One order to a thread keeps all busy, where the steps of one order would wait for each other.
	const atOnce = Math.min(threads, pending.length);
	const session = lastingSession({ threads });
	let [next, done] = [0, outcomes.length - pending.length];
	const report = (): void => onProgress?.({ phase: 'search', fraction: done / outcomes.length });
	const work = async (): Promise<void> => {
		try {
			while (next < pending.length && !signal?.aborted) {
				const index = pending[next++];
				outcomes[index] = await batch.pack(index, session);
				if (outcomes[index].status === 'pending') return;
				done++;
				onOrder?.(outcomes[index]);
				report();
			}
		} finally {
			// After a callback has thrown, the others start nothing new.
			next = pending.length;
		}
	};
	report();
	for (const outcome of outcomes) if (outcome.resumed) onOrder?.(outcome);
	const ends = await Promise.allSettled(Array.from({ length: atOnce }, work));
	session.dispose();
	for (const end of ends) if (end.status === 'rejected') throw end.reason;
}
