// A pattern as it may stand in the container. Here and in all that cuts patterns, y is up.

import { MANY_BOXES } from '../../geometry/bounds.js';
import { AXES } from '../../math/vector.js';
import type { Problem } from '../../model/problem.js';
import { allowedTurns } from './cell.js';
import type { Gauge } from './gauge.js';
import type { Pattern } from './repeat.js';
import { compose, sourceAxis, type Turn, turnVector } from './turns.js';
import { Ruler } from './windows.js';

/** Turns of a pattern that bring the same axes of it along the container's, and so are cut alike. */
export interface View {
	pattern: Pattern;
	/** One for each way up, the firmest first. */
	turns: Turn[];
	/** Along the container's axes. */
	rulers: Ruler[];
}

/** Shares of the volume that decide between near equals: for copies that stand firmly, for level layers, for few members. */
const PREFERENCE = { footing: 1.5e-3, layers: 2e-4, member: 1e-5 };

/**
 * Copies that could roll or topple must save more, where the packing has to stand. Only a simulation can prove that it
 * does, which takes long for many.
 */
const UNSTEADY = { footing: 0.2, few: 0.01, many: 0.05 };

const footingOf = ({ frame, members }: Pattern, whole: Turn): number =>
	Math.min(...members.map(({ turn }) => frame.footing[compose(whole, turn)]));

export const standsFirm = (pattern: Pattern, whole: Turn): boolean =>
	footingOf(pattern, whole) > (pattern.frame.isBoxy ? 0 : UNSTEADY.footing);

/** Equal for turns that bring the same side up. */
export const upOf = (turn: Turn): number => turnVector(turn, [1, 2, 3])[1];

/** A factor on the volume, just over 1. */
export function handicapOf({ support, items }: Problem, pattern: Pattern, whole: Turn): number {
	const { footing, layers, member } = PREFERENCE;
	const isTipped = sourceAxis(whole, 1) !== 1;
	const risk =
		support !== 'stable' || standsFirm(pattern, whole) ? 0 : UNSTEADY[items.length > MANY_BOXES ? 'many' : 'few'];
	return (
		1 + risk + footing * (1 - footingOf(pattern, whole)) + layers * Number(isTipped) + member * pattern.members.length
	);
}

/** Those that the rules for turning and for loading allow, with no more layers than the lowest can bear. */
export function viewsOf(gauge: Gauge, pattern: Pattern): View[] {
	const { problem } = gauge.scene;
	const { container, items } = problem;
	const { weight, maxLoad } = items[gauge.copies[0]];
	const layers = container.isOneLayer || !maxLoad ? 1 : 1 + Math.floor(maxLoad / weight + 1e-9);
	const rulers = AXES.map((axis) => new Ruler(pattern, axis));
	const uprights = layers < Infinity ? AXES.map((axis) => new Ruler(pattern, axis, layers)) : rulers;
	const ups = AXES.map((axis) => container.loadFrom !== 'top' || gauge.comesApart(pattern, axis));
	const views = new Map<number, View>();
	for (const turn of allowedTurns(pattern.frame, pattern.members)) {
		if (!ups[sourceAxis(turn, 1)]) continue;
		const key = 3 * sourceAxis(turn, 0) + sourceAxis(turn, 1);
		const view = views.get(key) ?? {
			pattern,
			turns: [],
			rulers: AXES.map((axis) => (axis === 1 ? uprights : rulers)[sourceAxis(turn, axis)]),
		};
		if (view.turns.every((other) => upOf(other) !== upOf(turn))) view.turns.push(turn);
		views.set(key, view);
	}
	for (const { turns } of views.values())
		turns.sort((a, b) => handicapOf(problem, pattern, a) - handicapOf(problem, pattern, b));
	return [...views.values()];
}
