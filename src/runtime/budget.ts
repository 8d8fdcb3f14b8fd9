import type { Effort } from '../api/types.js';
import type { Outcome } from './protocol.js';

/** The last round of the search at each effort. Each round does six times the work of the one before. */
const LAST_LEVEL: Record<Effort, number> = { fast: -1, normal: 0, best: 1 };
/** Under a time limit. No machine gets this far. */
const ENDLESS = 16;

const PACE = {
	/** Until tasks tell otherwise, a unit of work takes a second. That belief weighs as much as tasks of this many seconds. */
	prior: 0.1,
	/** The first tasks are slow while their code is compiled, so a task counts half after this many seconds of later ones. */
	halfLife: 2,
	/** Tasks that are not run by the kernels are up to ten times slower for about this much work, which is not counted. */
	warmUp: 0.25,
};

/** Making a shape's proxy takes about this share of the time that its exact form took. */
const PROXY_TIME = 0.6;

/** Says where the search is cut. Nothing else in the engine reads the clock. */
export class Budget {
	readonly lastLevel: number;
	/** Of the finished tasks. */
	work = 0;
	private readonly startedAt = performance.now();
	private readonly timeLimit: number;
	private readonly recent = { work: PACE.prior, seconds: PACE.prior };
	private readonly scripted = new Map<string, number>();
	private proxySeconds = 0;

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

	/** A worker's recent work in a second. */
	get pace(): number {
		return this.recent.work / this.recent.seconds;
	}

	/** What one worker can still do before the time limit, at the recent pace. Infinity without one. */
	get workLeft(): number {
		return Math.max(0, this.secondsLeft) * this.pace;
	}

	/** The share of the time left that comes before the last `share` of the limit. 1 without a limit. */
	leftBefore(share: number): number {
		const { secondsLeft, timeLimit } = this;
		return timeLimit === Infinity ? 1 : secondsLeft > share * timeLimit ? 1 - (share * timeLimit) / secondsLeft : 0;
	}

	/** The share of the time limit that is left once one worker has done this work. Zero without one. */
	shareAfter(work: number): number {
		return this.timeLimit === Infinity ? 0 : Math.max(0, this.secondsLeft - work / this.pace) / this.timeLimit;
	}

	/** `script` names a task whose work is done in JavaScript. */
	count({ work, seconds }: Outcome, script?: string): void {
		this.work += work;
		const before = script ? (this.scripted.get(script) ?? 0) : Infinity;
		if (script) this.scripted.set(script, before + work);
		if (!work || before < PACE.warmUp) return;
		const kept = PACE.halfLife / (PACE.halfLife + seconds);
		this.recent.work = kept * this.recent.work + work;
		this.recent.seconds = kept * this.recent.seconds + seconds;
	}

	countPreparation({ seconds }: Outcome, task: string): void {
		if (task === 'exactShape') this.proxySeconds += PROXY_TIME * seconds;
		if (task === 'proxyShape') this.proxySeconds -= seconds;
	}

	/** What the proxies that have not been made are likely to take. */
	get proxyWorkLeft(): number {
		return Math.max(0, this.proxySeconds) * this.pace;
	}

	/** The share of the time limit. Zero without one. */
	get timeSpent(): number {
		return this.elapsed / this.timeLimit;
	}
}
