// The messages between the pool and a worker.

/** The first message. The flag is set while the running task is no longer wanted. */
export interface Boot {
	module: WebAssembly.Module;
	/** Undefined where there is no shared memory. An unwanted task then runs to its end. */
	cancelled: Int32Array | undefined;
}

export interface Request {
	task: string;
	args: unknown[];
	/** The numbers of the large objects that the task needs. A worker keeps them from one task to the next. */
	needs: number[];
	/** Those that this worker does not have yet. */
	shipped: Map<number, object>;
	/** Whether to let go of all earlier objects first. */
	forget: boolean;
}

export interface Outcome<Result = unknown> {
	result: Result;
	/** As counted by the kernels, and so the same on every machine. */
	work: number;
	seconds: number;
}

export type Reply = Outcome | { error: unknown };
