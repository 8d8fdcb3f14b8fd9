// The table that `npm run bench` prints for a suite.
import { alignedTable, asText } from './markdown.js';
import type { Run } from './saved-runs.js';
import {
	budgetLabel,
	caption,
	caseLabel,
	cellOf,
	change,
	digits,
	faultOf,
	figuresOf,
	geometricMean,
	groupBy,
	type Measure,
	median,
	medianOf,
	seconds,
	tenths,
	volume,
	whole,
} from './summary.js';

const variantOf = ({ budget, loadFrom, threads }: Run): string =>
	[budgetLabel(budget), loadFrom && `from ${loadFrom}`, threads && `threads: ${threads}`].filter(Boolean).join(', ');

const settingOf = (run: Run): string => `${variantOf(run)}, ${run.support}`;

/** The other commit's runs under the same rule, or under its only one. */
function counterparts(runs: Run[], own: Run): Run[] {
	const alike = runs.filter((run) => run.isOther && run.name === own.name && variantOf(run) === variantOf(own));
	const sameRule = alike.filter((run) => run.support === own.support);
	return sameRule.length ? sameRule : alike;
}

function ownCells(runs: Run[]): Record<string, string> {
	const all = (measure: Measure): number[] => figuresOf(runs).map(measure);
	if (faultOf(runs) === 'failed') return { Items: '', Volume: 'failed' };
	const middle = (measure: Measure): number => median(all(measure));
	return {
		Items: whole(middle((figures) => figures.items)),
		Volume: cellOf(runs, volume),
		Range:
			faultOf(runs) || runs.length === 1
				? ''
				: [Math.min(...all(volume)), Math.max(...all(volume))].map(digits).join(' to '),
		Density: `${tenths(100 * middle((figures) => figures.density))}%`,
		'Wall s': tenths(middle(seconds)),
		'CPU s': tenths(middle((figures) => figures.cpuSeconds)),
		'Peak MB': whole(Math.max(...all((figures) => figures.megabytes))),
	};
}

export function suiteTable(runs: Run[]): string {
	const own = runs.filter((run) => !run.isOther);
	const isCompared = own.length < runs.length;
	const byCase = (from: Run[]): Run[][] => [...groupBy(from, (run) => `${run.name}/${settingOf(run)}`).values()];
	const changes = (cases: Run[][]): Record<string, string> => {
		const of = (measure: Measure): string =>
			change(
				geometricMean(cases.map((each) => medianOf(each, measure) / medianOf(counterparts(runs, each[0]), measure))),
			);
		return { 'Volume change': of(volume), 'Time change': of(seconds) };
	};
	const rows = byCase(own).map((each) => ({
		Case: caseLabel(each[0]),
		Setting: settingOf(each[0]),
		...ownCells(each),
		...(isCompared && {
			'Volume was': cellOf(counterparts(runs, each[0]), volume),
			'Wall s was': cellOf(counterparts(runs, each[0]), seconds, tenths),
			...changes([each]),
		}),
	}));
	const means = [...groupBy(isCompared ? own : [], settingOf)].map(([setting, each]) => ({
		Case: 'Geometric mean',
		Setting: setting,
		...changes(byCase(each)),
	}));
	const title = asText([runs[0].suite, ...runs[0].passedOn].join(' '));
	return `## ${title}\n\n${alignedTable([...rows, ...means], 2)}\n\n${caption(runs)}`;
}
