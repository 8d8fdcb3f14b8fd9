// The nested loading steps of a report as one list that a person can follow.

import type { PackStep } from '../../src/api/types.js';
import { add, scale, type Vec3 } from '../../src/math/vector.js';
import type { PackReport } from '../../transforms/report.js';
import { listSome } from '../../transforms/wording.js';

export interface Move {
	/** Index of the container. */
	container: number;
	items: number[];
	direction: Vec3;
	/** From the items' packed poses to where this move leaves them. Not zero while a group is put together outside. */
	offset: Vec3;
	/** How far the items travel. */
	distance: number;
	kind: 'load' | 'start group' | 'add to group';
}

/** A direction counts as going along an axis if this much of it does. */
const LEAST_COMPONENT = 0.25;
/** As the view and the printed pictures first show the container, with the front towards +z. */
const HEADINGS = [
	['to the left', 'to the right'],
	['down', 'up'],
	['to the back', 'to the front'],
];

export function movesOf({ containers }: PackReport): Move[] {
	return containers.flatMap(({ loading = [], size }, container) => {
		const flatten = (steps: readonly PackStep[], offset: Vec3, isOutside: boolean): Move[] =>
			steps.flatMap(({ items, direction, steps: parts = [] }, index): Move[] => {
				// Far enough to be clear of the container.
				const distance = 1.05 * Math.min(...size.map((side, k) => side / Math.abs(direction[k])));
				const kind = isOutside ? (index ? 'add to group' : 'start group') : 'load';
				const assembly = flatten(
					parts,
					kind === 'start group' ? offset : add(offset, scale(direction, -distance)),
					true,
				);
				// A group that starts a larger one is already where it is needed.
				return kind === 'start group' && parts.length
					? assembly
					: [...assembly, { container, items, direction, offset, distance, kind }];
			});
		return flatten(loading, [0, 0, 0], false);
	});
}

export function containerTitle({ containers }: PackReport, index: number): string {
	const { carton } = containers[index];
	const place = containers.length > 1 ? ` ${index + 1} of ${containers.length}` : '';
	return carton === undefined ? `Container${place}` : `Carton${place}: ${carton}`;
}

export function namesOf({ items }: Move, report: PackReport): string {
	return listSome(items.map((id) => report.items[id].name));
}

export function instructionOf({ items, direction, kind }: Move): string {
	if (kind === 'start group') return 'Hold outside, to start a group';
	const headings = [1, 0, 2]
		.filter((axis) => Math.abs(direction[axis]) >= LEAST_COMPONENT)
		.map((axis) => HEADINGS[axis][direction[axis] > 0 ? 1 : 0]);
	const isStraight = Math.max(...direction.map(Math.abs)) > 0.999;
	const way = `${isStraight ? 'straight' : 'at a slant,'} ${headings.join(' and ')}`;
	if (kind === 'add to group') return `Add to the group, ${way}`;
	return items.length > 1 ? `Put in together, ${way}` : `Put in ${way}`;
}
