/** Effort spent so far, in units of about a nanosecond. Budgets count this, so that they ignore the clock. */
let work: i64 = 0;

// @inline
export function spend(amount: i32): void {
	work += amount;
}

export function workDone(): f64 {
	return f64(work);
}

/** Zeroed memory, aligned for v128. */
export function allocate(bytes: usize): usize {
	const pointer = heap.alloc(bytes);
	memory.fill(pointer, 0, bytes);
	return pointer;
}

export function release(pointer: usize): void {
	heap.free(pointer);
}

export function create<T>(): T {
	return changetype<T>(allocate(offsetof<T>()));
}

/** A growable run of bytes. */
@unmanaged
export class Bytes {
	start: usize;
	length: usize;
	capacity: usize;

	@inline
	get end(): usize {
		return this.start + this.length;
	}

	/** Makes room for `bytes` more, and returns where they begin. */
	@inline
	extend(bytes: usize): usize {
		if (this.length + bytes > this.capacity) this.grow(bytes);
		this.length += bytes;
		return this.end - bytes;
	}

	private grow(bytes: usize): void {
		this.capacity = 2 * (this.length + bytes);
		this.start = this.start ? heap.realloc(this.start, this.capacity) : heap.alloc(this.capacity);
	}

	dispose(): void {
		if (this.start) heap.free(this.start);
		heap.free(changetype<usize>(this));
	}
}

let randomState: u64 = 1;

export function seedRandom(seed: u32): void {
	randomState = u64(seed) * 0x9e3779b97f4a7c15 + 1;
}

/** Uniform in [0, 1), from the high bits of Knuth's MMIX generator. */
// @inline
export function random(): f32 {
	randomState = randomState * 6364136223846793005 + 1442695040888963407;
	return f32(i32(randomState >> 40)) * f32(1.0 / 16777216.0);
}

// @inline
export function randomBelow(count: i32): i32 {
	return i32(f64(random()) * f64(count));
}

// @inline
export function randomSigned(): f32 {
	return 2 * random() - 1;
}
