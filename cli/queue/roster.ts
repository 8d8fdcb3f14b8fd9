// Which workers there are. BullMQ's `getWorkers` knows neither their threads nor other versions' workers, and needs
// CLIENT LIST, which some hosts forbid.
import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { buildVersion, KEYS } from './names.js';

/** A worker signs in at this interval, and counts as gone when it has missed three times. */
export const HEARTBEAT_MS = 4000;
const LIFE_MS = 3.5 * HEARTBEAT_MS;

export interface Workforce {
	/** Of this version's workers together. */
	threads: number;
	otherVersions: string[];
}

/** By the server's clock, as the machines' own may disagree. */
async function now(redis: Redis): Promise<number> {
	const [seconds, micros] = await redis.time();
	return Number(seconds) * 1000 + Math.floor(Number(micros) / 1000);
}

export class RosterEntry {
	/** Every version must be able to read this form. */
	private readonly member: string;

	constructor(
		private readonly redis: Redis,
		threads: number,
	) {
		this.member = `${buildVersion()} ${threads} ${randomUUID()}`;
	}

	async renew(): Promise<void> {
		const [{ redis }, time] = [this, await now(this.redis)];
		await Promise.all([
			redis.zadd(KEYS.workers, time + LIFE_MS, this.member),
			redis.zremrangebyscore(KEYS.workers, '-inf', time),
			redis.pexpire(KEYS.workers, LIFE_MS),
		]);
	}

	async remove(): Promise<void> {
		await this.redis.zrem(KEYS.workers, this.member);
	}
}

export async function readRoster(redis: Redis): Promise<Workforce> {
	const members = await redis.zrangebyscore(KEYS.workers, await now(redis), '+inf');
	const [own, others] = [buildVersion(), new Set<string>()];
	let threads = 0;
	for (const [version, count] of members.map((member) => member.split(' '))) {
		if (version === own) threads += Number(count) || 0;
		else others.add(version);
	}
	return { threads, otherVersions: [...others].sort() };
}
