import { PackError } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import { compileKernels } from '../kernels/compile.js';
import type { ShapeCache } from '../shapes/shape-cache.js';
import type { Budget } from './budget.js';
import { Executor } from './executor.js';
import { Pool } from './pool.js';
import { currentPlatform, type Platform } from './spawn.js';

/** Workers and prepared shapes that serve any number of calls, one after another or at once. */
export class Session {
	private pool: Promise<Pool> | undefined;
	/** Each ends a call that is under way. */
	private readonly calls = new Set<(error: unknown) => void>();
	private isDisposed = false;

	constructor(
		/** All cores if undefined. */
		private readonly threads: number | undefined,
		readonly cache?: ShapeCache,
		private readonly platform?: Platform,
	) {}

	/** Lends `call` an executor with at most `threads` workers. Whatever it leaves running is cancelled. */
	async run<T>(threads: number | undefined, budget: Budget, call: (executor: Executor) => Promise<T>): Promise<T> {
		if (this.isDisposed) throw disposedError();
		this.pool ??= this.startPool();
		const pool = await this.pool;
		if (this.isDisposed) throw disposedError();
		return new Promise<T>((resolve, reject) => {
			const end = (): void => {
				this.calls.delete(fail);
				executor.cancel();
			};
			const fail = (error: unknown): void => {
				end();
				reject(error);
			};
			const executor = Executor.forCall(pool, threads ?? Infinity, budget, fail);
			this.calls.add(fail);
			call(executor).finally(end).then(resolve, reject);
		});
	}

	/** Stops the workers. Calls that are under way fail. */
	dispose(): void {
		this.isDisposed = true;
		for (const fail of this.calls) fail(disposedError());
		this.pool?.then(
			(pool) => pool.close(),
			() => {},
		);
	}

	private async startPool(): Promise<Pool> {
		const [platform, module] = await Promise.all([this.platform ?? currentPlatform(), compileKernels()]);
		return new Pool(platform, module, Math.min(this.threads ?? platform.cores, LIMITS.threads));
	}
}

const disposedError = (): PackError => new PackError('WORKER_FAILED', 'The packer has been disposed of.');
