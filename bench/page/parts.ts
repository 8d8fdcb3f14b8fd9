// Which runs go into which part of the manual.
import { isLimit } from '../plan.js';
import type { Run } from '../saved-runs.js';
import { PUBLISHED } from '../suites/published.js';
import { cellOf, change, digits, seconds, tenths, volume, whole } from '../summary.js';
import { heightsPart, recordsPart, romanovaPart } from './best-known.js';
import { at, budgetCells, budgetsOf, byCase, type Cells, grid, type Part, partOf, sideColumns } from './grid.js';
import { scalingPart, threadsPart } from './scaling.js';
import { timePart } from './time.js';

const isPlain = (run: Run): boolean => !run.loadFrom && !run.threads;
const isFreeBox = (run: Run): boolean => !run.isPublic || ['volumes', 'generated'].includes(run.suite);

const plainIn = (runs: Run[], ...suites: string[]): Run[] =>
	runs.filter((run) => isPlain(run) && suites.includes(run.suite));

/** The runs that load from the top, and those that differ from one only in that. */
function loadingPairs(runs: Run[]): Run[] {
	const keyOf = (run: Run): string =>
		JSON.stringify([run.suite, run.name, run.budget, run.seed, run.support, run.isOther]);
	const free = runs.filter((run) => isFreeBox(run) && !run.threads);
	const [any, top] = [undefined, 'top'].map((side) => new Set(free.filter((run) => run.loadFrom === side).map(keyOf)));
	return free.filter((run) => any.has(keyOf(run)) && top.has(keyOf(run)));
}

function loadingPart(runs: Run[]): Part {
	const cost = (each: Run[]): string => {
		const [any, top] = [undefined, 'top'].map((side) => each.filter((run) => run.loadFrom === side));
		return cellOf(top, volume, (size) => cellOf(any, volume, (free) => `${digits(size)} (${change(size / free)})`));
	};
	return partOf(
		runs,
		grid(runs, (side) => budgetCells(budgetsOf(runs), side, cost)),
	);
}

function copiesPart(runs: Run[]): Part {
	const cell = (side: Run[]): string =>
		cellOf(side, volume, (size) => `${digits(size)} in ${cellOf(side, seconds, tenths)} s`);
	return partOf(runs, sideColumns(runs, cell));
}

function capacityPart(runs: Run[]): Part {
	const cells = (side: Run[]): Cells => ({
		Count: cellOf(side, (figures) => figures.items, whole),
		'Processor seconds': cellOf(side, (figures) => figures.cpuSeconds, tenths),
		'Peak MB': cellOf(side, (figures) => figures.megabytes, whole),
	});
	return partOf(runs, grid(runs, cells));
}

/** The cases that were run with a time limit, public ones first. */
const timeSeries = (runs: Run[]): Run[] =>
	byCase(runs.filter((run) => isPlain(run) && isFreeBox(run)))
		.filter((each) => each.some((run) => isLimit(run.budget)))
		.sort(([a], [b]) => Number(b.isPublic) - Number(a.isPublic))
		.flat();

const besideRomanova = (runs: Run[]): Run[] =>
	plainIn(runs, 'volumes').filter((run) => PUBLISHED[run.name].romanova && ['normal', '10', '60'].includes(run.budget));

/** The parts of each page, by the names in its markers. A part that has no runs is left out. */
export function partsOf(saved: Run[]): Record<string, Record<string, Part>> {
	const runs = saved.filter((run) => !run.passedOn.length);
	const part = (name: string, chosen: Run[], write: (runs: Run[]) => Part): Record<string, Part> =>
		chosen.length ? { [name]: write(chosen) } : {};
	return {
		'benchmarks.md': {
			...part('heights', plainIn(runs, 'heights'), heightsPart),
			...part('romanova', besideRomanova(runs), romanovaPart),
			...part('records', plainIn(runs, 'records'), recordsPart),
			...part('time', timeSeries(runs), timePart),
			...part('loading', loadingPairs(runs), loadingPart),
			...part('scaling', at(plainIn(runs, 'items', 'triangles'), 'fast'), scalingPart),
			...part(
				'threads',
				at(runs, 'normal').filter((run) => run.suite === 'threads' && !run.loadFrom),
				threadsPart,
			),
		},
		'copies.md': {
			...part('copies', at(plainIn(runs, 'copies'), 'normal'), copiesPart),
			...part('capacity', at(plainIn(runs, 'capacity'), 'normal'), capacityPart),
		},
	};
}
