// The chains run beside the CPU's search, and outside its rounds, which therefore neither wait for them nor change.
// The better of the two results is taken. See docs/gpu.md.
import type { PackGpuRun } from '../api/types.js';
import type { Layout, Packing } from '../model/layout.js';
import { type Problem, shapesOf } from '../model/problem.js';
import type { Job } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import { messageOf } from '../runtime/host.js';
import type { Anytime } from '../runtime/supervise.js';
import type { ProxyShape } from '../shapes/types.js';
import { boxesOnly, TRIALS } from './alone.js';
import { Chains } from './chains.js';
import { WIDTHS } from './config.js';
import { type OpenDevice, openDevice } from './device.js';
import { Dispatcher } from './dispatcher.js';
import { refusalOfProblem } from './refusal.js';
import { Runs } from './runs.js';
import { shapeData } from './shape-data.js';
import { Task } from './task.js';

const KEPT = {
	/** The share of the search that is left for the last proofs. Under a time limit it is more if they need it. */
	share: { least: 0.1, most: 0.5 },
	/** The work that they are likely to take: a fixed part, and some for each item. */
	work: { base: 1.5, perItem: 0.06 },
};

/** Undefined, after a warning, if the chains cannot take the problem. */
export function besideCpu(
	cpu: Anytime<Packing>,
	job: Job,
	problem: Problem,
	executor: Executor,
	warn: (message: string) => void,
): GpuSearch | undefined {
	const task = new Task(job, problem, executor);
	const refusal = refusalOfProblem(task.exact);
	if (refusal) warn(refusal);
	return refusal
		? undefined
		: new GpuSearch(TRIALS.isGpuAlone ? boxesOnly(problem, executor) : cpu, job, task, executor, warn);
}

export class GpuSearch implements Anytime<Packing> {
	private readonly found: { cpu?: Packing; gpu?: Packing } = {};
	private onBest: (best: Packing) => void = () => {};
	private readonly startedAt: number;
	private isCpuDone = false;
	private isCancelled = false;
	private adapter: string | undefined;
	private failure: string | undefined;
	private parts: { chains: Chains; dispatcher: Dispatcher; runs: Runs } | undefined;
	/** One after another, so that each knows what the one before has reached. */
	private proofs: Promise<void> = Promise.resolve();

	constructor(
		private readonly cpu: Anytime<Packing>,
		private readonly job: Job,
		private readonly task: Task,
		private readonly executor: Executor,
		private readonly warn: (message: string) => void,
	) {
		this.startedAt = executor.budget.elapsed;
	}

	get fraction(): number {
		return this.cpu.fraction;
	}

	/** For the report of a search that ended with this packing. Undefined if that was before the device opened. */
	outcome(result: Packing): PackGpuRun | undefined {
		const { adapter, failure } = this;
		if (adapter === undefined) return undefined;
		const { chains, dispatcher, runs } = this.parts ?? {};
		return {
			adapter,
			foundBy: result === this.found.gpu ? 'gpu' : 'cpu',
			...(failure !== undefined && { failure }),
			chains: chains?.count ?? 0,
			...(runs?.tally ?? { moves: 0, evaluations: 0, lookups: 0 }),
			dispatches: dispatcher?.dispatches ?? 0,
			seconds: dispatcher?.seconds ?? 0,
			longestDispatch: dispatcher?.longest ?? 0,
			bytesRead: chains?.bytesRead ?? 0,
		};
	}

	async run(onBest: (best: Packing) => void): Promise<Packing> {
		const first = new Promise<Packing>((resolve) => {
			this.onBest = (best) => {
				resolve(best);
				onBest(best);
			};
		});
		const onCpu = this.cpu
			.run((packing) => this.take('cpu', packing))
			.then((packing) => {
				this.take('cpu', packing);
				this.isCpuDone = true;
			});
		const onGpu = async (): Promise<void> => {
			const open = await openDevice();
			this.adapter = open.name;
			this.executor.onCancel(() => {
				this.isCancelled = true;
				open.device.destroy();
			});
			// The first packing is often the best there is, as when a given box is roomy.
			if (this.task.isOptimal(await first)) return;
			await this.survive(open, this.anneal(open, onCpu));
			await this.proofs;
		};
		await Promise.all([onCpu, onGpu()]);
		return this.best as Packing;
	}

	private get best(): Packing | undefined {
		const { cpu, gpu } = this.found;
		return gpu && this.task.beats(gpu, cpu) ? gpu : cpu;
	}

	private take(side: 'cpu' | 'gpu', packing: Packing): void {
		const before = this.best;
		this.found[side] = packing;
		if (this.best !== before) this.onBest(this.best as Packing);
	}

	/** Whatever goes wrong on the device ends the chains, and nothing else. */
	private async survive({ failure }: OpenDevice, work: Promise<void>): Promise<void> {
		// The device's own word goes first, as a call that it broke off says less.
		const thrown = work.then(
			() => undefined,
			(error) => new Promise<string>((resolve) => setTimeout(resolve, 0, messageOf(error))),
		);
		const reason = await Promise.race([failure, thrown]);
		if (reason === undefined || this.isCancelled) return;
		this.failure = reason.split('\n')[0].replace(/\.$/, '');
		this.warn(`The GPU stopped (${this.failure}). Its best result so far is kept, and the CPU goes on.`);
	}

	private async anneal({ device, isSoftware }: OpenDevice, cpuDone: Promise<void>): Promise<void> {
		const { task, executor, job } = this;
		const width = isSoftware ? WIDTHS.software : WIDTHS.hardware;
		const prepare = async (): Promise<Runs> => {
			const sample = executor.watch(task.start([...task.open.items.keys()]));
			const proxies = (await executor.proxiesOf(task.open)) as ProxyShape[];
			const byShape = new Map(shapesOf(task.open).map((shape, k) => [shape, proxies[k]]));
			const chains = await Chains.create(device, task.open, shapeData(task.open.items, job.shapes, byShape), width);
			const dispatcher = new Dispatcher(chains, executor.budget);
			const runs = new Runs(task.open, chains, dispatcher, width, {
				random: task.random,
				secondsLeft: () => this.secondsLeft,
				start: (items) => task.start(items),
				isContender: (extent) => this.failure === undefined && task.isContender(extent, this.best),
			});
			this.parts = { chains, dispatcher, runs };
			await runs.calibrate(await sample);
			return runs;
		};
		// A short search does not wait for the shaders to compile.
		const runs = await Promise.race([prepare(), cpuDone]);
		while (runs && !this.isCpuDone && this.failure === undefined && !task.isOptimal(this.best as Packing)) {
			// How long the CPU will take is only an estimate, which may yet grow.
			if (runs.hasTime) for (const layout of await runs.run()) this.submit(layout);
			else await Promise.race([cpuDone, new Promise((resolve) => setTimeout(resolve, 100))]);
			if (this.isCancelled) return;
		}
	}

	private submit(layout: Layout): void {
		const proof = this.proofs.then(async () => {
			if (!this.task.isContender(layout.extent, this.best)) return;
			await this.task.prove(layout, this.best, (packing) => this.take('gpu', packing));
		});
		this.proofs = this.executor.watch(proof);
	}

	/** For the chains: until the time limit, or until the CPU will have done its work at its pace so far. */
	private get secondsLeft(): number {
		if (this.isCpuDone || this.isCancelled || this.failure !== undefined) return 0;
		const { elapsed, secondsLeft, pace } = this.executor.budget;
		const spent = elapsed - this.startedAt;
		const isTimed = secondsLeft < Infinity;
		const whole = isTimed ? spent + secondsLeft : spent / Math.max(this.cpu.fraction, 0.01);
		const forProofs = isTimed ? (KEPT.work.base + KEPT.work.perItem * this.task.open.items.length) / pace : 0;
		return Math.max(
			0,
			whole - spent - Math.min(Math.max(KEPT.share.least * whole, forProofs), KEPT.share.most * whole),
		);
	}
}
