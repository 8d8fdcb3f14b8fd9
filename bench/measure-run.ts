import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { PackReport } from '../transforms/report.js';

export interface Figures {
	items: number;
	unplaced: number;
	/** Items that could not be made to stand. */
	unstable: number;
	volume: number;
	/** Of the first container. */
	size: number[];
	density: number;
	/** Of the whole command, from start to exit. */
	seconds: number;
	/** Of the search alone, after reading and preparing. */
	searchSeconds: number;
	cpuSeconds: number;
	/** Peak resident memory, worker threads included. */
	megabytes: number;
}

export type Outcome = { figures: Figures } | { error: string };

/**
 * Loaded into the command, to send what it used to a fourth pipe as it exits. On Linux, `maxRSS` starts at the size of
 * the parent, which may hold a large case.
 */
const REPORT_USAGE = `
import { readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
const ownPeak = () => ({ maxRSS: Number(/VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) });
const usage = () => ({ ...process.resourceUsage(), ...(process.platform === 'linux' && ownPeak()) });
if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(usage())));`;

const [SOME_UNPLACED, INTERRUPTED] = [3, 130];

/** Packs a file in a process of its own, into `STEM.glb` and `STEM.report.json`. */
export function measureRun(bin: string, input: string, stem: string, options: string[]): Outcome {
	const node = ['--import', `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`];
	const args = [bin, input, `${stem}.glb`, '--report', `${stem}.report.json`, ...options];
	const start = performance.now();
	const child = spawnSync(process.execPath, [...node, ...args], {
		stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
		encoding: 'utf8',
	});
	const seconds = (performance.now() - start) / 1000;
	if (child.signal === 'SIGINT' || child.status === INTERRUPTED) throw new Error('Interrupted.');
	if (child.status !== 0 && child.status !== SOME_UNPLACED)
		return { error: child.error?.message ?? (child.stderr.trim() || `Ended with ${child.signal ?? child.status}.`) };
	const report: PackReport = JSON.parse(readFileSync(`${stem}.report.json`, 'utf8'));
	// On Ctrl-C the command writes the best packing so far, which is no measurement.
	if (report.interrupted) throw new Error('Interrupted.');
	const usage: NodeJS.ResourceUsage = JSON.parse(child.output[3] ?? '');
	const figures = {
		items: report.items.length,
		unplaced: report.unplaced.length,
		unstable: report.unstable?.length ?? 0,
		volume: report.metrics.volume,
		size: report.containers[0]?.size ?? [],
		density: report.metrics.density,
		seconds,
		searchSeconds: report.timings.search,
		cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
		megabytes: usage.maxRSS / 1024,
	};
	return { figures };
}
