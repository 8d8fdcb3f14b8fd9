import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { asText } from './markdown.js';
import { measureRun } from './measure-run.js';
import { optionsOf, type Planned } from './plan.js';
import { digest, type Run, savedRun, saveRun, stemOf } from './saved-runs.js';
import type { BenchCase } from './suites/case.js';
import type { Suite } from './suites/suites.js';

const MACHINE = `${availableParallelism()} × ${cpus()[0]?.model.trim()}, Node ${process.versions.node}`;

export interface Destination {
	out: string;
	/** Whether to keep the input, the packed files and the reports. */
	keep: boolean;
}

/** Measures and saves the runs that are not saved yet, and returns all of them. */
export async function runCase(
	{ name: suite, isPublic }: Suite,
	benchCase: BenchCase,
	rounds: Planned[][],
	{ out, keep }: Destination,
): Promise<Run[]> {
	const { name } = benchCase;
	const folder = join(out, suite, name);
	const input = join(folder, 'input.glb');
	const wasKept = existsSync(input);
	const glb = await benchCase.glb();
	const inputDigest = digest(glb);
	mkdirSync(folder, { recursive: true });
	writeFileSync(input, glb);

	const runs: Run[] = [];
	for (const round of rounds) {
		const turns = round.map((planned) => {
			const stem = join(folder, stemOf(planned.setting));
			const options = optionsOf(benchCase, planned);
			const conditions = digest(JSON.stringify([planned.build.fingerprint, inputDigest, options, MACHINE]));
			return { ...planned, stem, options, conditions, saved: savedRun(stem) };
		});
		// One outdated run takes its round with it, so that the builds are still measured side by side.
		const isOutdated = turns.some(({ saved, conditions }) => saved && saved.conditions !== conditions);
		for (const { setting, build, stem, options, conditions, saved } of turns) {
			if (saved && 'figures' in saved && !isOutdated && (!keep || existsSync(`${stem}.glb`))) {
				runs.push(saved);
				continue;
			}
			const outcome = measureRun(build.bin, input, stem, options);
			// Lets a signal that came during the run end the program before anything is saved.
			await setImmediate();
			const { commit } = build;
			const run = { suite, name, isPublic, ...setting, options, commit, machine: MACHINE, conditions, ...outcome };
			saveRun(stem, run);
			runs.push(run);
			if (!keep || 'error' in run) for (const end of ['.glb', '.report.json']) rmSync(`${stem}${end}`, { force: true });
			const result = 'error' in run ? run.error : `${run.figures.seconds.toFixed(1)} s`;
			const note = saved && isOutdated ? ' (replaces a run from other code, input or hardware)' : '';
			console.error(asText(`${suite}/${name}/${stemOf(setting)}: ${result}${note}`));
		}
	}
	if (!keep && !wasKept) rmSync(input);
	return runs;
}
