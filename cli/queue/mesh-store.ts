// Meshes in Redis, by the hash of their content. All batches share them, and they expire once none does.
import type { Redis } from 'ioredis';
import { repliesOf } from './connection.js';
import { KEYS } from './names.js';
import { hashOf, type Parts } from './wire.js';

/** How long a part stays after its last use. */
export const MESH_SECONDS = 600;
/** As much as the cache of prepared shapes. Beyond it, the part that was used longest ago goes. */
const CACHE_BYTES = 256e6;

export class MeshUploader {
	private readonly underWay = new Map<string, Promise<void>>();

	constructor(private readonly redis: Redis) {}

	/** Sends the parts that Redis lacks, and renews the others. */
	async offer(parts: Parts): Promise<void> {
		// Orders that want the same part at the same time share one transfer.
		const own = [...parts].filter(([hash]) => !this.underWay.has(hash));
		const sending = this.send(own).finally(() => {
			for (const [hash] of own) this.underWay.delete(hash);
		});
		for (const [hash] of own) this.underWay.set(hash, sending);
		await Promise.all([...parts.keys()].map((hash) => this.underWay.get(hash)));
	}

	private async send(parts: readonly [string, Uint8Array][]): Promise<void> {
		if (!parts.length) return;
		const renewals = this.redis.pipeline();
		for (const [hash] of parts) renewals.expire(KEYS.part(hash), MESH_SECONDS);
		const isThere = await repliesOf(renewals);
		const put = ([hash, { buffer, byteOffset, length }]: [string, Uint8Array]): Promise<unknown> =>
			this.redis.set(KEYS.part(hash), Buffer.from(buffer, byteOffset, length), 'EX', MESH_SECONDS);
		await Promise.all(parts.filter((_, k) => !isThere[k]).map(put));
	}
}

export class MeshDownloader {
	private readonly underWay = new Map<string, Promise<Uint8Array | undefined>>();
	/** In order of last use. */
	private readonly cache: Parts = new Map();
	private bytes = 0;

	constructor(private readonly redis: Redis) {}

	/** Undefined if Redis has lost any. */
	async fetch(hashes: readonly string[]): Promise<Parts | undefined> {
		const parts: Parts = new Map();
		const take = async (hash: string): Promise<boolean> => {
			const part = this.cache.get(hash) ?? (await this.downloadOnce(hash));
			if (part) parts.set(hash, part);
			return part !== undefined;
		};
		const found = await Promise.all(hashes.map(take));
		for (const [hash, part] of parts) this.remember(hash, part);
		return found.every(Boolean) ? parts : undefined;
	}

	private downloadOnce(hash: string): Promise<Uint8Array | undefined> {
		const work = this.underWay.get(hash) ?? this.download(hash).finally(() => this.underWay.delete(hash));
		this.underWay.set(hash, work);
		return work;
	}

	private async download(hash: string): Promise<Uint8Array | undefined> {
		const part = await this.redis.getBuffer(KEYS.part(hash));
		if (part && hashOf(part) === hash) return part;
		// While a damaged part is there, no submitter would send a good one.
		if (part) await this.redis.del(KEYS.part(hash));
		return undefined;
	}

	private remember(hash: string, part: Uint8Array): void {
		if (!this.cache.delete(hash)) this.bytes += part.length;
		this.cache.set(hash, part);
		for (const [oldest, { length }] of this.cache) {
			if (this.bytes <= CACHE_BYTES) break;
			this.cache.delete(oldest);
			this.bytes -= length;
		}
	}
}
