import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { product } from '../../src/math/vector.js';
import { cpuSeconds } from '../cpu-time.js';
import { updatePage } from '../page/update-page.js';
import { timeTable, volumeTable } from './comparison.js';
import { convergencePlot } from './convergence.js';
import { runAlgorithm } from './methods.js';
import { COUNTS } from './published.js';
import { ablationTable, finishTable, fixedTable, squeezeTable } from './results.js';
import { drawSample } from './sample.js';
import { Trials } from './trials.js';

const PLOT = 'paper-convergence.svg';
const DOCS = fileURLToPath(new URL('../../docs/', import.meta.url));

/** Each part gives a piece of Markdown. */
const PARTS: Record<string, (trials: Trials) => Promise<string>> = {
	squeeze: squeezeTable,
	fixed: fixedTable,
	finish: finishTable,
	volumes: volumeTable,
	times: timeTable,
	ablations: ablationTable,
	'speed-up': async (trials) => (await import('./speed-up.js')).speedUpTable(trials),
	convergence,
};

const USAGE = `Repeats the experiments of the paper.

  tsx bench/paper/run.ts [PART...] [--quick] [--reuse] [--docs] [--out FOLDER]

  PART     ${Object.keys(PARTS).join(', ')} (default: all)
  --quick  One seed and N = 10 and 30, instead of five seeds and N up to 100
  --reuse  Keep the runs that are already in the folder. Delete a method's JSON file there to run it again.
  --docs   Also put the results into docs/paper-results.md
  --out    Where the runs and tables go (default: out/paper, or out/paper-quick)`;

async function convergence({ plan }: Trials): Promise<string> {
	const { trace } = await runAlgorithm(drawSample('gear', 60, 0));
	for (const folder of flags.docs ? [plan.folder, DOCS] : [plan.folder]) {
		writeFileSync(join(folder, PLOT), convergencePlot(trace));
	}
	const volumes = [trace.startSize, ...trace.squeezes.map(({ size }) => size)].map((size) => product(size).toFixed(1));
	return (
		`![Total loss and container volume by epoch](${PLOT})\n\n` +
		`The loss falls from ${trace.loss[0].toFixed(0)} to ${trace.loss.at(-1)?.toFixed(0)}. ` +
		`The first of ${trace.squeezes.length} squeezes, at epoch ${trace.squeezes[0]?.epoch}, ` +
		`takes the container from ${volumes[0]} to ${volumes[1]}, and it ends at ${volumes.at(-1)}.`
	);
}

const FLAG = { type: 'boolean', default: false } as const;
const { values: flags, positionals } = parseArgs({
	allowPositionals: true,
	options: { quick: FLAG, reuse: FLAG, docs: FLAG, help: FLAG, out: { type: 'string' } },
});
if (flags.help || positionals.some((part) => !Object.hasOwn(PARTS, part))) {
	console.log(USAGE);
	process.exit(flags.help ? 0 : 1);
}

const folder = flags.out ?? (flags.quick ? 'out/paper-quick' : 'out/paper');
mkdirSync(folder, { recursive: true });
const sizes = flags.quick ? { counts: COUNTS.slice(0, 2), seeds: [0] } : { counts: COUNTS, seeds: [0, 1, 2, 3, 4] };
const trials = new Trials({ ...sizes, folder, reuse: flags.reuse });
// One run that is not counted, so that the first timed one finds its code compiled.
await runAlgorithm(drawSample('gear', 30, 0));
for (const part of positionals.length ? positionals : Object.keys(PARTS)) {
	const markdown = await PARTS[part](trials);
	writeFileSync(join(folder, `${part}.md`), `${markdown}\n`);
	if (flags.docs) updatePage(join(DOCS, 'paper-results.md'), { [part]: markdown });
	console.log(`## ${part}\n\n${markdown}\n`);
}
console.log(`The paper's figures are in brackets. Processor time: ${cpuSeconds().toFixed(0)} s. Results: ${folder}`);
