// What all the tables say about a list of runs.
import { asCode } from './markdown.js';
import type { Figures } from './measure-run.js';
import { isLimit } from './plan.js';
import type { Run } from './saved-runs.js';

export type Measure = (figures: Figures) => number;

export const volume: Measure = (figures) => figures.volume;
export const seconds: Measure = (figures) => figures.seconds;

export function median(values: number[]): number {
	const sorted = values.toSorted((a, b) => a - b);
	return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export const geometricMean = (values: number[]): number =>
	Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** In the order of each key's first run. */
export function groupBy(runs: Run[], keyOf: (run: Run) => string): Map<string, Run[]> {
	const groups = new Map<string, Run[]>();
	for (const run of runs) groups.set(keyOf(run), [...(groups.get(keyOf(run)) ?? []), run]);
	return groups;
}

export const figuresOf = (runs: Run[]): Figures[] => runs.flatMap((run) => ('figures' in run ? run.figures : []));

/** Why the runs give no figure, if so. A box that leaves items out must not pass for a small one. */
export function faultOf(runs: Run[]): string | undefined {
	if (!runs.length) return '';
	if (runs.some((run) => 'error' in run)) return 'failed';
	const unplaced = Math.max(...figuresOf(runs).map((figures) => figures.unplaced));
	return unplaced ? `${unplaced} left out` : undefined;
}

/** NaN if the runs have a fault. */
export const medianOf = (runs: Run[], measure: Measure): number =>
	faultOf(runs) === undefined ? median(figuresOf(runs).map(measure)) : Number.NaN;

/** The median as text, or the fault. */
export const cellOf = (runs: Run[], measure: Measure, format: (value: number) => string = digits): string =>
	faultOf(runs) ?? format(medianOf(runs, measure));

/** Four significant digits, or the whole number if it is longer. */
export const digits = (value: number): string =>
	value >= 1000 ? Math.round(value).toLocaleString('en') : value.toPrecision(4);

export const tenths = (value: number): string => value.toFixed(1);
export const whole = (value: number): string => Math.round(value).toLocaleString('en');

/** A ratio as a change in percent, and nothing for NaN. */
export function change(ratio: number, decimals = 1): string {
	if (Number.isNaN(ratio)) return '';
	const percent = Math.abs(100 * (ratio - 1)).toFixed(decimals);
	return `${Number(percent) === 0 ? '' : ratio > 1 ? '+' : '−'}${percent}%`;
}

export const caseLabel = ({ name, isPublic }: Run): string => `${asCode(name)}${isPublic ? '' : ' †'}`;

export const budgetLabel = (budget: string): string =>
	isLimit(budget) ? `${budget} s` : budget === 'normal' ? 'Default effort' : `\`${budget}\``;

/** How the runs were made, for under their table. */
export function caption(runs: Run[]): string {
	const distinct = (from: Run[], textOf: (run: Run) => string): string[] => [...groupBy(from, textOf).keys()];
	const commits = (isOther: boolean): string =>
		distinct(
			runs.filter((run) => run.isOther === isOther),
			(run) => run.commit,
		).join(' and ');
	const cells = groupBy(runs, (run) =>
		JSON.stringify([run.suite, run.name, run.budget, run.loadFrom, run.threads, run.support, run.isOther]),
	);
	const seeds = new Set(
		[...cells.values()].map(
			(cell) => `${cell.length > 1 ? 'the median of seeds' : 'seed'} ${cell.map((run) => run.seed).join(', ')}`,
		),
	);
	const unstable = figuresOf(runs).filter((figures) => figures.unstable).length;
	return [
		`Commit ${[commits(false), commits(true)].filter(Boolean).join(', beside ')},`,
		`on ${distinct(runs, (run) => run.machine).join(' and ')}. A figure is ${[...seeds].join(', or ')}.`,
		unstable ? `In ${unstable} of the ${runs.length} runs, some items could not be made to stand.` : '',
		runs.some((run) => !run.isPublic) ? '† The case is not public, so you cannot reproduce its figures.' : '',
	]
		.filter(Boolean)
		.join(' ');
}
