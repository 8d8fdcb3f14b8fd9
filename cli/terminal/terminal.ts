import type { PackProgress } from '../../src/api/types.js';
import { printable } from '../../transforms/wording.js';
import { formatSize } from './summary.js';

const BAR_CELLS = 24;
const REDRAW_MS = 80;
const CLEAR_LINE = '\r\x1b[K';
const PHASES: Record<PackProgress['phase'], string> = { prepare: 'Preparing', search: 'Packing  ' };

/** All that the command prints. Results go to stdout, the rest to stderr; a progress bar is drawn only on a terminal. */
export class Terminal {
	private readonly hasBar = process.stderr.isTTY === true && process.env.TERM !== 'dumb';
	private drawnAt: number | undefined;

	constructor() {
		// A reader that stops early, as `head` does, is no reason to abandon the work.
		for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
	}

	print(lines: readonly string[]): void {
		this.write(process.stdout, lines);
	}

	warn(message: string): void {
		this.write(process.stderr, [`warning: ${message}`]);
	}

	error(message: string, details: readonly string[] = []): void {
		this.write(process.stderr, [`error: ${message}`, ...details]);
	}

	progress({ phase, fraction, best }: PackProgress): void {
		const now = performance.now();
		if (!this.hasBar || now < (this.drawnAt ?? -Infinity) + REDRAW_MS) return;
		this.drawnAt = now;
		const share = Math.min(Math.max(fraction, 0), 1);
		const bar = '█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░');
		const sizes = best?.containers.map(({ size }) => formatSize(size)).join(', ') ?? '';
		const line = `${PHASES[phase]} ${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${sizes}`;
		// A line that wraps could not be drawn over.
		process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
	}

	clearProgress(): void {
		if (this.drawnAt !== undefined) process.stderr.write(CLEAR_LINE);
		this.drawnAt = undefined;
	}

	private write(stream: NodeJS.WriteStream, lines: readonly string[]): void {
		this.clearProgress();
		stream.write(lines.map((line) => `${printable(line)}\n`).join(''));
	}
}
