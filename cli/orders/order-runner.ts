// Who packs a batch's orders: this process, or the workers of a queue.
import { LIMITS } from '../../src/api/limits.js';
import { lastingSession } from '../../src/packer.js';
import type { PackJob } from '../pack-files.js';
import { OrderWindow } from './order-window.js';
import type { OrderOutcome } from './outcome.js';

/** Where an order's search runs. Reading and writing always stay in this process. */
export type Engine = Pick<PackJob, 'session' | 'packMeshes'>;

export interface OrderRunner {
	readonly window: OrderWindow;
	/** Lends an engine to `pack`, which must not throw. It throws only if the whole batch must end. */
	run(order: string, pack: (engine: Engine) => Promise<OrderOutcome>): Promise<OrderOutcome>;
	/** Without `isFinished`, orders are left for a later run. */
	close(isFinished: boolean): Promise<void>;
}

export function localRunner(wanted: number): OrderRunner {
	const threads = Math.min(wanted, LIMITS.threads);
	const session = lastingSession({ threads });
	return {
		// One order to a thread keeps all busy, where the steps of one order would wait for each other.
		window: new OrderWindow(threads),
		run: (_, pack) => pack({ session }),
		close: async () => session.dispose(),
	};
}
