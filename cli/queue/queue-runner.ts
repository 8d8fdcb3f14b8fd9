// Runs the searches of a batch on a queue's workers.
import { resolve } from 'node:path';
import { PackError } from '../../src/api/errors.js';
import type { PackResult } from '../../src/api/types.js';
import { totalLength } from '../glb.js';
import type { Warn } from '../gltf-file.js';
import type { Engine, OrderRunner } from '../orders/order-runner.js';
import { OrderWindow } from '../orders/order-window.js';
import type { OrderOutcome } from '../orders/outcome.js';
import { Answers } from './answers.js';
import { Connection } from './connection.js';
import { type Answer, submissionOf } from './job.js';
import { OpenJobs } from './open-jobs.js';
import { readRoster } from './roster.js';
import { repeat, within } from './timing.js';
import { hashOf } from './wire.js';
import { WorkerWatch } from './worker-watch.js';

/** An order for each of the workers' threads to pack, one to take next, and a few for a worker that is yet to come. */
const windowFor = (threads: number): number => Math.min(2 * threads + 4, 1024);
/** An order's models wait in the submitter's memory. Beyond this, the next order is not read until another ends. */
const HELD_BYTES = 1e9;
const ROSTER_MS = 1000;
/** What is left undone after this long expires, or is found by the next run. */
const CLEANUP_MS = 3000;

export interface QueuedBatch {
	folder: string;
	timeLimit: number | undefined;
	signal: AbortSignal | undefined;
	warn: Warn;
}

export class QueueRunner implements OrderRunner {
	readonly window = new OrderWindow(windowFor(0));
	private readonly memory = new OrderWindow(HELD_BYTES);
	private readonly id: string;
	private readonly answers: Answers;
	private readonly jobs: OpenJobs;
	private readonly watch: WorkerWatch;
	private readonly stop = new AbortController();
	private failure: PackError | undefined;
	/** Ends when the latest order has been read. */
	private reading: Promise<void> = Promise.resolve();

	private constructor(
		private readonly connection: Connection,
		batch: QueuedBatch,
	) {
		this.id = hashOf(JSON.stringify([resolve(batch.folder), batch.timeLimit]));
		this.answers = new Answers(connection.redis, this.id);
		this.jobs = new OpenJobs(connection, this.answers, this.stop.signal, this.fail);
		this.watch = new WorkerWatch(connection.shown, batch.warn);
		batch.signal?.addEventListener('abort', () => this.stop.abort(), { signal: this.stop.signal });
		this.checkWorkers().catch(this.fail);
		repeat(ROSTER_MS, this.stop.signal, () => this.checkWorkers(), this.fail);
	}

	static async open(url: string, batch: QueuedBatch): Promise<QueueRunner> {
		return new QueueRunner(await Connection.open(url, batch.warn), batch);
	}

	async run(order: string, pack: (engine: Engine) => Promise<OrderOutcome>): Promise<OrderOutcome> {
		const endTurn = await this.takeTurn();
		const asked = new Map<string, Promise<Answer>>();
		const packMeshes: Engine['packMeshes'] = async (items, options, heldBytes) => {
			const submission = submissionOf(this.id, order, { items, options });
			const answer = asked.get(submission.id) ?? this.jobs.answerTo(submission);
			asked.set(submission.id, answer);
			this.memory.hold(Promise.allSettled([answer]), heldBytes + totalLength([...submission.parts.values()]));
			endTurn();
			return resultOf(await answer, options.onWarning);
		};
		const outcome = this.stop.signal.aborted ? undefined : await pack({ packMeshes });
		endTurn();
		if (!outcome || (this.stop.signal.aborted && outcome.status === 'failed')) {
			if (this.failure) throw this.failure;
			return { order, status: 'pending' };
		}
		// Only now that the order is on disk, so that a kill at any moment loses no work.
		for (const id of asked.keys()) this.answers.delete(id).catch(this.fail);
		return outcome;
	}

	async close(isFinished: boolean): Promise<void> {
		this.stop.abort();
		const cleanUp = async (): Promise<void> => {
			await (isFinished ? this.answers.clear() : this.jobs.withdraw());
			await this.jobs.tidy();
			await this.jobs.close();
		};
		if (this.connection.isUp) await within(CLEANUP_MS, cleanUp().catch(this.connection.report));
		this.connection.close();
		this.jobs.close().catch(() => {});
	}

	/** Orders are read one at a time. Together, each would be charged the reading of all against its time limit. */
	private async takeTurn(): Promise<() => void> {
		const earlier = this.reading;
		let end = (): void => {};
		this.reading = new Promise((resolve) => {
			end = resolve;
		});
		await earlier;
		await this.memory.untilVacant();
		return end;
	}

	private async checkWorkers(): Promise<void> {
		const [workforce, isPaused] = await Promise.all([readRoster(this.connection.redis), this.jobs.queue.isPaused()]);
		if (this.stop.signal.aborted) return;
		this.window.resize(windowFor(workforce.threads));
		this.watch.note(workforce, isPaused, this.jobs.size > 0);
	}

	/** Ends the batch, and leaves its open orders pending. */
	private readonly fail = (error: unknown): void => {
		if (this.stop.signal.aborted) return;
		this.failure = this.connection.failure(error);
		this.stop.abort();
	};
}

function resultOf(answer: Answer, warn: Warn | undefined): PackResult {
	for (const message of answer.warnings) warn?.(message);
	if ('error' in answer) throw new PackError(answer.error.code, answer.error.message);
	return answer.result;
}
