import type { PackOptions } from '../transforms/options.js';
import type { Terminal } from './terminal/terminal.js';

export const EXIT = { packed: 0, error: 1, someUnplaced: 3, interrupted: 130 };

/** `npx` and `npm run` pass on a Ctrl-C that the terminal has already sent to us. That echo is no second press. */
const ECHO_MS = 300;

const STOPPING = {
	one: 'Stopping with the best packing so far. Ctrl-C now quits without writing.',
	batch: 'Stopping. Finished orders are kept, and the same command goes on from here.',
	worker: 'Stopping. Orders that do not finish in a few seconds go back to the queue.',
};

/**
 * Runs `work` with a progress bar, and with a signal that SIGTERM or the first Ctrl-C fires. A Ctrl-C after that ends
 * the process. A repeated SIGTERM does not, as supervisors repeat it, and have SIGKILL for when they mean more.
 * Until the first progress or `start`, there is nothing to keep, and either signal ends the process.
 */
export async function withInterrupts<T>(
	terminal: Terminal,
	kind: keyof typeof STOPPING,
	work: (control: Pick<PackOptions, 'signal' | 'onProgress'>, start: () => void) => Promise<T>,
): Promise<T> {
	const stop = new AbortController();
	let hasStarted = false;
	let stoppedAt = 0;
	const onInterrupt = (signal: NodeJS.Signals): void => {
		const isSecondPress = signal === 'SIGINT' && stop.signal.aborted && performance.now() > stoppedAt + ECHO_MS;
		if (!hasStarted || isSecondPress) {
			terminal.clearProgress();
			process.exit(EXIT.interrupted);
		}
		if (stop.signal.aborted) return;
		stoppedAt = performance.now();
		terminal.warn(STOPPING[kind]);
		stop.abort();
	};
	process.on('SIGINT', onInterrupt).on('SIGTERM', onInterrupt);
	const start = (): void => {
		hasStarted = true;
	};
	const onProgress: PackOptions['onProgress'] = (progress) => {
		start();
		terminal.progress(progress);
	};
	try {
		return await work({ signal: stop.signal, onProgress }, start);
	} finally {
		process.off('SIGINT', onInterrupt).off('SIGTERM', onInterrupt);
	}
}
