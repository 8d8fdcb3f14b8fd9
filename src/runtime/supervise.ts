import type { Executor } from './executor.js';

/** A method under way. It has a proven result from early on, and better ones later. */
export interface Anytime<Result> {
	/** Resolves with the final result. */
	run(onBest: (best: Result) => void): Promise<Result>;
	/** The share of its work that is done, as far as it can tell. */
	readonly fraction: number;
	/** Is told when it should end, and has no result yet. */
	hurry?(): void;
}

export interface Watch<Shown> {
	signal: AbortSignal | undefined;
	/** Is called for each better result, and at intervals. `best` is the same object until there is a better one. */
	report(fraction: number, best: Shown | undefined): void;
	warn?(message: string): void;
}

const PROGRESS_INTERVAL_MS = 50;

/** Runs a method until it ends, its time is up or the signal fires, but never stops it before it has a result. */
export function supervise<Result, Shown>(
	method: Anytime<Result>,
	show: (best: Result) => Shown,
	executor: Executor,
	{ signal, report }: Watch<Shown>,
): Promise<{ best: Result; shown: Shown; interrupted: boolean }> {
	const { budget } = executor;
	return new Promise((resolve, reject) => {
		let latest: { best: Result; shown: Shown } | undefined;
		let [fraction, isOver] = [0, false];
		const check = (isFinal = false): void => {
			if (isOver) return;
			try {
				fraction = isFinal ? 1 : Math.min(1, Math.max(fraction, method.fraction, budget.timeSpent));
				report(fraction, latest?.shown);
				if (!(isFinal || signal?.aborted || budget.secondsLeft <= 0)) return;
				if (!latest) {
					method.hurry?.();
					return;
				}
				resolve({ ...latest, interrupted: !isFinal && Boolean(signal?.aborted) });
			} catch (error) {
				reject(error);
			}
			isOver = true;
		};
		const tick = (): void => check();
		const timer = setInterval(tick, PROGRESS_INTERVAL_MS);
		signal?.addEventListener('abort', tick);
		executor.onCancel(() => {
			isOver = true;
			clearInterval(timer);
			signal?.removeEventListener('abort', tick);
		});
		const take = (best: Result, isFinal: boolean): void => {
			if (best !== latest?.best) latest = { best, shown: show(best) };
			check(isFinal);
		};
		method.run((result) => take(result, false)).then((result) => take(result, true), reject);
	});
}
