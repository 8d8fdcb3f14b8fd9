import type { LengthUnit, PackLayout } from '../../src/api/types.js';
import { gpuNotes, unstableNotes } from '../../transforms/report.js';
import { count } from '../../transforms/wording.js';
import { element } from '../dom.js';
import { fillText, rounded, UNPLACED_REASONS, Units } from '../figures.js';
import { figureList } from '../viewer/figure-list.js';
import { searchPlot } from '../viewer/search-plot.js';
import type { PackedModel } from './pack-model.js';

const sizesOf = (containers: PackLayout['containers'], units: Units): string =>
	[...new Set(containers.map(({ size }) => units.size(size)))].join(', ');

export function bestSoFar({ containers }: PackLayout, unit: LengthUnit): HTMLElement {
	const units = new Units(containers, unit);
	const placed = containers.reduce((sum, { items }) => sum + items.length, 0);
	return figureList({ 'Best so far': count(placed, 'item'), Size: sizesOf(containers, units) });
}

export function resultOf({ report, warnings }: PackedModel): HTMLElement[] {
	const { items, unplaced, containers, metrics, timings, history, interrupted } = report;
	const units = new Units(containers, report.options.unit);
	const figures = figureList({
		Packed: `${items.length - unplaced.length} of ${items.length}`,
		Size: sizesOf(containers, units),
		Volume: units.volume(metrics.volume),
		Fill: fillText(report),
		[interrupted ? 'Stopped after' : 'Time']: `${rounded(timings.total, 2)} s`,
	});
	return [
		figures,
		...(history?.length ? [searchPlot(history, timings.total, units)] : []),
		...unplaced.map(({ name, reason }) =>
			element('p', { className: 'note problem' }, `${name}: ${UNPLACED_REASONS[reason]}`),
		),
		...[...gpuNotes(report), ...unstableNotes(report), ...warnings].map((warning) =>
			element('p', { className: 'note' }, warning),
		),
	];
}
