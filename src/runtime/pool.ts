import { compileKernels } from '../kernels/compile.js';
import type { Reply, Request } from './serve.js';
import type { Platform, WorkerHandle } from './spawn.js';
import type { Tasks } from './tasks.js';

type Result<Task extends keyof Tasks> = Promise<Awaited<ReturnType<Tasks[Task]>>>;

interface Job extends Request {
	/** The worker that must run it, if it matters. */
	only?: Member;
	settle(reply: Reply): void;
}

interface Member {
	handle: WorkerHandle;
	job?: Job;
}

/** What a search needs of its workers. */
export type Crew = Pick<Pool, 'size' | 'run'>;

/** Workers that take tasks in the order given. */
export class Pool {
	private readonly members: Member[];
	private queue: Job[] = [];

	private constructor(platform: Platform, size: number) {
		this.members = Array.from({ length: size }, () => {
			const member: Member = { handle: platform.spawn((reply) => this.receive(member, reply)) };
			return member;
		});
	}

	static async start(platform: Platform, size: number): Promise<Pool> {
		const pool = new Pool(platform, size);
		try {
			await pool.runOnAll('boot', await compileKernels());
			return pool;
		} catch (error) {
			pool.close();
			throw error;
		}
	}

	get size(): number {
		return this.members.length;
	}

	run<Task extends keyof Tasks>(task: Task, ...args: Parameters<Tasks[Task]>): Result<Task> {
		return this.enqueue({ task, args }) as Result<Task>;
	}

	async runOnAll<Task extends keyof Tasks>(task: Task, ...args: Parameters<Tasks[Task]>): Promise<void> {
		await Promise.all(this.members.map((member) => this.enqueue({ task, args }, member)));
	}

	/** Stops the workers from the `size`th on. They must be idle. */
	shrinkTo(size: number): void {
		for (const member of this.members.splice(size)) member.handle.stop();
	}

	/** Stops all workers at once. Tasks that have not ended never will. */
	close(): void {
		this.queue = [];
		for (const member of this.members) member.job = undefined;
		this.shrinkTo(0);
	}

	private enqueue(request: Request, only?: Member): Promise<unknown> {
		return new Promise((resolve, reject) => {
			const settle = (reply: Reply): void => ('error' in reply ? reject(reply.error) : resolve(reply.result));
			this.queue.push({ ...request, only, settle });
			this.dispatch();
		});
	}

	private receive(member: Member, reply: Reply): void {
		member.job?.settle(reply);
		member.job = undefined;
		this.dispatch();
	}

	private dispatch(): void {
		for (const member of this.members) {
			const next = member.job ? -1 : this.queue.findIndex(({ only }) => !only || only === member);
			if (next < 0) continue;
			[member.job] = this.queue.splice(next, 1);
			member.handle.send({ task: member.job.task, args: member.job.args });
		}
	}
}
