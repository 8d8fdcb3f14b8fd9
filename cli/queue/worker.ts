import type { Job } from 'bullmq';
import { PackError } from '../../src/api/errors.js';
import { LIMITS } from '../../src/api/limits.js';
import { resolveOptions } from '../../src/api/options.js';
import { didYouMean } from '../../src/api/unknown-keys.js';
import { lastingSession } from '../../src/packer.js';
import { currentPlatform } from '../../src/runtime/spawn.js';
import { quote } from '../../transforms/wording.js';
import { flagOf } from '../command-line.js';
import { causeOf } from '../failures.js';
import { Connection } from './connection.js';
import type { JobData } from './job.js';
import { JobPacker } from './job-packer.js';
import { buildVersion, queueName } from './names.js';
import { HEARTBEAT_MS, RosterEntry } from './roster.js';
import { repeat, within } from './timing.js';

export interface QueueWorkerOptions {
	/** `redis://HOST`, `rediss://HOST` for TLS, or `env:VARIABLE` for the URL in that variable. */
	queue: string;
	/** How many orders it packs at once. All cores by default. */
	threads?: number;
	/** Is called for each order that it has packed. */
	onOrder?: (done: { order: string; items: number; seconds: number }) => void;
	/** Is told of outages and failed orders. Without it, they go to `console.warn`. */
	onWarning?: (message: string) => void;
}

export interface QueueWorker {
	/** The queue's URL, without its user and password. */
	readonly address: string;
	readonly threads: number;
	/** It packs only for submitters of this version. */
	readonly version: string;
	/** Takes no more orders, gives the current ones five seconds to finish, and returns the rest to the queue. */
	close(): Promise<void>;
}

const OPTION_NAMES = ['queue', 'threads', 'onOrder', 'onWarning'];

const STALLS = {
	// BullMQ's 30 s allow for work that blocks the event loop. Ours is on other threads, so a death can be seen sooner.
	lockDuration: 15_000,
	stalledInterval: 5000,
	// An order that kills its worker takes others with it, and machines are reclaimed, so one stall proves nothing.
	maxStalledCount: 3,
};
/** Together well under the 10 s after which Docker follows SIGTERM with SIGKILL. */
const CLOSING = { finishMs: 5000, returnMs: 2000 };

/**
 * Packs the orders that batches send to a queue, until it is closed. It reads and writes no files.
 *
 * @example
 * ```ts
 * const worker = await startWorker({ queue: 'env:REDIS_URL' });
 * process.once('SIGTERM', () => worker.close());
 * ```
 */
export async function startWorker(options: QueueWorkerOptions): Promise<QueueWorker> {
	const { onOrder, onWarning: warn = console.warn } = options;
	const threads = await threadsOf(options);
	const connection = await Connection.open(options.queue, warn);
	const { bullmq, redis } = connection;
	const entry = new RosterEntry(redis, threads);
	await entry.renew().catch((error) => {
		connection.close();
		throw connection.failure(error);
	});

	const session = lastingSession({ threads });
	const packer = new JobPacker(connection, session);
	const stop = new AbortController();
	const take = async (job: Job<JobData>, token?: string): Promise<void> => {
		try {
			const answer = await packer.pack(job);
			const { order } = job.data;
			if (answer && 'error' in answer) warn(`Order ${quote(order)}: ${answer.error.message}`);
			else if (answer) onOrder?.({ order, items: answer.result.poses.length, seconds: answer.result.timings.total });
		} catch (error) {
			if (stop.signal.aborted) {
				// BullMQ's way to give a job back without using up one of its attempts.
				await job.moveToDelayed(Date.now(), token);
				throw new bullmq.DelayedError();
			}
			warn(`Order ${quote(String(job.data?.order ?? job.id))}: ${causeOf(error)}`);
			throw error;
		}
	};
	const worker = new bullmq.Worker(queueName(), take, { connection: redis, concurrency: threads, ...STALLS });
	worker.on('error', connection.report);
	const renew = async (): Promise<unknown> => stop.signal.aborted || entry.renew().catch(connection.report);
	redis.on('ready', renew);
	repeat(HEARTBEAT_MS, stop.signal, renew, connection.report);

	const close = async (): Promise<void> => {
		stop.abort();
		// `worker.close()` would wait for ever during an outage, and cannot be forced once it has begun.
		const drained = Promise.all([worker.pause(), entry.remove()]).catch(connection.report);
		if (connection.isUp) await within(CLOSING.finishMs, drained);
		session.dispose();
		if (connection.isUp) await within(CLOSING.returnMs, drained);
		await worker.close(true);
		connection.close();
	};
	let closing: Promise<void> | undefined;
	return { address: connection.shown, threads, version: buildVersion(), close: () => (closing ??= close()) };
}

async function threadsOf(options: QueueWorkerOptions): Promise<number> {
	const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
	if (unknown) {
		throw new PackError(
			'INVALID_OPTION',
			`A worker has no option ${quote(unknown)}.${didYouMean(unknown, OPTION_NAMES)}`,
		);
	}
	const { threads = (await currentPlatform()).cores } = resolveOptions({ threads: options.threads }, flagOf);
	return Math.min(threads, LIMITS.threads);
}
