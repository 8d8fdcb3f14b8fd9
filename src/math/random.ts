import { normalizeQuat, type Quat } from './quaternion.js';

/** Seeded random numbers (Chris Doty-Humphrey's sfc32). Integer arithmetic only, so every platform agrees. */
export class Random {
	private a = 0x9e3779b9;
	private b = 0x243f6a88;
	private c = 0xb7e15162;
	private counter = 1;

	/** Different lists of integers give independent streams. */
	constructor(...seeds: number[]) {
		for (const seed of seeds) {
			this.a ^= seed;
			this.b ^= Math.floor(seed / 0x100000000);
			for (let round = 0; round < 12; round++) this.next();
		}
	}

	/** Uniform in [0, 1). */
	next(): number {
		const sum = (this.a + this.b + this.counter++) | 0;
		this.a = this.b ^ (this.b >>> 9);
		this.b = (this.c + (this.c << 3)) | 0;
		this.c = (((this.c << 21) | (this.c >>> 11)) + sum) | 0;
		return (sum >>> 0) / 0x100000000;
	}

	between(low: number, high: number): number {
		return low + (high - low) * this.next();
	}

	/** Exponentially distributed with mean 1, by von Neumann's comparisons, which need no logarithm. */
	exponential(): number {
		for (let whole = 0; ; whole++) {
			const fraction = this.next();
			let falls = 0;
			for (let last = fraction, next = this.next(); next < last; last = next, next = this.next()) falls++;
			if (falls % 2 === 0) return whole + fraction;
		}
	}

	/** An integer from 0 to `count - 1`. */
	below(count: number): number {
		return Math.floor(this.next() * count);
	}

	pick<T>(choices: readonly T[]): T {
		return choices[this.below(choices.length)];
	}

	shuffle<T>(list: T[]): T[] {
		for (let i = list.length - 1; i > 0; i--) {
			const j = this.below(i + 1);
			[list[i], list[j]] = [list[j], list[i]];
		}
		return list;
	}

	/** Uniform over all rotations. */
	rotation(): Quat {
		for (;;) {
			const q: Quat = [this.between(-1, 1), this.between(-1, 1), this.between(-1, 1), this.between(-1, 1)];
			const squared = q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3];
			if (squared <= 1 && squared > 1e-4) return normalizeQuat(q);
		}
	}
}
