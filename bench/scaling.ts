// How time and memory grow with items and triangles, and what a second thread gains: npx tsx bench/scaling.ts FOLDER
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { itemsToDocument } from '../fixtures/document.js';
import { mixed, placementMatrix } from '../fixtures/sets.js';
import { ball, mapped } from '../fixtures/shapes/index.js';
import type { PackItem } from '../src/api/types.js';
import { scale } from '../src/math/vector.js';
import { table } from './markdown.js';
import { type Figures, measureRun } from './measure-run.js';
import { decades, type Panel, plot } from './plot.js';

const ITEM_COUNTS = [10, 100, 1000, 10_000];
const TRIANGLE_COUNTS = [1e4, 1e5, 1e6, 1e7];
const THREADED_ITEM_COUNTS = [100, 1000];
const PEBBLES = 10;
const FAST = ['--effort', 'fast'];

const [folder] = process.argv.slice(2);
if (!folder) {
	console.error('Usage: npx tsx bench/scaling.ts FOLDER\nThe cases, their results and scaling.svg go to the folder.');
	process.exit(1);
}
mkdirSync(folder, { recursive: true });

/** Distinct lumpy balls, with about this many triangles between them. */
function pebbles(triangles: number): PackItem[] {
	const sphere = ball({ segments: Math.round(Math.sqrt(triangles / PEBBLES)) });
	return Array.from({ length: PEBBLES }, (_, k) => ({
		...mapped(sphere, ([x, y, z]) => scale([x, 0.7 * y, 0.85 * z], 1 + 0.2 * Math.sin(7 * x + k) * Math.cos(6 * z))),
		matrix: placementMatrix([1.5 * k, 0, 0]),
	}));
}

async function measure(name: string, items: PackItem[], options: string[]): Promise<Figures> {
	const file = join(folder, `${name}.glb`);
	await new NodeIO().write(file, itemsToDocument(items));
	const run = measureRun({ name, file }, 0, options, folder);
	if ('error' in run) throw new Error(`${name}: ${run.error}`);
	return run;
}

async function series(title: string, counts: number[], make: (count: number) => PackItem[]): Promise<Panel> {
	const runs: Figures[] = [];
	for (const count of counts) runs.push(await measure(`${title.toLowerCase()}-${count}`, make(count), FAST));
	const rows = runs.map(({ seconds, megabytes, density }, k) => ({
		[title]: counts[k],
		Seconds: seconds.toFixed(1),
		'Peak MB': megabytes.toFixed(0),
		'% full': (100 * density).toFixed(1),
	}));
	console.log(`${table(rows)}\n`);
	const line = (name: string, figure: keyof Figures): Panel['lines'][number] => ({
		name,
		points: runs.map((run, k) => [counts[k], run[figure]]),
	});
	const ticks = decades(runs.flatMap(({ seconds, megabytes }) => [seconds, megabytes]));
	return {
		x: { title, ticks: counts, isLog: true },
		y: { title: 'Time and memory at fast effort', ticks, isLog: true },
		lines: [line('seconds', 'seconds'), line('megabytes', 'megabytes')],
	};
}

/** An effort is the same work on any number of threads. */
const onThreads = (threads: number, count: number): Promise<Figures> =>
	measure(`threads-${threads}-${count}`, mixed(count), ['--threads', `${threads}`]);

const panels = [await series('Items', ITEM_COUNTS, mixed), await series('Triangles', TRIANGLE_COUNTS, pebbles)];
writeFileSync(join(folder, 'scaling.svg'), plot(panels));

const rows = [];
for (const count of THREADED_ITEM_COUNTS) {
	const [one, two] = [await onThreads(1, count), await onThreads(2, count)];
	const compare = (figure: keyof Figures): string =>
		`${one[figure].toFixed(1)} / ${two[figure].toFixed(1)} = ${(one[figure] / two[figure]).toFixed(2)}`;
	rows.push({ Items: count, 'Search, 1 / 2 threads': compare('searchSeconds'), 'Whole command': compare('seconds') });
}
console.log(table(rows));
