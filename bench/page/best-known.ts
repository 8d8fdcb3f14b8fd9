// The tables that set our results beside those of others.
import { alignedTable } from '../markdown.js';
import type { Run } from '../saved-runs.js';
import { ON_BASES, PUBLISHED } from '../suites/published.js';
import { RECORDS } from '../suites/records.js';
import { cellOf, change, digits, type Measure, medianOf, volume } from '../summary.js';
import { budgetCells, budgetsOf, byCase, bySide, type Cells, grid, type Part, partOf, sideLabel } from './grid.js';

const height: Measure = ({ size }) => size[1];
const edge: Measure = ({ size }) => Math.max(...size);

const recordOf = (name: string): number => RECORDS.find((record) => record.name === name)?.edge ?? Number.NaN;

/** Each figure, with its difference from the best known one. */
function beside(
	runs: Run[],
	measure: Measure,
	knownOf: (name: string) => number,
	about: (name: string) => Cells,
): Part {
	const cells = (side: Run[]): Cells => {
		const format = (value: number): string => `${digits(value)} (${change(value / knownOf(side[0].name))})`;
		return budgetCells(budgetsOf(runs), side, (each) => cellOf(each, measure, format));
	};
	return partOf(runs, grid(runs, cells, about));
}

export function heightsPart(runs: Run[]): Part {
	const knownOf = (name: string): number => ON_BASES[name].sparrow?.height ?? Number.NaN;
	return beside(runs, height, knownOf, (name) => ({
		Base: ON_BASES[name].sparrow?.base.join(' × ') ?? '',
		'sparrow-3d': digits(knownOf(name)),
	}));
}

export function romanovaPart(runs: Run[]): Part {
	const knownOf = (name: string): number => PUBLISHED[name].romanova ?? Number.NaN;
	return beside(runs, volume, knownOf, (name) => ({ Romanova: digits(knownOf(name)) }));
}

export function recordsPart(runs: Run[]): Part {
	const budgets = budgetsOf(runs);
	const cells = (side: Run[]): Cells =>
		budgetCells(budgets, side, (each) => cellOf(each, edge, (value) => change(value / recordOf(side[0].name), 2)));
	const matched = (each: Run[]): string => {
		const ratios = byCase(each).map((one) => medianOf(one, edge) / recordOf(one[0].name));
		const within = (share: number): number => ratios.filter((ratio) => ratio <= 1 + share).length;
		return ratios.length ? `${within(0.01)} and ${within(0.001)} of ${ratios.length}` : '';
	};
	const counts = bySide(runs).map((side) => ({
		'Within 1% and 0.1%': sideLabel(side[0]),
		...budgetCells(budgets, side, matched),
	}));
	return partOf(
		runs,
		alignedTable(counts),
		grid(runs, cells, (name) => ({ Record: `${recordOf(name)}` })),
	);
}
