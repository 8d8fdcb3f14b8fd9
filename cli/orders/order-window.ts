/** Limits the orders under way, by number or by any other weight. One caller at a time may wait on it. */
export class OrderWindow {
	private open = 0;
	private wake: (() => void) | undefined;

	constructor(private size: number) {}

	resize(size: number): void {
		this.size = size;
		this.wake?.();
	}

	/** Counts an order until `work` ends. It must not reject. */
	hold(work: Promise<unknown>, weight = 1): void {
		this.open += weight;
		work.then(() => {
			this.open -= weight;
			this.wake?.();
		});
	}

	untilVacant(): Promise<void> {
		return this.until(() => this.open < this.size);
	}

	untilEmpty(): Promise<void> {
		return this.until(() => !this.open);
	}

	private async until(isMet: () => boolean): Promise<void> {
		while (!isMet()) {
			await new Promise<void>((resolve) => {
				this.wake = resolve;
			});
		}
	}
}
