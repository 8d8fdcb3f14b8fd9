import { parseArgs } from 'node:util';

export const USAGE = `Usage: npm run bench -- [SUITE|FOLDER]... [flags] [options of gltf-transform-pack]

Packs the cases of each suite, or each .glb file in a folder, and tabulates the results.

  published   heights (on sparrow-3d's bases) and volumes (all sides free); these need --esicup
  records     Cubes, tetrahedra and octahedra in the smallest cube
  copies      Many copies of one part; and capacity, for how many fit
  generated   Seeded sets of 10 and 100 items (the default)
  scaling     items, triangles and threads

  --esicup FOLDER    A checkout of https://github.com/ESICUP/datasets
  --cases REGEX      Only the cases whose names match
  --seeds N|A,B,...  Run seeds 0 to N-1, or those listed (default 3, or 1 for copies, capacity and scaling)
  --against COMMIT   Run that commit too, in turns. It may also be the folder of a built checkout.
  --out FOLDER       Save each run as it ends. The same command then goes on where it was stopped.
  --keep             Also keep the inputs, packed files and reports there
  --dry-run          Only count the runs
  --help             Show this text

These take lists, and each value is run. Without an effort or a limit, each suite has its own.

  --effort LIST      Of fast, normal and best
  --time-limit LIST  Seconds
  --series           Short for --effort normal --time-limit 2,5,10,30,60
  --support LIST     Default: contact,stable. A build without the option has only contact.
  --load-from LIST   Of any and top
  --threads LIST

Any other option is passed on, as in: npm run bench -- models --seeds 5 --clearance 2mm`;

export interface BenchArguments {
	suites: string[];
	esicup?: string;
	cases: RegExp;
	seeds?: number[];
	against?: string;
	out?: string;
	keep: boolean;
	dryRun: boolean;
	help: boolean;
	/** Efforts, and time limits in seconds. */
	budgets?: string[];
	supports: string[];
	loadFrom?: string[];
	threads?: string[];
	/** For the command. */
	passedOn: string[];
}

const TEXT = { type: 'string' } as const;
const SWITCH = { type: 'boolean', default: false } as const;
const FLAGS = {
	esicup: TEXT,
	cases: TEXT,
	seeds: TEXT,
	against: TEXT,
	out: TEXT,
	keep: SWITCH,
	'dry-run': SWITCH,
	help: SWITCH,
	effort: TEXT,
	'time-limit': TEXT,
	series: SWITCH,
	support: TEXT,
	'load-from': TEXT,
	threads: TEXT,
} as const;

const SERIES = ['normal', '2', '5', '10', '30', '60'];

function listOf(flag: string, text: string | undefined, allowed: RegExp, what: string): string[] | undefined {
	const values = text?.split(',').map((value) => value.trim());
	if (values?.some((value) => !allowed.test(value)))
		throw new Error(`--${flag} takes a list of ${what}, not "${text}".`);
	return values && [...new Set(values)];
}

function parseSeeds(text: string): number[] {
	if (!/^([1-9]\d*|(\d+,)+\d*)$/.test(text)) throw new Error(`--seeds takes a count or a list, not "${text}".`);
	const listed = text.split(',').filter(Boolean).map(Number);
	return text.includes(',') ? [...new Set(listed)] : [...Array(listed[0]).keys()];
}

export function parseBenchArguments(args: string[]): BenchArguments {
	const [suites, own, passedOn]: string[][] = [[], [], []];
	let list = suites;
	for (const word of args) {
		// A value goes with the flag before it.
		if (word.startsWith('--')) list = Object.hasOwn(FLAGS, word.slice(2).split('=')[0]) ? own : passedOn;
		list.push(word);
	}
	if (passedOn.some((word) => /^--seed(=|$)/.test(word)))
		throw new Error('Give seeds with --seeds. A list of one ends in a comma.');
	const { values } = parseArgs({ args: own, options: FLAGS });
	const { esicup, against, out, keep, help } = values;
	if (keep && !out) throw new Error('--keep needs --out FOLDER.');
	const limits = listOf('time-limit', values['time-limit'], /^(?=.*[1-9])\d*\.?\d+$/, 'seconds') ?? [];
	const budgets = new Set([
		...(values.series ? SERIES : []),
		...(listOf('effort', values.effort, /^(fast|normal|best)$/, 'fast, normal and best') ?? []),
		...limits.map((limit) => `${Number(limit)}`),
	]);
	return {
		...{ esicup, against, out, keep, help, passedOn },
		suites: suites.length ? suites : ['generated'],
		cases: new RegExp(values.cases ?? ''),
		seeds: values.seeds === undefined ? undefined : parseSeeds(values.seeds),
		dryRun: values['dry-run'],
		budgets: budgets.size ? [...budgets] : undefined,
		supports: listOf('support', values.support, /^(contact|stable)$/, 'contact and stable') ?? ['contact', 'stable'],
		loadFrom: listOf('load-from', values['load-from'], /^(any|top)$/, 'any and top'),
		threads: listOf('threads', values.threads, /^[1-9]\d*$/, 'counts'),
	};
}
