import { setTimeout as sleep } from 'node:timers/promises';

/** What `work` gives, or undefined if that takes longer than `ms`. */
export async function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
	const stop = new AbortController();
	try {
		return await Promise.race([work, sleep(ms, undefined, { signal: stop.signal })]);
	} finally {
		stop.abort();
	}
}

/** Runs `work` again and again with pauses of `ms` before it, so never twice at once, until `signal` fires. */
export async function repeat(
	ms: number,
	signal: AbortSignal,
	work: () => Promise<unknown>,
	onError: (error: unknown) => void,
): Promise<void> {
	while (await sleep(ms, true, { signal }).catch(() => false)) await work().catch(onError);
}
