// Fits a pattern to its container. The densest one need not be the best there: rows that are spread to reach the walls
// sink deeper into each other, and a smaller shift wastes less along them.
import type { Vec3 } from '../../math/vector.js';
import { type Arrangement, uprightContainer } from './arrangement.js';
import { sizeOfMember } from './cell.js';
import { SHIFT_AXES } from './choices.js';
import type { Gauge } from './gauge.js';
import { type Pattern, REPEAT_AXES, type Repeat, rebuilt } from './repeat.js';
import { inverseOf, sourceAxis } from './turns.js';

/** The changes to a stretch or a shift, in periods. */
const STEPS = [0.12, 0.06, 0.03, 0.015, 0.007, 0.003, 0.001];
/** How many numbers of half periods are tried across a fixed side. */
const SPREADS = 3;

/** Compass search (Hooke and Jeeves, 1961). `arrange` gives a pattern's arrangements, of which all are returned. */
export function tune(
	gauge: Gauge,
	start: Arrangement,
	arrange: (pattern: Pattern, best: number) => Arrangement[],
	hasWork: () => boolean,
): Arrangement[] {
	let best = [start];
	const current = (): Pattern => best[0].blocks[0].pattern;
	const offer = (level: number, change: Partial<Repeat>, from = current()): boolean => {
		const repeat = { ...from.repeats[level], ...change };
		if (repeat.stretch < 1 || !hasWork()) return false;
		const pattern = rebuilt(gauge, from, from.repeats.with(level, repeat));
		const found = arrange(pattern, best[0].loss).sort((a, b) => a.score - b.score);
		const isBetter = found[0]?.score < best[0].score * (1 - 1e-4);
		if (isBetter) best = found;
		return isBetter;
	};
	const isStaggered = (level: number): boolean =>
		current().repeats.some(({ shift }, later) => later > level && shift[REPEAT_AXES[level]] !== 0);
	const spreadable = [0, 1].filter(isStaggered);

	for (const level of spreadable) {
		const from = current();
		for (const stretch of stretchesToWalls(gauge, best[0], level)) offer(level, { stretch }, from);
	}
	const shifts = current().repeats.flatMap(({ turn, shift }, level) =>
		turn || shift.some(Boolean) ? SHIFT_AXES[level].map((axis) => ({ level, axis })) : [],
	);
	for (const step of STEPS) {
		const tryBoth = (change: (by: number) => boolean): boolean => change(step) || change(-step);
		for (const level of spreadable) tryBoth((by) => offer(level, { stretch: current().repeats[level].stretch + by }));
		for (const { level, axis } of shifts) {
			const { shift } = current().repeats[level];
			tryBoth((by) => offer(level, { shift: shift.with(axis, shift[axis] + by) as Vec3 }));
		}
	}
	return best[0] === start ? [] : best;
}

/** The stretches of a row or layer at which some number of half periods just reaches from wall to wall. */
function stretchesToWalls({ scene }: Gauge, { blocks: [{ pattern, turn }] }: Arrangement, level: number): number[] {
	const { frame, members, period, repeats } = pattern;
	const axis = REPEAT_AXES[level];
	const limit = uprightContainer(scene.problem).limits[sourceAxis(inverseOf(turn), axis)];
	const room = (limit - sizeOfMember(frame, members[0])[axis]) / (period[axis] / repeats[level].stretch);
	const halves = Array.from({ length: SPREADS }, (_, fewer) => Math.floor(2 * room) - fewer);
	return limit < Infinity ? halves.filter((count) => count > 0).map((count) => (2 * room) / count) : [];
}
