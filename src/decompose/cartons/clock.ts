import type { Job } from '../../job.js';
import { effortSeconds } from '../../search/plan.js';

/** The one budget that all searches for a job share. With `effort`, its seconds are counted work. */
export class Clock {
	readonly seconds: number;
	readonly byClock: boolean;
	private counted = 0;

	constructor(private readonly job: Job) {
		const { timeLimit, effort } = job.options;
		this.byClock = timeLimit !== undefined;
		this.seconds = timeLimit ?? effortSeconds(effort, job.uses.length);
	}

	get secondsLeft(): number {
		return this.seconds - (this.byClock ? (performance.now() - this.job.startedAt) / 1000 : this.counted);
	}

	spend(seconds: number): void {
		this.counted += seconds;
	}
}
