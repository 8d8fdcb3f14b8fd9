// `npm run bench`: the tables go to standard output, and progress and failures to standard error.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BenchArguments, parseBenchArguments, USAGE } from './arguments.js';
import { otherBuild, ownBuild } from './checkout.js';
import { partsOf } from './page/parts.js';
import { isLimit, type Planned, roundsOf } from './plan.js';
import { runCase } from './run-case.js';
import type { Run } from './saved-runs.js';
import { findSuites, type Suite } from './suites/suites.js';
import { suiteTable } from './table.js';

function describePlan({ name, cases }: Suite, rounds: Planned[][]): string {
	const budgets = cases.flatMap(() => rounds.flat().map(({ setting }) => setting.budget));
	const limits = budgets.filter(isLimit).map(Number);
	const minutes = Math.ceil(limits.reduce((sum, limit) => sum + limit, 0) / 60);
	return `Runs of ${name}: ${budgets.length - limits.length} at an effort, and ${limits.length} with limits of ${minutes} min in all`;
}

async function bench(args: BenchArguments, scratch: string): Promise<void> {
	const suites = findSuites(args.suites, args.cases, args.esicup);
	const [own, other] = [ownBuild(), args.against === undefined ? undefined : otherBuild(args.against)];
	const plans = suites.map((suite) => ({ suite, rounds: roundsOf(suite, args, own, other) }));
	for (const { suite, rounds } of plans) console.error(describePlan(suite, rounds));
	if (args.dryRun) return;
	for (const { suite, rounds } of plans) {
		const runs: Run[] = [];
		for (const benchCase of suite.cases)
			runs.push(...(await runCase(suite, benchCase, rounds, { out: args.out ?? scratch, keep: args.keep })));
		console.log(`${suiteTable(runs)}\n`);
		const { heights, romanova, records } = partsOf(runs)['benchmarks.md'];
		for (const part of [heights, romanova, records])
			if (part) console.log(`Beside the best known:\n\n${part.markdown}\n`);
		if (runs.some((run) => 'error' in run)) process.exitCode = 1;
	}
}

const scratch = await mkdtemp(join(tmpdir(), 'gltf-transform-pack-bench-'));
try {
	const args = parseBenchArguments(process.argv.slice(2));
	if (args.help) console.log(USAGE);
	else await bench(args, scratch);
} catch (error) {
	console.error((error as Error).message);
	process.exitCode = 1;
} finally {
	await rm(scratch, { recursive: true, force: true });
}
