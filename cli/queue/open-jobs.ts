// The submitter's side of its jobs. What Redis holds decides everything, and events only say when to look. So a missed
// event, a new run and a Redis that has lost its data all take the same path.
import type { JobsOptions, Queue, QueueEvents } from 'bullmq';
import { PackError } from '../../src/api/errors.js';
import { ANSWER_SECONDS, type Answers } from './answers.js';
import type { Connection } from './connection.js';
import type { Answer, Submission } from './job.js';
import { MESH_SECONDS, MeshUploader } from './mesh-store.js';
import { queueName } from './names.js';
import { repeat } from './timing.js';

const JOB_OPTIONS: JobsOptions = {
	attempts: 3,
	backoff: { type: 'exponential', delay: 1000 },
	removeOnComplete: true,
	// The submitter removes it once it has read why.
	removeOnFail: { age: ANSWER_SECONDS },
};
/** How often a job may vanish without an answer. Each restart of a Redis that keeps no data costs one. */
const MOST_LOSSES = 5;
/** Between two looks at every open job. */
const SWEEP_MS = 5000;

interface OpenJob extends Submission {
	resolve(answer: Answer): void;
	reject(error: unknown): void;
	additions: number;
	/** The latest look at it. They take turns, or two could both add it. */
	looking: Promise<void>;
}

export class OpenJobs {
	readonly queue: Queue;
	private readonly events: QueueEvents;
	private readonly meshes: MeshUploader;
	private readonly open = new Map<string, OpenJob>();

	/** All waiting ends when `stopped` fires. `onError` is told if Redis refuses a command. */
	constructor(
		{ bullmq, redis, report }: Connection,
		private readonly answers: Answers,
		private readonly stopped: AbortSignal,
		private readonly onError: (error: unknown) => void,
	) {
		this.meshes = new MeshUploader(redis);
		this.queue = new bullmq.Queue(queueName(), { connection: redis }).on('error', report);
		// From the start of the stream, as jobs may end before the first read.
		this.events = new bullmq.QueueEvents(queueName(), { connection: redis, lastEventId: '0-0' }).on('error', report);
		const onEnd = ({ jobId }: { jobId: string }): unknown => this.look(this.open.get(jobId));
		this.events.on('completed', onEnd).on('failed', onEnd);
		repeat(SWEEP_MS, stopped, () => Promise.all([...this.open.values()].map((job) => this.look(job))), onError);
		repeat((1000 * MESH_SECONDS) / 4, stopped, () => this.renewMeshes(), onError);
		stopped.addEventListener('abort', () => {
			for (const { reject } of this.open.values()) reject(stopped.reason);
		});
	}

	get size(): number {
		return this.open.size;
	}

	answerTo(submission: Submission): Promise<Answer> {
		return new Promise((resolve, reject) => {
			this.stopped.throwIfAborted();
			const job = { ...submission, resolve, reject, additions: 0, looking: Promise.resolve() };
			this.open.set(job.id, job);
			this.look(job);
		});
	}

	/** Takes back the open jobs. BullMQ leaves those that a worker has begun, and their answers wait for the next run. */
	async withdraw(): Promise<void> {
		await Promise.all([...this.open.values()].map(({ id, looking }) => looking.then(() => this.queue.remove(id))));
	}

	/** BullMQ keeps the last 10,000 events, which an idle queue has no use for. */
	async tidy(): Promise<void> {
		if (!(await this.queue.getJobCountByTypes('waiting', 'active', 'delayed'))) await this.queue.trimEvents(0);
	}

	async close(): Promise<void> {
		await Promise.all([this.events.close(), this.queue.close()]);
	}

	private look(job: OpenJob | undefined): Promise<void> | undefined {
		if (job) job.looking = job.looking.then(() => this.advance(job)).catch(this.onError);
		return job?.looking;
	}

	private async advance(job: OpenJob): Promise<void> {
		const { id } = job;
		if (this.stopped.aborted || this.open.get(id) !== job) return;
		// A worker stores its answer before its job ends. Read in this order, a job that ends meanwhile cannot seem lost.
		const state = await this.queue.getJobState(id);
		const answer = await this.answers.get(id);
		if (answer) {
			// Its worker may have lost the lock, and then another would pack it again.
			if (state !== 'unknown') await this.queue.remove(id);
			this.open.delete(id);
			job.resolve(answer);
		} else if (state === 'failed') {
			const reason = (await this.queue.getJob(id))?.failedReason;
			await this.queue.remove(id);
			if (reason !== undefined) this.fail(job, explain(reason));
		} else if (state === 'unknown') {
			if (job.additions++ > MOST_LOSSES) {
				return this.fail(job, 'Redis keeps losing it or its meshes. Its maxmemory-policy must be noeviction.');
			}
			await this.meshes.offer(job.parts);
			await this.queue.add('order', job.data, { ...JOB_OPTIONS, jobId: id });
		}
	}

	private fail(job: OpenJob, message: string): void {
		this.open.delete(job.id);
		job.reject(new PackError('WORKER_FAILED', message));
	}

	/** Jobs may wait for longer than their meshes would. */
	private renewMeshes(): Promise<void> {
		return this.meshes.offer(new Map([...this.open.values()].flatMap(({ parts }) => [...parts])));
	}
}

const explain = (reason: string): string =>
	reason.includes('stalled more than')
		? 'Each worker that took it died or lost Redis. It may need more memory than they have.'
		: `The queue's workers gave up on it: ${reason}`;
