// Drivers reset a GPU that spends about two seconds on one dispatch, and a page stutters long before that.
import type { Budget } from '../runtime/budget.js';
import { HOST } from '../runtime/host.js';

const DISPATCH = {
	/** What a dispatch should take at the last one's pace, and may take if all its ticks are as slow as any so far. */
	seconds: { usual: 0.05, worst: 0.25 },
	/** A dispatch has at most this many times the ticks of the one before. */
	growth: 2,
	/** With each dispatch, the slowest tick and the earlier dispatches count this much less. */
	fading: 0.98,
	/**
	 * Dawn keeps a core busy while Node waits for it, so Node first sleeps for a share of the time expected. A sleep after
	 * which next to nothing was left to wait for has left the device idle, and the share then falls fast.
	 */
	sleep: { most: 0.9, rise: 1.05, fall: 0.7, nothingLeft: 0.03 },
};

export interface Ticking {
	advance(ticks: number): void;
	/** Resolves when all that was submitted is done. */
	drain(): Promise<unknown>;
}

/** Runs the chains in dispatches of about equal time, one after another. */
export class Dispatcher {
	dispatches = 0;
	/** Of all dispatches, and of the longest. */
	seconds = 0;
	longest = 0;
	/** What an empty dispatch takes. Some browsers answer only ten times a second. */
	private latency = 0;
	/** Seconds of the device for a tick. */
	private tick = { last: 0, slowest: 0 };
	private recent = { seconds: 0, ticks: 0 };
	private size = 1;
	private sleepShare = DISPATCH.sleep.most;

	constructor(
		private readonly chains: Ticking,
		private readonly clock: Pick<Budget, 'elapsed'>,
		private readonly sleeps = HOST.isNode,
	) {}

	/** Lately, and with the waiting. */
	get secondsPerTick(): number {
		return this.recent.seconds / this.recent.ticks;
	}

	/** Whether this many ticks fit one dispatch. */
	affords(ticks: number): boolean {
		return ticks * this.tick.last < DISPATCH.seconds.usual;
	}

	/** Starts from one tick again. It must come first, and whenever the number of chains has changed. */
	async reset(): Promise<void> {
		this.latency = Infinity;
		// A driver may finish compiling in the first.
		for (let round = 0; round < 2; round++) this.latency = Math.min(this.latency, await this.time(0));
		[this.tick, this.recent, this.size] = [{ last: 0, slowest: 0 }, { seconds: 0, ticks: 0 }, 1];
	}

	/** One dispatch of up to `most` ticks. Returns how many it had. */
	async dispatch(most: number): Promise<number> {
		const { seconds: wanted, growth, fading } = DISPATCH;
		const ticks = Math.max(1, Math.floor(Math.min(most, this.size)));
		const seconds = await this.time(ticks);
		this.dispatches++;
		this.seconds += seconds;
		this.longest = Math.max(this.longest, seconds);
		this.recent = { seconds: fading * this.recent.seconds + seconds, ticks: fading * this.recent.ticks + ticks };

		const last = Math.max(seconds - this.latency, 1e-5) / ticks;
		this.tick = { last, slowest: Math.max(last, fading * this.tick.slowest) };
		this.size = Math.min(Math.max(this.size, growth * ticks), wanted.usual / last, wanted.worst / this.tick.slowest);
		return ticks;
	}

	private async time(ticks: number): Promise<number> {
		const { most, rise, fall, nothingLeft } = DISPATCH.sleep;
		const start = this.clock.elapsed;
		this.chains.advance(ticks);
		const milliseconds = this.sleeps ? Math.floor(1000 * this.sleepShare * ticks * this.tick.last) : 0;
		if (milliseconds) await new Promise((resolve) => setTimeout(resolve, milliseconds));
		const woken = this.clock.elapsed;
		await this.chains.drain();
		const end = this.clock.elapsed;
		const hasOverslept = end - woken < nothingLeft * (end - start);
		this.sleepShare = Math.min(most, this.sleepShare * (hasOverslept ? fall : rise));
		return Math.max(end - start, 1e-5);
	}
}
