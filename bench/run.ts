// `npm run bench`: the table goes to standard output, and failures to standard error.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type BenchArguments, parseBenchArguments, USAGE } from './arguments.js';
import { casesIn, generateCases } from './cases.js';
import { buildCommit } from './checkout.js';
import { type Comparison, comparisonHead, comparisonRow, meanRow } from './comparison.js';
import { measureRun, type Run } from './measure-run.js';
import { tableHead, tableRow } from './table.js';

async function bench(
	{ folder, seeds, cases: wanted, against, out, json, passedOn }: BenchArguments,
	scratch: string,
): Promise<void> {
	const cases = folder ? await casesIn(folder, wanted) : await generateCases(scratch, wanted);
	if (cases.length === 0)
		throw new Error(folder ? `No matching .glb file in ${folder}.` : 'No generated case matches.');
	if (out) await mkdir(out, { recursive: true });
	if (json) await mkdir(dirname(json), { recursive: true });

	const machine = `${availableParallelism()} × ${cpus()[0]?.model.trim()}, Node ${process.versions.node}`;
	const theirBin = against && buildCommit(against);
	const nameWidth = Math.max((against ? 'Geometric mean' : 'Case').length, ...cases.map(({ name }) => name.length));
	console.log(
		`Medians over seeds ${seeds.join(', ')}, with ${passedOn.join(' ') || 'default options'}, on ${machine}.\n`,
	);
	console.log((against ? comparisonHead : tableHead)(nameWidth));
	const comparisons: Comparison[] = [];
	for (const benchCase of cases) {
		const [theirs, ours]: Run[][] = [[], []];
		// In turns, so that a change in the machine's speed falls on both.
		for (const seed of seeds) {
			if (theirBin) theirs.push(measureRun(benchCase, seed, passedOn, scratch, theirBin));
			ours.push(measureRun(benchCase, seed, passedOn, out ?? scratch));
		}
		console.log(against ? comparisonRow({ theirs, ours }, nameWidth) : tableRow(ours, nameWidth));
		for (const run of [...theirs, ...ours].filter((run) => 'error' in run)) {
			console.error(`${run.name}, seed ${run.seed}: ${run.error}`);
			process.exitCode = 1;
		}
		comparisons.push({ theirs, ours });
		const runs = comparisons.flatMap((each) => each.ours);
		const compared = against && { against: { commit: against, runs: comparisons.flatMap((each) => each.theirs) } };
		// After each case, so that an interrupted run keeps its figures.
		if (json)
			await writeFile(json, `${JSON.stringify({ machine, options: passedOn, runs, ...compared }, null, '\t')}\n`);
	}
	if (against) console.log(meanRow(comparisons, nameWidth));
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
