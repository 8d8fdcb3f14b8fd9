import type { Effort } from '../api/types.js';
import type { Outcome } from './protocol.js';

/** The last round of the search at each effort. Each round does six times the work of the one before. */
const LAST_LEVEL: Record<Effort, number> = { fast: -1, normal: 0, best: 1 };
/** Under a time limit. No machine gets this far. */
const ENDLESS = 16;

/** Says where the search is cut. Nothing else in the engine reads the clock. */
export class Budget {
	readonly lastLevel: number;
	/** Of the finished tasks, as are the seconds. */
	work = 0;
	private readonly startedAt = performance.now();
	private readonly timeLimit: number;
	private seconds = 0;

	constructor({ effort, timeLimit }: { effort: Effort; timeLimit: number | undefined }) {
		this.lastLevel = timeLimit === undefined ? LAST_LEVEL[effort] : ENDLESS;
		this.timeLimit = timeLimit ?? Infinity;
	}

	get elapsed(): number {
		return (performance.now() - this.startedAt) / 1000;
	}

	get secondsLeft(): number {
		return this.timeLimit - this.elapsed;
	}

	/** What one worker can still do before the time limit, at the pace so far. Infinity without one. */
	get workLeft(): number {
		return this.seconds ? (Math.max(0, this.secondsLeft) * this.work) / this.seconds : this.secondsLeft;
	}

	/** The share of the time left that comes before the last `share` of the limit. 1 without a limit. */
	leftBefore(share: number): number {
		const { secondsLeft, timeLimit } = this;
		return timeLimit === Infinity ? 1 : secondsLeft > share * timeLimit ? 1 - (share * timeLimit) / secondsLeft : 0;
	}

	count({ work, seconds }: Outcome): void {
		if (!work) return;
		this.work += work;
		this.seconds += seconds;
	}

	/** The share of the time limit. Zero without one. */
	get timeSpent(): number {
		return this.elapsed / this.timeLimit;
	}
}
