import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN } from '../fixtures/bin.js';
import type { PackReport } from '../transforms/report.js';
import type { BenchCase } from './cases.js';

export interface Figures {
	items: number;
	unplaced: number;
	volume: number;
	density: number;
	/** Of the whole command, from start to exit. */
	seconds: number;
	/** Of the search alone, after reading and preparing. */
	searchSeconds: number;
	cpuSeconds: number;
	/** Peak resident memory, worker threads included. */
	megabytes: number;
}

export type Run = { name: string; seed: number } & (Figures | { error: string });

/** Loaded into the command, to send what it used to a fourth pipe as it exits. */
const REPORT_USAGE = `
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const SOME_UNPLACED = 3;

/** Packs a case in a process of its own, and leaves the packed file and its report in `folder`. */
export function measureRun({ name, file }: BenchCase, seed: number, options: string[], folder: string, bin = BIN): Run {
	const stem = join(folder, `${name}.${seed}`);
	const node = ['--import', `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`];
	const args = [bin, file, `${stem}.glb`, '--seed', `${seed}`, '--report', `${stem}.json`, ...options];
	const start = performance.now();
	const child = spawnSync(process.execPath, [...node, ...args], {
		stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
		encoding: 'utf8',
	});
	const seconds = (performance.now() - start) / 1000;
	if (child.status !== 0 && child.status !== SOME_UNPLACED) {
		return {
			name,
			seed,
			error: child.error?.message ?? (child.stderr.trim() || `Ended with ${child.signal ?? child.status}.`),
		};
	}
	const { items, unplaced, metrics, timings }: PackReport = JSON.parse(readFileSync(`${stem}.json`, 'utf8'));
	const usage: NodeJS.ResourceUsage = JSON.parse(child.output[3] ?? '');
	return {
		name,
		seed,
		items: items.length,
		unplaced: unplaced.length,
		volume: metrics.volume,
		density: metrics.density,
		seconds,
		searchSeconds: timings.search,
		cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
		megabytes: usage.maxRSS / 1024,
	};
}
