import type { Figures } from './trials.js';

export function mean(runs: Figures[], name: string): number {
	return runs.reduce((sum, run) => sum + run[name], 0) / runs.length;
}

export function median(runs: Figures[], name: string): number {
	const values = runs.map((run) => run[name]).sort((a, b) => a - b);
	return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

/** The mean and, if there are several runs, their sample standard deviation. */
export function spread(runs: Figures[], name: string, digits: number): string {
	const middle = mean(runs, name);
	const deviation = Math.sqrt(runs.reduce((sum, run) => sum + (run[name] - middle) ** 2, 0) / (runs.length - 1));
	return middle.toFixed(digits) + (runs.length > 1 ? ` ± ${deviation.toFixed(digits)}` : '');
}

export const percent = (runs: Figures[], name: string): string => (100 * mean(runs, name)).toFixed(1);

/** Our figure, followed by the paper's in brackets if it has one. */
export function beside(ours: string, published: number | undefined, digits = 1): string {
	return published === undefined ? ours : `${ours} (${published.toFixed(digits)})`;
}
