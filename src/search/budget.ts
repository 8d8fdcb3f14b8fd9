import type { KernelExports } from '../kernels/exports.js';

/** How long a task may take. */
export interface Allowance {
	seconds: number;
	/** Whether seconds are the clock's, or are counted from the work done, which is the same on every machine. */
	byClock: boolean;
}

/** The kernels' units of work in a second on one core of a 2.6 GHz server. */
const WORK_PER_SECOND = 0.68e9;

/** Measures a task against its allowance. */
export class Budget {
	private readonly start: number;

	constructor(
		private readonly call: KernelExports,
		readonly allowance: Allowance,
	) {
		this.start = this.now();
	}

	get seconds(): number {
		return (this.now() - this.start) / (this.allowance.byClock ? 1000 : WORK_PER_SECOND);
	}

	/** The share of the allowance that is used up. It may pass 1. */
	get used(): number {
		return this.allowance.seconds > 0 ? this.seconds / this.allowance.seconds : 1;
	}

	private now(): number {
		return this.allowance.byClock ? performance.now() : this.call.workDone();
	}
}
