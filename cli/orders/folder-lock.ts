// Keeps two batches out of one folder. Each batch writes a lock file of its own and then looks for others, so no two
// can both go ahead, and a lock that a killed batch left is simply deleted.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PackError } from '../../src/api/errors.js';
import { printable } from '../../transforms/wording.js';
import { writing } from '../failures.js';
import { TEMPORARY_NAME } from '../write/atomic-write.js';

const LOCK_NAME = /^\.pack-[0-9a-f]+\.lock$/;

/**
 * A holder touches its file at this interval. One whose process cannot be looked up, as on another machine or in
 * another container, is taken for dead after this long without a touch.
 */
const HEARTBEAT = { intervalMs: 500, patienceMs: 5000 };

interface Holder {
	host: string;
	pid: number;
	/** On Linux: the boot and the namespace in which `pid` has its meaning. */
	pidScope?: string;
	/** On Linux: tells the process from a later one with the same `pid`. */
	startTime?: string;
}

export class FolderLock {
	private readonly heartbeat: NodeJS.Timeout;

	private constructor(
		private readonly folder: string,
		private readonly path: string,
	) {
		writing(folder, () => {
			fs.mkdirSync(folder, { recursive: true });
			fs.writeFileSync(path, JSON.stringify(thisProcess()), { flag: 'wx' });
		});
		const touch = (): void => attempt(() => fs.utimesSync(path, new Date(), new Date()));
		this.heartbeat = setInterval(touch, HEARTBEAT.intervalMs).unref();
	}

	/** Makes the folder if need be. Throws if another batch is working in it. */
	static async acquire(folder: string): Promise<FolderLock> {
		const lock = new FolderLock(folder, join(folder, `.pack-${randomBytes(6).toString('hex')}.lock`));
		try {
			const names = writing(folder, () => fs.readdirSync(folder));
			const pathsLike = (form: RegExp): string[] =>
				names.filter((name) => form.test(name)).map((name) => join(folder, name));
			const others = pathsLike(LOCK_NAME).filter((path) => path !== lock.path);
			await Promise.all(others.map((path) => removeIfStale(path, folder)));
			// The killed batch may have been in the middle of a file.
			if (others.length) for (const path of pathsLike(TEMPORARY_NAME)) attempt(() => fs.rmSync(path));
			return lock;
		} catch (error) {
			lock.release();
			throw error;
		}
	}

	/** A batch that was suspended for long may have been taken for dead. It must write nothing more. */
	check(): void {
		if (fs.existsSync(this.path)) return;
		throw new PackError('WRITE_FAILED', `${this.folder}: Another batch has taken the folder over, or it was deleted.`);
	}

	release(): void {
		clearInterval(this.heartbeat);
		attempt(() => fs.rmSync(this.path));
	}
}

async function removeIfStale(path: string, folder: string): Promise<void> {
	const holder: Partial<Holder> = attempt(() => JSON.parse(fs.readFileSync(path, 'utf8'))) ?? {};
	if (isRunning(holder) ?? (await hasHeartbeat(path))) {
		const who = holder.pid ? printable(` (process ${holder.pid} on ${holder.host})`) : '';
		const problem = `Another batch${who} is writing to this folder. Wait for it, or name another folder`;
		throw new PackError('WRITE_FAILED', `${folder}: ${problem}.`);
	}
	writing(path, () => fs.rmSync(path, { force: true }));
}

/** Undefined if the system cannot tell. */
function isRunning({ host, pid, pidScope, startTime }: Partial<Holder>): boolean | undefined {
	const self = thisProcess();
	if (host !== self.host || pidScope !== self.pidScope || !pid) return undefined;
	try {
		// Signal 0 only asks whether the process exists.
		process.kill(pid, 0);
	} catch (error) {
		if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
	}
	const status = statusOf(pid);
	return status && startTime ? status.startTime === startTime && !status.isZombie : undefined;
}

async function hasHeartbeat(path: string): Promise<boolean> {
	// The time is compared only with itself, as two machines' clocks may disagree.
	const touchedAt = (): number | undefined => attempt(() => fs.statSync(path).mtimeMs);
	const first = touchedAt();
	for (let waited = 0; waited < HEARTBEAT.patienceMs; waited += HEARTBEAT.intervalMs) {
		await sleep(HEARTBEAT.intervalMs);
		const latest = touchedAt();
		if (latest === undefined) return false;
		if (latest !== first) return true;
	}
	return false;
}

function thisProcess(): Holder {
	const pidScope = attempt(
		() => fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim() + fs.readlinkSync('/proc/self/ns/pid'),
	);
	return { host: hostname(), pid: process.pid, pidScope, startTime: statusOf(process.pid)?.startTime };
}

/** Fields 3 and 22 of `/proc/PID/stat`. The name before them is in brackets, and may hold anything. */
function statusOf(pid: number): { isZombie: boolean; startTime: string } | undefined {
	const text = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
	const fields = text?.slice(text.lastIndexOf(')') + 2).split(' ');
	return fields && { isZombie: fields[0] === 'Z', startTime: fields[19] };
}

function attempt<T>(work: () => T): T | undefined {
	try {
		return work();
	} catch {
		return undefined;
	}
}
