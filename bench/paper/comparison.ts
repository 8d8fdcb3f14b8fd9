// The paper's Tables 3 and 4, with the product's own results as further columns.
import { blfSa } from '../baselines/blf-sa.js';
import { dblf } from '../baselines/dblf.js';
import { sa } from '../baselines/sa.js';
import { table } from '../markdown.js';
import { baselineMethod, packerMethod, RAW } from './methods.js';
import { COUNTS, SECONDS, SET_NAMES, type SetName, VOLUMES } from './published.js';
import { beside, mean, median, spread } from './tables.js';
import type { Figures, Trials } from './trials.js';

interface Column {
	title: string;
	runs: Figures[];
	/** The method's name in the paper's figures. */
	published?: keyof typeof SECONDS;
}

/** The baselines get the median processor time that Algorithm 1 took on the same samples. */
async function columnsOf(trials: Trials, set: SetName, count: number): Promise<Column[]> {
	const raw = await trials.of(RAW, set, count);
	const budget = median(raw, 'seconds');
	const columns: Column[] = [];
	for (const [title, published, baseline] of [
		['DBLF', 'dblf', dblf],
		['SA', 'sa', sa],
		['BLF+SA', 'blfSa', blfSa],
	] as const) {
		columns.push({ title, published, runs: await trials.of(baselineMethod(published, baseline, budget), set, count) });
	}
	return [
		...columns,
		{ title: 'Algorithm 1, raw', published: 'raw', runs: raw },
		{ title: '`sdf`, fast', runs: await trials.of(packerMethod('sdf', { effort: 'fast' }), set, count) },
	];
}

const COMPARED = SET_NAMES.filter((set) => VOLUMES[set]);

export async function volumeTable(trials: Trials): Promise<string> {
	const rows = [];
	for (const set of COMPARED) {
		for (const count of trials.plan.counts) {
			const cells = (await columnsOf(trials, set, count)).map(({ title, runs, published }) => [
				title,
				beside(spread(runs, 'tightVolume', 2), published && VOLUMES[set]?.[published][COUNTS.indexOf(count)], 2),
			]);
			rows.push({ Set: set, N: count, ...Object.fromEntries(cells) });
		}
	}
	return table(rows);
}

export async function timeTable(trials: Trials): Promise<string> {
	const rows = [];
	for (const count of trials.plan.counts) {
		const bySet: Column[][] = [];
		for (const set of COMPARED) bySet.push(await columnsOf(trials, set, count));
		const cells = bySet[0].map(({ title, published }, column) => {
			const runs = bySet.flatMap((columns) => columns[column].runs);
			return [title, beside(mean(runs, 'seconds').toFixed(2), published && SECONDS[published][COUNTS.indexOf(count)])];
		});
		rows.push({ N: count, ...Object.fromEntries(cells) });
	}
	return table(rows);
}
