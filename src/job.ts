import type { ResolvedOptions } from './api/options.js';
import type { PackLayout, PackResult, RotationRule } from './api/types.js';
import type { Pool } from './runtime/pool.js';
import type { ShapeUse } from './shapes/distinct-shapes.js';
import type { PreparedShape } from './shapes/types.js';

/** A call to pack, checked and with its shapes prepared. The lists but `shapes` have an entry for each item. */
export interface Job {
	pool: Pool;
	shapes: PreparedShape[];
	uses: ShapeUse[];
	rules: RotationRule[];
	/** In kilograms. */
	weights: (number | undefined)[];
	options: ResolvedOptions;
	/** When the time limit began to run, by `performance.now()`. */
	startedAt: number;
}

/** How a caller follows a job, and stops it. */
export interface Watch {
	signal: AbortSignal | undefined;
	/** `best` is the same object until there is a better one. */
	report(fraction: number, best: PackLayout | undefined): void;
}

/** What the search for a job found. */
export type Solution = Omit<PackResult, 'timings' | 'history'>;
