// The table of `npm run bench -- --against COMMIT`.
import type { Figures, Run } from './measure-run.js';
import { median, tableHead, tableLine } from './table.js';

/** One case, run by the other commit and by the working tree. */
export interface Comparison {
	theirs: Run[];
	ours: Run[];
}

const HEADINGS = ['Placed', 'Was', 'Volume', 'Was', 'Change', 'Wall s', 'Was', 'Change'];

/** NaN if a run failed. */
const medianOf = (runs: Run[], figure: keyof Figures): number =>
	runs.every((run) => 'volume' in run) ? median(runs.map((run) => run[figure])) : Number.NaN;

const placedBy = (runs: Run[]): number => medianOf(runs, 'items') - medianOf(runs, 'unplaced');

const ratioOf = ({ theirs, ours }: Comparison, figure: keyof Figures): number =>
	medianOf(ours, figure) / medianOf(theirs, figure);

const percent = (ratio: number): string => `${ratio >= 1 ? '+' : ''}${(100 * (ratio - 1)).toFixed(1)}%`;

export const comparisonHead = (nameWidth: number): string => tableHead(nameWidth, HEADINGS);

export function comparisonRow(comparison: Comparison, nameWidth: number): string {
	const sides = [comparison.ours, comparison.theirs];
	const cells = [
		...sides.map((runs) => `${placedBy(runs)}`),
		...sides.map((runs) => medianOf(runs, 'volume').toPrecision(5)),
		percent(ratioOf(comparison, 'volume')),
		...sides.map((runs) => medianOf(runs, 'seconds').toFixed(1)),
		percent(ratioOf(comparison, 'seconds')),
	];
	return tableLine(comparison.ours[0].name, cells, nameWidth);
}

export function meanRow(comparisons: Comparison[], nameWidth: number): string {
	const mean = (figure: keyof Figures): string =>
		percent(Math.exp(comparisons.reduce((sum, each) => sum + Math.log(ratioOf(each, figure)), 0) / comparisons.length));
	return tableLine('Geometric mean', ['', '', '', '', mean('volume'), '', '', mean('seconds')], nameWidth);
}
