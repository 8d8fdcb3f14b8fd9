// The folder of `--out`, in which SUITE/CASE/ has a file for each run.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Outcome } from './measure-run.js';
import { isLimit, type Setting } from './plan.js';

const ENDING = '.run.json';

export type Run = Setting &
	Outcome & {
		suite: string;
		name: string;
		isPublic: boolean;
		/** As the command got them. */
		options: string[];
		commit: string;
		machine: string;
		/** A digest of the build, the input, the options and the machine. A run is reused only if it is the same. */
		conditions: string;
	};

export const digest = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

/** The name of a run's files, without their endings. */
export function stemOf({ budget, loadFrom, threads, passedOn, seed, support, isOther }: Setting): string {
	const words = [
		isLimit(budget) ? `${budget}s` : budget,
		loadFrom,
		threads && `threads${threads}`,
		passedOn.length && digest(JSON.stringify(passedOn)).slice(0, 8),
		support,
		`seed${seed}`,
		isOther && 'against',
	];
	return words.filter(Boolean).join('-');
}

/** In two steps, so that an interruption leaves no half of a file. */
export function saveRun(stem: string, run: Run): void {
	writeFileSync(`${stem}.part`, `${JSON.stringify(run, null, '\t')}\n`);
	renameSync(`${stem}.part`, `${stem}${ENDING}`);
}

function readRun(file: string): Run {
	try {
		const run: Run = JSON.parse(readFileSync(file, 'utf8'));
		if (!run.conditions) throw new Error('it is not a saved run');
		return run;
	} catch (error) {
		throw new Error(`Cannot read ${file}: ${(error as Error).message}. Delete it to measure that run again.`);
	}
}

export const savedRun = (stem: string): Run | undefined =>
	existsSync(`${stem}${ENDING}`) ? readRun(`${stem}${ENDING}`) : undefined;

export const savedRuns = (folder: string): Run[] =>
	readdirSync(folder, { recursive: true, encoding: 'utf8' })
		.filter((file) => file.endsWith(ENDING))
		.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
		.map((file) => readRun(join(folder, file)));
