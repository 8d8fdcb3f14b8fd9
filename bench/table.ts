import type { Figures, Run } from './measure-run.js';

const HEADINGS = ['Items', 'Volume', 'Best', 'Worst', 'Density', 'Wall s', 'CPU s', 'Peak MB'];
const CELL_WIDTH = 9;

export function median(values: number[]): number {
	const sorted = values.toSorted((a, b) => a - b);
	return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export function tableLine(name: string, cells: string[], nameWidth: number): string {
	return `| ${[name.padEnd(nameWidth), ...cells.map((cell) => cell.padStart(CELL_WIDTH))].join(' | ')} |`;
}

/** The head of a Markdown table. */
export function tableHead(nameWidth: number, headings = HEADINGS): string {
	const rules = headings.map(() => `${'-'.repeat(CELL_WIDTH - 1)}:`);
	return `${tableLine('Case', headings, nameWidth)}\n${tableLine('-'.repeat(nameWidth), rules, nameWidth)}`;
}

/** One case over its seeds: medians, but the highest peak of memory and the fewest items placed. */
export function tableRow(runs: Run[], nameWidth: number): string {
	const done = runs.filter((run) => 'volume' in run);
	if (done.length < runs.length)
		return tableLine(
			runs[0].name,
			HEADINGS.map((_, k) => (k ? '' : 'failed')),
			nameWidth,
		);
	const all = (figure: keyof Figures): number[] => done.map((run) => run[figure]);
	const { items } = done[0];
	const unplaced = Math.max(...all('unplaced'));
	const volumes = [median(all('volume')), Math.min(...all('volume')), Math.max(...all('volume'))];
	const cells = [
		unplaced > 0 ? `${items - unplaced}/${items}` : `${items}`,
		...volumes.map((volume) => volume.toPrecision(5)),
		`${(100 * median(all('density'))).toFixed(1)}%`,
		median(all('seconds')).toFixed(1),
		median(all('cpuSeconds')).toFixed(1),
		Math.max(...all('megabytes')).toFixed(0),
	];
	return tableLine(runs[0].name, cells, nameWidth);
}
