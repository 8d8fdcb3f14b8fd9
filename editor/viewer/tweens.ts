const DURATION_MS = 700;

/** Eased movements, at most one for each thing. */
export class Tweens {
	private readonly running = new Map<object, { startedAt: number; set: (share: number) => void }>();

	constructor(private readonly onChange: () => void) {}

	get isRunning(): boolean {
		return this.running.size > 0;
	}

	/** Calls `set` with shares from 0 to 1. Jumps to the end unless it is animated and the user likes motion. */
	start(thing: object, isAnimated: boolean, set: (share: number) => void): void {
		const moves = isAnimated && !matchMedia('(prefers-reduced-motion: reduce)').matches;
		if (moves) this.running.set(thing, { startedAt: performance.now(), set });
		else this.cancel(thing);
		set(moves ? 0 : 1);
		this.onChange();
	}

	cancel(thing: object): void {
		this.running.delete(thing);
	}

	advance(): void {
		const now = performance.now();
		for (const [thing, { startedAt, set }] of this.running) {
			const time = Math.min((now - startedAt) / DURATION_MS, 1);
			set(1 - (1 - time) ** 3);
			if (time === 1) this.cancel(thing);
		}
	}
}
