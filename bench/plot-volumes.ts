// Volume against time, from files that `npm run bench -- --json` wrote: npx tsx bench/plot-volumes.ts OUT.svg RUNS.json...
import { readFileSync, writeFileSync } from 'node:fs';
import type { Run } from './measure-run.js';
import { type Panel, plot } from './plot.js';
import { median } from './table.js';

/** Cases with fewer items than this go in the first panel. */
const MANY = 50;
const PERCENT_STEP = 10;

const [out, ...files] = process.argv.slice(2);
if (!files.length) {
	console.error('Usage: npx tsx bench/plot-volumes.ts OUT.svg RUNS.json...');
	process.exit(1);
}

const batches = files.map((file) => {
	const runs: Run[] = JSON.parse(readFileSync(file, 'utf8')).runs;
	return runs.filter((run) => 'volume' in run);
});
const cases = new Map(batches.flat().map(({ name, items }) => [name, items]));
const lines = [...cases].flatMap(([name, items]) => {
	const byFile = batches.map((runs) => runs.filter((run) => run.name === name));
	if (byFile.some((runs) => !runs.length)) return [];
	const medians = byFile
		.map((runs) => [median(runs.map((run) => run.seconds)), median(runs.map((run) => run.volume))])
		.sort((a, b) => a[0] - b[0]);
	const least = Math.min(...medians.map(([, volume]) => volume));
	return {
		name,
		items,
		points: medians.map(([seconds, volume]): [number, number] => [seconds, 100 * (volume / least)]),
	};
});

function panelOf(title: string, chosen: Panel['lines']): Panel {
	const steps = chosen.flatMap(({ points }) => points.map(([, percent]) => percent / PERCENT_STEP));
	const [low, high] = [Math.floor(Math.min(...steps)), Math.floor(Math.max(...steps)) + 1];
	return {
		x: { title: 'Seconds of the whole command', ticks: [1, 2, 5, 10, 20, 60], isLog: true },
		y: { title, ticks: Array.from({ length: high - low + 1 }, (_, k) => PERCENT_STEP * (low + k)) },
		lines: chosen,
	};
}

const [few, many] = [lines.filter(({ items }) => items < MANY), lines.filter(({ items }) => items >= MANY)];
const panels = [panelOf(`Under ${MANY} items: volume, % of the least`, few), panelOf(`From ${MANY} items`, many)];
writeFileSync(out, plot(panels.filter((panel) => panel.lines.length)));
