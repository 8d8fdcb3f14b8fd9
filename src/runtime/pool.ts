import type { Outcome } from './protocol.js';
import type { Platform } from './spawn.js';
import { type Task, Worker, workerFailure } from './worker.js';

/** Compared as words are in a dictionary. The lowest goes first. */
export type Priority = readonly number[];

export interface Ticket extends Task {
	priority: Priority;
	/** A task that is no longer wanted is dropped, and its promise never settles. */
	isWanted(): boolean;
}

/** One call's share of the pool. */
export interface Client {
	/** The most tasks that it runs at once. */
	readonly threads: number;
	/** By priority. */
	queue: Queued[];
	running: number;
}

interface Queued extends Ticket {
	resolve(outcome: Outcome): void;
	reject(error: unknown): void;
}

/** Workers that are started when there is work for them, and replaced when they die. Calls take turns. */
export class Pool {
	private idle: Worker[] = [];
	private readonly busy = new Map<Worker, Queued>();
	/** Those with waiting tasks, the one served longest ago first. */
	private readonly clients = new Set<Client>();
	private dispatching: Promise<void> | undefined;

	constructor(
		private readonly platform: Platform,
		private readonly module: WebAssembly.Module,
		readonly size: number,
	) {}

	run(client: Client, ticket: Ticket): Promise<Outcome> {
		return new Promise((resolve, reject) => {
			if (!ticket.isWanted()) return;
			const before = client.queue.findLastIndex(({ priority }) => compare(priority, ticket.priority) <= 0);
			client.queue.splice(before + 1, 0, { ...ticket, resolve, reject });
			this.clients.add(client);
			this.dispatchSoon();
		});
	}

	/** Drops the tasks that are no longer wanted. */
	prune(): void {
		for (const client of this.clients) {
			client.queue = client.queue.filter((task) => task.isWanted());
			if (!client.queue.length) this.clients.delete(client);
		}
		for (const [worker, task] of this.busy) if (!task.isWanted()) worker.cancel();
		this.dispatch();
	}

	/** Stops all workers at once. No task may still be wanted. */
	close(): void {
		for (const worker of [...this.idle.splice(0), ...this.busy.keys()]) worker.stop();
		this.busy.clear();
		this.clients.clear();
	}

	/** What follows from a result may be more urgent than all that waits, so it gets to queue first. */
	private dispatchSoon(): void {
		this.dispatching ??= afterPendingPromises().then(() => {
			this.dispatching = undefined;
			this.dispatch();
		});
	}

	private dispatch(): void {
		while (this.busy.size < this.size) {
			const client = [...this.clients].find(({ running, threads }) => running < threads);
			if (!client) break;
			const task = client.queue.shift() as Queued;
			this.clients.delete(client);
			if (client.queue.length) this.clients.add(client);
			this.start(client, task);
		}
		if (this.clients.size) for (const worker of this.busy.keys()) worker.holdProcess();
	}

	private start(client: Client, task: Queued): void {
		this.idle = this.idle.filter(({ isDead }) => !isDead);
		let worker: Worker;
		try {
			// The one that worked last has the shapes, and its code is compiled.
			worker = this.idle.pop() ?? new Worker(this.platform, this.module);
		} catch (error) {
			task.reject(workerFailure(error));
			return;
		}
		const end = (settle: () => void): void => {
			client.running--;
			this.busy.delete(worker);
			this.idle.push(worker);
			if (task.isWanted()) settle();
			this.dispatchSoon();
		};
		client.running++;
		this.busy.set(worker, task);
		worker.run(task).then(
			(outcome) => end(() => task.resolve(outcome)),
			(error) => end(() => task.reject(error)),
		);
	}
}

function compare(a: Priority, b: Priority): number {
	const differs = a.findIndex((entry, at) => entry !== b[at]);
	return differs < 0 ? 0 : a[differs] - (b[differs] ?? 0);
}

/** A timer would do, but browsers slow those down to one a second in a hidden tab. */
async function afterPendingPromises(): Promise<void> {
	for (let turn = 0; turn < 32; turn++) await undefined;
}
