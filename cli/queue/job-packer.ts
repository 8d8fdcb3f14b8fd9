// What a worker does with one job.
import type { Job } from 'bullmq';
import { PackError, type PackErrorCode } from '../../src/api/errors.js';
import { packIn } from '../../src/pack-meshes.js';
import type { Session } from '../../src/runtime/session.js';
import { flagOf } from '../command-line.js';
import { causeOf } from '../failures.js';
import { Answers } from './answers.js';
import type { Connection } from './connection.js';
import { type Answer, callOf, checkJob, type JobData } from './job.js';
import { MeshDownloader } from './mesh-store.js';
import { partsOf } from './wire.js';

/** Faults of this machine, which another try may not have. Any other `PackError` is the order's own, and its answer. */
const WORTH_RETRYING: readonly PackErrorCode[] = ['WORKER_FAILED', 'DEVICE_UNAVAILABLE'];

export class JobPacker {
	private readonly meshes: MeshDownloader;

	constructor(
		private readonly connection: Connection,
		private readonly session: Session,
	) {
		this.meshes = new MeshDownloader(connection.redis);
	}

	/** Stores the job's answer, and returns it. Undefined if there was nothing to pack. */
	async pack({ id, data }: Job<unknown>): Promise<Answer | undefined> {
		const [job, hashes] = this.accept(data);
		const answers = new Answers(this.connection.redis, job.batch);
		// A worker may have died between storing an answer and telling BullMQ.
		if (await answers.has(id as string)) return undefined;
		const parts = await this.meshes.fetch(hashes);
		// The submitter sees that the job ended with no answer, and sends it again with its meshes.
		if (!parts) return undefined;

		const warnings: string[] = [];
		let answer: Answer;
		try {
			const { items, options } = callOf(job, parts);
			const onWarning = (message: string): unknown => warnings.push(message);
			answer = { warnings, result: await packIn(this.session, items, { ...options, onWarning }, flagOf) };
		} catch (error) {
			if (!(error instanceof PackError) || WORTH_RETRYING.includes(error.code)) throw error;
			answer = { warnings, error: { code: error.code, message: error.message } };
		}
		await answers.put(id as string, answer);
		return answer;
	}

	private accept(data: unknown): [JobData, string[]] {
		try {
			checkJob(data);
			return [data, partsOf(data.call)];
		} catch (error) {
			throw new this.connection.bullmq.UnrecoverableError(causeOf(error));
		}
	}
}
