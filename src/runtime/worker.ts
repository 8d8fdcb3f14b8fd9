import { PackError } from '../api/errors.js';
import { bytesOf } from '../shapes/shape-cache.js';
import type { Outcome, Reply } from './protocol.js';
import type { Platform, WorkerHandle } from './spawn.js';

export interface Task {
	task: string;
	args: unknown[];
	/** Large objects that never change. Each is sent to a worker once. */
	needs: readonly object[];
}

/** A worker starts afresh once it holds this many bytes that its task does not need. */
const MOST_SPARE_BYTES = 256e6;
/** Or this many problems. A long batch has no end of small ones, and each takes far more than its estimate. */
const MOST_PROBLEMS = 500;

const labels = new WeakMap<object, { id: number; bytes: number }>();
let labelCount = 0;

function labelOf(object: object): { id: number; bytes: number } {
	const label = labels.get(object) ?? { id: labelCount++, bytes: bytesOf(object) };
	labels.set(object, label);
	return label;
}

/** One worker thread, which runs one task at a time. */
export class Worker {
	/** After any failure. Its memory can then not be trusted. */
	isDead = false;
	private readonly handle: WorkerHandle;
	private readonly cancelled: Int32Array | undefined;
	private readonly held = new Set<number>();
	private heldBytes = 0;
	private heldProblems = 0;
	private onReply: ((reply: Reply) => void) | undefined;

	constructor(platform: Platform, module: WebAssembly.Module) {
		this.cancelled = platform.sharesMemory ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
		this.handle = platform.spawn((reply) => {
			const { onReply } = this;
			this.onReply = undefined;
			if ('error' in reply) this.stop();
			else this.handle.holdProcess(false);
			onReply?.(reply);
		});
		this.handle.send({ module, cancelled: this.cancelled });
	}

	async run({ task, args, needs }: Task): Promise<Outcome> {
		const needed = needs.map(labelOf);
		const keptBytes = needed.reduce((sum, { id, bytes }) => sum + (this.held.has(id) ? bytes : 0), 0);
		const forget =
			needs.length > 0 && (this.heldBytes - keptBytes > MOST_SPARE_BYTES || this.heldProblems > MOST_PROBLEMS);
		if (forget) this.held.clear();
		if (forget) [this.heldBytes, this.heldProblems] = [0, 0];
		const shipped = new Map<number, object>();
		needed.forEach(({ id, bytes }, k) => {
			if (this.held.has(id)) return;
			shipped.set(id, needs[k]);
			this.held.add(id);
			this.heldBytes += bytes;
			if (k === 0) this.heldProblems++;
		});

		if (this.cancelled) Atomics.store(this.cancelled, 0, 0);
		const reply = await new Promise<Reply>((resolve) => {
			this.onReply = resolve;
			this.handle.holdProcess(true);
			this.handle.send({ task, args, needs: needed.map(({ id }) => id), shipped, forget });
		}).catch((error: unknown) => ({ error }));
		if (!('error' in reply)) return reply;
		this.stop();
		throw workerFailure(reply.error);
	}

	/** Asks the running task to end early. Its result is then of no use, and the process need not wait for it. */
	cancel(): void {
		if (this.cancelled) Atomics.store(this.cancelled, 0, 1);
		this.handle.holdProcess(false);
	}

	/** For a worker whose cancelled task others are waiting behind. */
	holdProcess(): void {
		this.handle.holdProcess(true);
	}

	stop(): void {
		if (!this.isDead) this.handle.stop();
		this.isDead = true;
	}
}

export function workerFailure(cause: unknown): PackError {
	const text = cause instanceof Error ? cause.message : String(cause);
	const isOutOfMemory = /memory|allocation failed|unreachable/i.test(text);
	const advice = isOutOfMemory ? ' It probably ran out of memory: try fewer threads, or lighter meshes.' : '';
	return new PackError('WORKER_FAILED', `A worker thread failed (${text.replace(/\.$/, '')}).${advice}`, { cause });
}
