import { Pool } from './runtime/pool.js';
import { currentPlatform } from './runtime/spawn.js';
import type { ShapeCache } from './shapes/shape-cache.js';

/** Workers and shapes that serve one call after another. Several workshops may share a cache. */
export class Workshop {
	private idle: Pool | undefined;

	constructor(
		private readonly threads: number,
		readonly cache: ShapeCache,
	) {}

	/** The pool is the caller's, to hand back or to close. */
	async takePool(): Promise<Pool> {
		const { idle } = this;
		this.idle = undefined;
		return idle ?? Pool.start(await currentPlatform(), this.threads);
	}

	/** Only for a pool on which nothing runs, and nothing will. */
	handBack(pool: Pool): void {
		this.idle = pool;
	}

	close(): void {
		this.idle?.close();
		this.idle = undefined;
	}
}
