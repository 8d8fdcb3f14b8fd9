// The layout that the page's tables share: a line for each case and side, and a column for each effort or limit.
import { alignedTable } from '../markdown.js';
import { isLimit } from '../plan.js';
import type { Run } from '../saved-runs.js';
import { budgetLabel, caption, caseLabel, groupBy } from '../summary.js';

export type Cells = Record<string, string>;

/** A piece of a page, and its plots by file name. */
export interface Part {
	markdown: string;
	images?: Record<string, string>;
}

const EFFORTS = ['fast', 'normal', 'best'];

/** Efforts, then limits, each rising. */
export function budgetsOf(runs: Run[]): string[] {
	const budgets = [...new Set(runs.map((run) => run.budget))];
	const limits = budgets.filter(isLimit).sort((a, b) => Number(a) - Number(b));
	return [...EFFORTS.filter((effort) => budgets.includes(effort)), ...limits];
}

export const at = (runs: Run[], budget: string): Run[] => runs.filter((run) => run.budget === budget);

export const byCase = (runs: Run[]): Run[][] => [...groupBy(runs, (run) => `${run.suite}/${run.name}`).values()];

export const sideLabel = ({ isOther, commit, support }: Run): string => `${isOther ? `${commit}, ` : ''}\`${support}\``;

/** A side is a build with a support rule. Ours come first, and `contact` before `stable`. */
export function bySide(runs: Run[]): Run[][] {
	const sorted = runs.toSorted((a, b) => Number(a.isOther) - Number(b.isOther) || a.support.localeCompare(b.support));
	return [...groupBy(sorted, sideLabel).values()];
}

export const budgetCells = (budgets: string[], runs: Run[], cell: (runs: Run[]) => string): Cells =>
	Object.fromEntries(budgets.map((budget) => [budgetLabel(budget), cell(at(runs, budget))]));

/** A table of cases. What `about` says of a case stands on the first of its lines. */
export function grid(
	runs: Run[],
	cellsOf: (runs: Run[]) => Cells,
	about: (name: string) => Cells = () => ({}),
): string {
	const rows = byCase(runs).flatMap((each) =>
		bySide(each).map((side, k) => ({
			Case: k ? '' : caseLabel(side[0]),
			Run: sideLabel(side[0]),
			...(k ? {} : about(side[0].name)),
			...cellsOf(side),
		})),
	);
	return alignedTable(rows, 2);
}

/** A table of cases with a column for each side, which is shorter where there is one figure to give. */
export function sideColumns(runs: Run[], cell: (runs: Run[]) => string): string {
	const labels = bySide(runs).map(([run]) => sideLabel(run));
	const rows = byCase(runs).map((each) => ({
		Case: caseLabel(each[0]),
		...Object.fromEntries(labels.map((label) => [label, cell(each.filter((run) => sideLabel(run) === label))])),
	}));
	return alignedTable(rows);
}

export const partOf = (runs: Run[], ...blocks: string[]): Part => ({
	markdown: [...blocks, caption(runs)].filter(Boolean).join('\n\n'),
});
