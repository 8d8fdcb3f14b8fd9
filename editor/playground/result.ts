import type { LengthUnit, PackLayout } from '../../src/api/types.js';
import { unstableNotes } from '../../transforms/report.js';
import { element } from '../dom.js';
import { fillText, rounded, UNPLACED_REASONS, Units } from '../figures.js';
import { figureList } from '../viewer/figure-list.js';
import { searchPlot } from '../viewer/search-plot.js';
import type { PackedModel } from './pack-model.js';

export function bestSoFar({ containers: [{ size, volume }] }: PackLayout, unit: LengthUnit): HTMLElement {
	const units = new Units([{ size }], unit);
	return figureList({ 'Best so far': units.size(size), Volume: units.volume(volume) });
}

export function resultOf({ report, warnings }: PackedModel): HTMLElement[] {
	const { items, unplaced, containers, metrics, timings, history, interrupted } = report;
	const units = new Units(containers, report.options.unit);
	const figures = figureList({
		Packed: `${items.length - unplaced.length} of ${items.length}`,
		Size: units.size(containers[0].size),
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
		...[...unstableNotes(report), ...warnings].map((warning) => element('p', { className: 'note' }, warning)),
	];
}
