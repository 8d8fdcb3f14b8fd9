// The nested loading steps of a report as one list that a person can follow.

import type { PackStep } from '../../src/api/types.js';
import { add, scale, type Vec3 } from '../../src/math/vector.js';
import { outerSizeOf } from '../../transforms/animation/timeline.js';
import type { PackReport } from '../../transforms/report.js';
import type { Bounds } from './bounds.js';
import { INWARD, loadsFromFront } from './facing.js';
import { type Run, runsOf } from './runs.js';

export interface Move {
	/** Index of the container. */
	container: number;
	items: number[];
	/** Of each item when packed. Empty if the report does not say. */
	boxes: Bounds[];
	/** For copies that go in one after another. */
	form?: Run['form'];
	/** Index of the later move after which its items stay in place by themselves. */
	holdUntil?: number;
	/** Along the container's axes, as `offset` is. */
	direction: Vec3;
	/** From the items' packed poses to where this move leaves them. Not zero while a group is put together outside. */
	offset: Vec3;
	/** How far the items travel. */
	distance: number;
	kind: 'load' | 'start group' | 'add to group';
}

export function movesOf({ containers, items: all }: PackReport): Move[] {
	const moves: Move[] = [];
	for (const [container, own] of containers.entries()) {
		const { loading = [], items: inside, bounds = [] } = own;
		const size = outerSizeOf(own);
		const boundsById = new Map(bounds.map((box, k) => [inside[k], box]));
		/** Appends a step's moves. A group is put together first, outside. */
		const append = ({ items, direction, steps = [] }: PackStep, offset: Vec3, kind: Move['kind']): void => {
			// Far enough to be clear of the container.
			const distance = 1.05 * Math.min(...size.map((side, k) => side / Math.abs(direction[k])));
			const outside = kind === 'start group' ? offset : add(offset, scale(direction, -distance));
			for (const [k, part] of steps.entries()) append(part, outside, k ? 'add to group' : 'start group');
			// A group that starts a larger one is already where it is needed.
			if (kind === 'start group' && steps.length) return;
			const boxes = items.flatMap((id) => boundsById.get(id) ?? []);
			moves.push({ container, items, boxes, direction, offset, distance, kind });
		};
		const moveOfStep: number[] = [];
		for (const { steps, form } of runsOf(loading, all, boundsById, loadsFromFront(own) ? INWARD : undefined)) {
			append({ ...loading[steps[0]], items: steps.flatMap((step) => loading[step].items) }, [0, 0, 0], 'load');
			moves[moves.length - 1].form = form;
			for (const step of steps) moveOfStep[step] = moves.length - 1;
		}
		for (const [step, { holdUntil }] of loading.entries()) {
			if (holdUntil !== undefined) moves[moveOfStep[step]].holdUntil = moveOfStep[holdUntil];
		}
	}
	return moves;
}

export function containerTitle({ containers }: PackReport, index: number): string {
	const { carton, model } = containers[index];
	const place = containers.length > 1 ? ` ${index + 1} of ${containers.length}` : '';
	if (model) return place ? `Container${place}: ${model.name}` : model.name;
	return carton === undefined ? `Container${place}` : `Carton${place}: ${carton}`;
}
