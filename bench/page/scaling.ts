// How time and memory grow with items and triangles, and what a second thread gains.
import { alignedTable } from '../markdown.js';
import type { Run } from '../saved-runs.js';
import { cellOf, type Measure, medianOf, seconds, tenths, whole } from '../summary.js';
import { byCase, bySide, type Cells, grid, type Part, partOf, sideLabel } from './grid.js';
import { decades, type Panel, plot } from './plot.js';

const megabytes: Measure = (figures) => figures.megabytes;

/** A case's name ends in its count of items or triangles. */
const countOf = ({ name }: Run): number => Number(name.split('-').at(-1));

function tableOf(title: string, runs: Run[]): string {
	const rows = byCase(runs).flatMap((each) =>
		bySide(each).map((side, k) => ({
			[title]: k ? '' : whole(countOf(side[0])),
			Run: sideLabel(side[0]),
			Seconds: cellOf(side, seconds, tenths),
			'Peak MB': cellOf(side, megabytes, whole),
			'% full': cellOf(side, (figures) => 100 * figures.density, tenths),
		})),
	);
	return alignedTable(rows, 2);
}

/** Of the first side. */
function panelOf(title: string, runs: Run[]): Panel[] {
	const cases = byCase(bySide(runs)[0]).filter((each) => medianOf(each, seconds) > 0);
	if (!cases.length) return [];
	const lines = Object.entries({ seconds, megabytes }).map(([name, measure]) => ({
		name,
		points: cases.map((each): [number, number] => [countOf(each[0]), medianOf(each, measure)]),
	}));
	const [x, y] = [0, 1].map((axis) => decades(lines.flatMap(({ points }) => points.map((point) => point[axis]))));
	const heading = `Time and memory, ${sideLabel(cases[0][0]).replaceAll('`', '')}`;
	return [{ x: { title, ticks: x, isLog: true }, y: { title: heading, ticks: y, isLog: true }, lines }];
}

export function scalingPart(runs: Run[]): Part {
	const series = ['Items', 'Triangles']
		.map((title): [string, Run[]] => [title, runs.filter((run) => run.suite === title.toLowerCase())])
		.filter(([, each]) => each.length);
	const image = '![Time and memory against the number of items and of triangles](images/scaling.svg)';
	return {
		...partOf(runs, image, ...series.map((each) => tableOf(...each))),
		images: { 'scaling.svg': plot(series.flatMap((each) => panelOf(...each))) },
	};
}

export function threadsPart(runs: Run[]): Part {
	const cells = (side: Run[]): Cells => {
		const [one, two] = ['1', '2'].map((threads) => side.filter((run) => run.threads === threads));
		const gain = (measure: Measure): string =>
			cellOf(two, measure, (time) => cellOf(one, measure, (alone) => (alone / time).toFixed(2)));
		return {
			'Two threads are faster by, in the search': gain((figures) => figures.searchSeconds),
			'In the whole command': gain(seconds),
		};
	};
	return partOf(runs, grid(runs, cells));
}
