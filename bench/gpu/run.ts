// `npm run bench:gpu`: the CPU, the GPU and both, side by side. The tables go to standard output.
import { mkdir, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { NodeIO } from '@gltf-transform/core';
import { TRIALS } from '../../src/gpu/alone.js';
import type { PackOptions } from '../../transforms/options.js';
import { packDocument } from '../../transforms/pack.js';
import type { PackReport } from '../../transforms/report.js';
import { alignedTable, asCode, asText } from '../markdown.js';
import type { BenchCase } from '../suites/case.js';
import { findSuites } from '../suites/suites.js';

const USAGE = `Usage: npm run bench:gpu -- [SUITE|FOLDER]... [flags]

Packs each case at the default effort on the CPU, and then for a fixed time in each mode. The suites are those of
\`npm run bench\`. Without one, it takes three seeded sets of 10 items and one of 100.

  --seconds S      The time limit of each run (default 10)
  --modes LIST     Of cpu, gpu (without the CPU's search) and both (default: all)
  --cases REGEX    Only the cases whose names match
  --esicup FOLDER  For the published instances
  --seed N
  --out FOLDER     Keep the packed files and their reports there`;

const MODES = ['cpu', 'gpu', 'both'];
const DEFAULT_CASES = 'gen-(kitchen-10|mixed-10|convex-10|mixed-100)$';
const TEXT = { type: 'string' } as const;

const figure = (value: number, digits = 3): string =>
	value.toLocaleString('en-US', { maximumSignificantDigits: digits });

function workRow({ gpu }: PackReport): Record<string, string> {
	if (!gpu?.dispatches) return {};
	const { chains, moves, dispatches, evaluations, lookups, seconds, longestDispatch, bytesRead } = gpu;
	return {
		Chains: figure(chains),
		Moves: figure(moves),
		Dispatches: figure(dispatches),
		'Evaluations each': figure(evaluations / dispatches),
		'Look-ups each': figure(lookups / dispatches),
		'Mean ms': figure((1000 * seconds) / dispatches, 2),
		'Longest ms': figure(1000 * longestDispatch, 2),
		'Bytes read': bytesRead.toLocaleString('en-US'),
	};
}

async function bench(): Promise<void> {
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: {
			seconds: TEXT,
			modes: TEXT,
			cases: TEXT,
			esicup: TEXT,
			seed: TEXT,
			out: TEXT,
			help: { type: 'boolean' },
		},
	});
	if (values.help) return console.log(USAGE);
	const { out, esicup } = values;
	const [timeLimit, seed] = [Number(values.seconds ?? 10), Number(values.seed ?? 0)];
	const modes = values.modes?.split(',') ?? MODES;
	if (!(timeLimit > 0 && timeLimit < Infinity))
		throw new Error(`--seconds takes a positive number, not "${values.seconds}".`);
	if (modes.some((mode) => !MODES.includes(mode)))
		throw new Error(`--modes takes some of ${MODES}, not "${values.modes}".`);
	const wanted = new RegExp(values.cases ?? (positionals.length ? '' : DEFAULT_CASES));
	const cases = findSuites(positionals.length ? positionals : ['generated'], wanted, esicup).flatMap(
		(each) => each.cases,
	);
	const flagged = cases.find(({ options }) => options.length);
	if (flagged)
		throw new Error(`${flagged.name} needs options of its own, and this benchmark packs the smallest box only.`);
	if (out) await mkdir(out, { recursive: true });

	const run = async ({ name, glb }: BenchCase, mode: string): Promise<PackReport> => {
		const io = new NodeIO();
		const document = await io.readBinary(await glb());
		const device = mode === 'gpu' || mode === 'both' ? 'gpu' : 'cpu';
		const options: PackOptions = { method: 'sdf', device, seed, ...(mode !== 'default' && { timeLimit }) };
		TRIALS.isGpuAlone = mode === 'gpu';
		const report = await packDocument(document, { ...options, onWarning: (text) => console.error(asText(text)) });
		console.error(`${asText(name)}, ${mode}: ${figure(report.metrics.volume, 4)}`);
		if (out) await io.write(join(out, `${name}.${mode}.glb`), document);
		if (out) await writeFile(join(out, `${name}.${mode}.json`), JSON.stringify(report, null, '\t'));
		return report;
	};

	const [volumes, work]: Record<string, string>[][] = [[], []];
	let adapter = 'no adapter';
	for (const benchCase of cases) {
		const { metrics, timings } = await run(benchCase, 'default');
		const Case = asCode(benchCase.name);
		const row: Record<string, string> = {
			Case,
			Default: figure(metrics.volume, 4),
			'Its seconds': figure(timings.total, 2),
		};
		for (const mode of modes) {
			const report = await run(benchCase, mode);
			const excess = 100 * (report.metrics.volume / metrics.volume - 1);
			const finder = mode === 'both' ? `, by ${report.gpu?.foundBy ?? 'cpu'}` : '';
			row[mode] =
				`${figure(report.metrics.volume, 4)} (${excess < 0 ? '−' : '+'}${Math.abs(excess).toFixed(1)}%${finder})`;
			if (report.gpu) work.push({ Case, Mode: mode, ...workRow(report) });
			adapter = report.gpu?.adapter ?? adapter;
		}
		volumes.push(row);
	}
	console.log(
		`Seed ${seed}, ${timeLimit} s each, on ${availableParallelism()} × ${cpus()[0]?.model.trim()} and ${adapter}.`,
	);
	console.log(`\n${alignedTable(volumes)}`);
	if (work.length) console.log(`\n${alignedTable(work, 2)}`);
}

await bench().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
