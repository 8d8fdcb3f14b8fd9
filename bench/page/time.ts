// Volume against time.
import { alignedTable } from '../markdown.js';
import { isLimit } from '../plan.js';
import type { Run } from '../saved-runs.js';
import { budgetLabel, cellOf, figuresOf, geometricMean, medianOf, seconds, tenths, volume, whole } from '../summary.js';
import { at, budgetCells, budgetsOf, byCase, bySide, type Cells, grid, type Part, partOf, sideLabel } from './grid.js';
import { type Panel, plot } from './plot.js';

const SECONDS = { title: 'Seconds of the whole command', ticks: [1, 2, 5, 10, 20, 60], isLog: true };
const PERCENT_STEPS = [1, 2, 5, 10, 20, 50, 100];
const MOST_TICKS = 8;

interface Curve {
	label: string;
	/** Geometric means over the cases. */
	points: { budget: string; seconds: number; percent: number }[];
}

/** A mean needs the same cases at each point, so it takes those that have the points of the one with the most. */
function completeCases(runs: Run[]): Run[][] {
	const pointsOf = (from: Run[]): string[] =>
		bySide(from).flatMap((side) =>
			budgetsOf(side).flatMap((each) => (medianOf(at(side, each), volume) > 0 ? `${sideLabel(side[0])} ${each}` : [])),
		);
	const cases = byCase(runs).map((each) => ({ each, points: pointsOf(each) }));
	const most = cases.map(({ points }) => points).reduce((a, b) => (b.length > a.length ? b : a), []);
	return cases.flatMap(({ each, points }) => (most.length && `${points}` === `${most}` ? [each] : []));
}

/** A curve for each side. The last point of the last side, which is the other commit's if there is one, is 100%. */
function curvesOf(cases: Run[][]): Curve[] {
	const curves = bySide(cases.flat()).map((side) => ({
		label: sideLabel(side[0]),
		points: budgetsOf(side).map((budget) => {
			const point = byCase(at(side, budget));
			const [time, size] = [seconds, volume].map((measure) =>
				geometricMean(point.map((each) => medianOf(each, measure))),
			);
			return { budget, seconds: time, percent: size };
		}),
	}));
	const base = curves[curves.length - 1].points.at(-1)?.percent ?? Number.NaN;
	for (const point of curves.flatMap((curve) => curve.points)) point.percent *= 100 / base;
	return curves;
}

function panelOf(title: string, curves: Curve[]): Panel {
	const lines = curves.map(({ label, points }) => ({
		name: label.replaceAll('`', ''),
		points: points
			.filter(({ budget }) => isLimit(budget))
			.map((point): [number, number] => [point.seconds, point.percent]),
	}));
	const [times, percents] = [0, 1].map((axis) => lines.flatMap(({ points }) => points.map((point) => point[axis])));
	const [least, most] = [Math.min(...percents), Math.max(...percents)];
	const step = PERCENT_STEPS.find((each) => most - least < each * (MOST_TICKS - 2)) ?? Math.ceil(most / MOST_TICKS);
	const [low, high] = [Math.floor(least / step), Math.floor(most / step) + 1];
	const longest = Math.max(...times);
	return {
		x: { ...SECONDS, ticks: longest > 70 ? [...SECONDS.ticks, Math.ceil(longest)] : SECONDS.ticks },
		y: { title, ticks: Array.from({ length: high - low + 1 }, (_, k) => step * (low + k)) },
		lines: lines.filter(({ points }) => points.length),
	};
}

function meansTable(title: string, curves: Curve[]): string {
	const rows = curves.map(({ label, points }) => {
		const cells = points.map((point) => [
			budgetLabel(point.budget),
			`${tenths(point.percent)}${isLimit(point.budget) ? '' : ` in ${tenths(point.seconds)} s`}`,
		]);
		return { [title]: label, ...Object.fromEntries(cells) };
	});
	return alignedTable(rows);
}

function extremes(runs: Run[]): string {
	const own = runs.filter((run) => !run.isOther);
	const overruns = own.flatMap((run) =>
		'figures' in run && isLimit(run.budget) ? run.figures.seconds - Number(run.budget) : [],
	);
	const peak = Math.max(0, ...figuresOf(own).map((figures) => figures.megabytes));
	return `No run of ours took more than ${whole(peak)} MB, or overran its limit by more than ${tenths(Math.max(0, ...overruns))} s.`;
}

export function timePart(runs: Run[]): Part {
	const budgets = budgetsOf(runs);
	const cells = (side: Run[]): Cells =>
		budgetCells(budgets, side, (each) => {
			const time = medianOf(each, seconds);
			return `${cellOf(each, volume)}${time && !isLimit(each[0].budget) ? ` in ${tenths(time)} s` : ''}`;
		});
	const complete = completeCases(runs.filter(({ budget }) => isLimit(budget) || budget === 'normal'));
	const open = complete.filter(([run]) => run.isPublic);
	const groups = [
		...(open.length ? [{ title: `Mean of ${open.length} public`, curves: curvesOf(open) }] : []),
		...(complete.length > open.length
			? [{ title: `Mean of all ${complete.length} †`, curves: curvesOf(complete) }]
			: []),
	];
	const hasPlot = groups.length > 0 && budgets.filter(isLimit).length > 1;
	const part = partOf(
		runs,
		hasPlot ? '![Mean volume against time, for each build and support rule](images/volumes.svg)' : '',
		groups.length
			? 'The geometric mean of the volumes, over the cases that have every figure, as a percentage of the last one in the table:'
			: '',
		...groups.map(({ title, curves }) => meansTable(title, curves)),
		grid(runs, cells),
		extremes(runs),
	);
	if (!hasPlot) return part;
	return {
		...part,
		images: { 'volumes.svg': plot(groups.map(({ title, curves }) => panelOf(`${title}, %`, curves))) },
	};
}
