// Connections to Redis. The first must succeed at once. After that they wait out any outage, and say so.
import type { ChainableCommander, Redis, RedisOptions } from 'ioredis';
import { PackError } from '../../src/api/errors.js';
import type { Warn } from '../gltf-file.js';
import { parseAddress, type QueueAddress } from './address.js';
import { type BullMq, type IoRedis, loadPeers } from './peers.js';
import { repeat, within } from './timing.js';

const CONNECT_MS = 10_000;
/** Both sides ask something every few seconds. A server that sends nothing over so many looks counts as lost. */
const SILENCE = { intervalMs: 5000, looks: 3 };
const RECONNECT = { firstMs: 100, mostMs: 2000 };

const REASONS: [RegExp, string][] = [
	[/WRONGPASS|invalid password/, 'the password or user is wrong'],
	[/NOAUTH/, 'it needs a password, as in redis://:PASSWORD@HOST'],
	[/ECONNREFUSED/, 'nothing listens there'],
	[/ENOTFOUND|EAI_AGAIN/, 'the host is not known'],
	[/ETIMEDOUT/, 'it does not answer. Check the address, and that only a TLS port has rediss://'],
	[/ECONNRESET|EPIPE|Connection is closed/, 'it closed the connection. A TLS port needs rediss://'],
	[/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/, 'its certificate is not trusted. Name its CA in NODE_EXTRA_CA_CERTS'],
	[/\bOOM command/, 'it is out of memory'],
	[/CROSSSLOT|\bMOVED \d/, 'it is a cluster, and the queue needs a single server'],
];

export class Connection {
	/** For all commands that do not block. BullMQ duplicates it for those that do. */
	readonly redis: Redis;
	private readonly clients: Redis[] = [];
	private readonly closed = new AbortController();
	/** Since the last outage began or ended. */
	private readonly said = new Set<string>();

	private constructor(
		readonly bullmq: BullMq,
		private readonly ioredis: IoRedis,
		private readonly address: QueueAddress,
		private readonly warn: Warn,
	) {
		this.redis = this.newClient();
	}

	static async open(url: string, warn: Warn): Promise<Connection> {
		const address = parseAddress(url);
		const { bullmq, ioredis } = await loadPeers();
		const connection = new Connection(bullmq, ioredis, address, warn);
		const { redis } = connection;
		const outcome = new Promise<Error | 'ready'>((resolve) => {
			redis.once('ready', () => resolve('ready')).once('error', resolve);
			redis.once('close', () => resolve(new Error('Connection is closed.')));
		});
		const first = (await within(CONNECT_MS, outcome)) ?? new Error('ETIMEDOUT');
		if (first !== 'ready') {
			connection.close();
			throw connection.failure(first);
		}
		connection.reportOutages();
		connection.watchForSilence();
		return connection;
	}

	get shown(): string {
		return this.address.shown;
	}

	get isUp(): boolean {
		return this.redis.status === 'ready';
	}

	/** It has no `cause`, as an error of ioredis holds the arguments of its command, which may be the password. */
	failure(error: unknown): PackError {
		if (error instanceof PackError) return error;
		return new PackError('QUEUE_UNAVAILABLE', `Cannot use Redis at ${this.shown}: ${this.reasonOf(error)}.`);
	}

	/** For errors that BullMQ recovers from. Each kind is told once, and those of a known outage not at all. */
	readonly report = (error: unknown): void => {
		const isOutage = /ECONN|EPIPE|ETIMEDOUT|Connection is closed/.test(describe(error));
		if (!isOutage) this.sayOnce(`Redis at ${this.shown}: ${this.reasonOf(error)}.`);
	};

	/** Ends every connection at once, whatever waits on it. */
	close(): void {
		this.closed.abort();
		for (const client of this.clients) client.disconnect();
	}

	private newClient(overrides?: RedisOptions): Redis {
		const client: Redis = new this.ioredis.Redis({
			...this.address.options,
			// Commands wait for the server, as BullMQ requires of a worker's. A batch has nothing better to do either.
			maxRetriesPerRequest: null,
			retryStrategy: (tries) =>
				this.closed.signal.aborted ? null : Math.min(tries * RECONNECT.firstMs, RECONNECT.mostMs),
			// After a failover, the old primary refuses writes until its name is looked up again. 2 repeats the command.
			reconnectOnError: ({ message }) => message.includes('READONLY') && 2,
			// Otherwise a connection that is closed during an outage holds the process for two seconds.
			disconnectTimeout: 100,
			...(overrides as object),
		});
		// So that `close` knows BullMQ's own connections too.
		client.duplicate = ((given?: RedisOptions) => this.newClient(given)) as Redis['duplicate'];
		// BullMQ may reopen one that it was waiting on.
		client.on('connecting', () => this.closed.signal.aborted && client.disconnect());
		this.clients.push(client.on('error', () => {}));
		return client;
	}

	private reportOutages(): void {
		this.redis.on('error', this.report);
		this.redis.on('close', () => this.sayOnce(`Lost Redis at ${this.shown}. Waiting until it is back.`));
		this.redis.on('ready', () => {
			this.said.clear();
			this.warn(`Redis at ${this.shown} is back.`);
		});
	}

	/** A frozen server or a cut network closes no socket. The `socketTimeout` of ioredis would outlive `close`. */
	private watchForSilence(): void {
		let [bytesRead, looks] = [0, 0];
		const look = async (): Promise<void> => {
			const latest = this.redis.stream.bytesRead;
			[bytesRead, looks] = [latest, latest === bytesRead ? looks + 1 : 0];
			if (looks < SILENCE.looks) return;
			looks = 0;
			for (const client of this.clients) if (['connect', 'ready'].includes(client.status)) client.disconnect(true);
		};
		repeat(SILENCE.intervalMs, this.closed.signal, look, this.report);
	}

	private sayOnce(message: string): void {
		if (this.closed.signal.aborted || this.said.has(message)) return;
		this.said.add(message);
		this.warn(message);
	}

	private reasonOf(error: unknown): string {
		const known = REASONS.find(([pattern]) => pattern.test(describe(error)))?.[1];
		const { password } = this.address.options;
		const text = error instanceof Error ? error.message : String(error);
		// Redis repeats the start of a command that it does not know, which may be a part of the password.
		const safe = (password ? text.replaceAll(password, '***') : text).replace(/, with args beginning with.*/s, '');
		return known ?? safe.split('\n')[0].replace(/\.$/, '');
	}
}

/** Runs a pipeline or a transaction, and throws if any of its commands fails. */
export async function repliesOf(commands: ChainableCommander): Promise<unknown[]> {
	const replies = await commands.exec().catch((error) => Promise.reject(error.previousErrors?.[0] ?? error));
	return (replies ?? []).map(([error, reply]) => {
		if (error) throw error;
		return reply;
	});
}

const describe = (error: unknown): string => `${(error as NodeJS.ErrnoException)?.code} ${error}`;
