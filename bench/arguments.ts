import { parseArgs } from 'node:util';

export const USAGE = `Usage: npm run bench -- [FOLDER] [flags] [options of gltf-transform-pack]

Packs each .glb file in FOLDER, or generated cases without one, and tabulates the results.

  --seeds N|A,B,...  Run seeds 0 to N-1, or those listed (default 3)
  --cases REGEX      Only the cases whose names match
  --against COMMIT   Build that commit too, run the two in turns, and compare them
  --out FOLDER       Keep the packed files and their reports, as CASE.SEED.glb and .json
  --json FILE        Write every run's figures
  --help             Show this text

Any other option is passed on, as in: npm run bench -- models --seeds 5 --time-limit 10`;

export interface BenchArguments {
	folder?: string;
	seeds: number[];
	cases: RegExp;
	against?: string;
	out?: string;
	json?: string;
	help: boolean;
	/** For the command. */
	passedOn: string[];
}

const FLAGS = {
	seeds: { type: 'string', default: '3' },
	cases: { type: 'string', default: '' },
	against: { type: 'string' },
	out: { type: 'string' },
	json: { type: 'string' },
	help: { type: 'boolean', default: false },
} as const;

export function parseBenchArguments(args: string[]): BenchArguments {
	const folder = args[0]?.startsWith('-') ? undefined : args[0];
	const own: string[] = [];
	const passedOn: string[] = [];
	let list = passedOn;
	for (const word of args.slice(folder === undefined ? 0 : 1)) {
		// A value goes with the flag before it.
		if (word.startsWith('--')) list = Object.hasOwn(FLAGS, word.slice(2).split('=')[0]) ? own : passedOn;
		list.push(word);
	}
	if (passedOn.some((word) => /^--seed(=|$)/.test(word)))
		throw new Error('Give seeds with --seeds. A list of one ends in a comma.');
	const { seeds, cases, ...rest } = parseArgs({ args: own, options: FLAGS }).values;
	if (!/^([1-9]\d*|(\d+,)+\d*)$/.test(seeds)) throw new Error(`--seeds takes a count or a list, not "${seeds}".`);
	const listed = seeds.split(',').filter(Boolean).map(Number);
	return {
		...rest,
		folder,
		passedOn,
		cases: new RegExp(cases),
		seeds: seeds.includes(',') ? listed : [...Array(listed[0]).keys()],
	};
}
