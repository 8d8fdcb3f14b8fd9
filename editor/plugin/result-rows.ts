import { gpuNotes, unstableNotes } from '../../transforms/report.js';
import { count } from '../../transforms/wording.js';
import { element } from '../dom.js';
import { fillText, sizeText, UNPLACED_REASONS } from '../figures.js';
import type { ObjectPlan } from '../objects/plan-objects.js';
import { row } from './panel-form.js';

export function resultRows({ report, warnings }: ObjectPlan): Node[] {
	const { items, unplaced, containers, interrupted } = report;
	const placed = `${items.length - unplaced.length} of ${count(items.length, 'item')}`;
	const leftOver = unplaced.map(({ name, reason }) => element('li', {}, `${name}: ${UNPLACED_REASONS[reason]}`));
	const problem = element('div', { className: 'pack-problem' }, 'Did not fit', element('ul', {}, ...leftOver));
	return [
		row('Packed', interrupted ? `${placed}, stopped early` : placed),
		...containers.map(({ size }) => row('Size', sizeText(size, report.options.unit))),
		row('Fill', fillText(report)),
		...(leftOver.length ? [problem] : []),
		...[...gpuNotes(report), ...unstableNotes(report), ...warnings].map((warning) => element('p', {}, warning)),
	];
}
