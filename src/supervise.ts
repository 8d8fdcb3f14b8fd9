/** What is needed of a search in progress. */
interface Supervised {
	best: object | undefined;
	onBest: (() => void) | undefined;
	readonly isOverdue: boolean;
	complete(): void;
}

const PROGRESS_INTERVAL_MS = 100;

/**
 * Runs a method until it ends, its time is up or the signal fires, but never stops it before it has a proven result.
 * Calls `report` for each better result and at intervals. Resolves with whether the signal stopped it.
 */
export function supervise<Run extends Supervised>(
	run: Run,
	method: (run: Run) => Promise<void>,
	signal: AbortSignal | undefined,
	report: (isNewBest: boolean) => void,
): Promise<boolean> {
	return new Promise((resolve, reject) => {
		const end = (settle: () => void): void => {
			clearInterval(timer);
			signal?.removeEventListener('abort', tick);
			run.onBest = undefined;
			settle();
		};
		const check = (isNewBest: boolean): void => {
			try {
				report(isNewBest);
			} catch (error) {
				end(() => reject(error));
			}
			if (run.best && signal?.aborted) end(() => resolve(true));
			else if (run.best && run.isOverdue) end(() => resolve(false));
		};
		const tick = (): void => check(false);
		const timer = setInterval(tick, PROGRESS_INTERVAL_MS);
		signal?.addEventListener('abort', tick);
		run.onBest = () => check(true);
		method(run)
			.then(() => {
				run.complete();
				report(false);
				end(() => resolve(false));
			})
			.catch((error) => end(() => reject(error)));
	});
}
