// A batch's answers wait in one hash until their orders are on disk. BullMQ's own return values would not do: it removes
// finished jobs only as others finish, so those of a killed submitter could stay for ever.
import type { Redis } from 'ioredis';
import { repliesOf } from './connection.js';
import type { Answer } from './job.js';
import { KEYS } from './names.js';
import { fromWire, toWire } from './wire.js';

/** How long a batch that was killed has to come back for its answers. */
export const ANSWER_SECONDS = 24 * 3600;

export class Answers {
	private readonly key: string;

	constructor(
		private readonly redis: Redis,
		batch: string,
	) {
		this.key = KEYS.answers(batch);
	}

	async put(id: string, answer: Answer): Promise<void> {
		const text = JSON.stringify(toWire(answer));
		await repliesOf(this.redis.multi().hset(this.key, id, text).expire(this.key, ANSWER_SECONDS));
	}

	async has(id: string): Promise<boolean> {
		return (await this.redis.hexists(this.key, id)) === 1;
	}

	async get(id: string): Promise<Answer | undefined> {
		const text = await this.redis.hget(this.key, id);
		return text ? (fromWire(JSON.parse(text)) as Answer) : undefined;
	}

	async delete(id: string): Promise<void> {
		await this.redis.hdel(this.key, id);
	}

	async clear(): Promise<void> {
		await this.redis.del(this.key);
	}
}
