// The repeats that are worth trying on a pattern.
import type { Vec3 } from '../../math/vector.js';
import { allowedTurns, roomOf, turnMember } from './cell.js';
import type { Gauge } from './gauge.js';
import { type Pattern, PLAIN, type Repeat, repeated, SLIDING_GAP } from './repeat.js';
import { compose, HALF_TURNS, inverseOf, sourceAxis, type Turn, turnVector } from './turns.js';

/** The axes along which the second copy, row or layer may be shifted. All keep a layer level. */
export const SHIFT_AXES = [[2], [0], [0, 2]];
/** Shifts are sampled at these many places in a period, along a line and in a plane, and then refined this far. */
const SAMPLES = { line: 12, plane: [4, 6], finest: 1e-5 };

const shifted = (repeat: Repeat, axis: number, by: number): Repeat => ({
	...repeat,
	shift: repeat.shift.with(axis, repeat.shift[axis] + by) as Vec3,
});

/** The half turns that change how the pattern looks, each in another way, and that the item may take. */
export function usefulTurns({ frame, members }: Pattern): Turn[] {
	const [{ turn: own }] = members;
	const areAlike = (a: Turn, b: Turn): boolean =>
		frame.symmetries.includes(compose(inverseOf(compose(a, own)), compose(b, own)));
	const allowed = HALF_TURNS.filter(
		(half) => allowedTurns(frame, [...members, ...members.map((member) => turnMember(half, member))]).length,
	);
	return allowed.filter((half, rank) => !allowed.slice(0, rank).some((other) => areAlike(half, other)));
}

/** In line, just out of line, and halfway between. */
export function simpleRepeats(gauge: Gauge, pattern: Pattern, turn: Turn): Pattern[] {
	const level = pattern.repeats.length;
	const inLine: Repeat = { ...PLAIN, turn };
	const halves = level ? SHIFT_AXES[level] : [];
	const staggered = halves.reduce((all, axis) => all.concat(all.map((each) => shifted(each, axis, 0.5))), [inLine]);
	const hasSteps = (axis: number): boolean =>
		pattern.frame.planes[sourceAxis(pattern.members[0].turn, axis)].length > 2;
	const nudged = SHIFT_AXES[level]
		.filter((axis) => gauge.clearance || hasSteps(axis))
		.flatMap((axis) =>
			[1, -1].map((side) => shifted(inLine, axis, (side * (gauge.clearance + SLIDING_GAP)) / pattern.period[axis])),
		);
	const repeats = turn ? [...staggered, ...nudged] : staggered.slice(1);
	return repeats.map((repeat) => repeated(gauge, pattern, repeat));
}

/** The closest repeat with this turn at any shift, as far as `hasWork` lets it look. */
export function closestRepeat(gauge: Gauge, pattern: Pattern, turn: Turn, hasWork: () => boolean): Pattern {
	const level = pattern.repeats.length;
	const axes = SHIFT_AXES[level];
	const inLine: Repeat = { ...PLAIN, turn };
	let best = repeated(gauge, pattern, inLine);
	const offer = (repeat: Repeat): boolean => {
		const next = hasWork() ? repeated(gauge, pattern, repeat) : best;
		const isBetter = roomOf(next) < roomOf(best) * (1 - 1e-7);
		if (isBetter) best = next;
		return isBetter;
	};
	const counts = axes.length > 1 ? SAMPLES.plane : [SAMPLES.line];
	const grid = axes.reduce(
		(all, axis, k) =>
			all.flatMap((each) => Array.from({ length: counts[k] }, (_, at) => shifted(each, axis, at / counts[k] - 0.5))),
		[inLine],
	);
	for (const repeat of [...axes.flatMap((axis) => flushRepeats(gauge, pattern, inLine, axis)), ...grid]) offer(repeat);
	for (let step = 0.5 / counts[0]; step > SAMPLES.finest; step /= 2) {
		for (const axis of axes) [step, -step].some((by) => offer(shifted(best.repeats[level], axis, by)));
	}
	return best;
}

/** Shifts at which a flat step of one copy just slides past one of the other. No sampling would hit an exact fit. */
function flushRepeats(gauge: Gauge, { frame, members, period }: Pattern, inLine: Repeat, axis: number): Repeat[] {
	const planesAfter = (turn: Turn): number[] =>
		frame.planes[sourceAxis(turn, axis)].map((at) => turnVector(turn, [at, at, at])[axis]);
	const [first, second] = [planesAfter(members[0].turn), planesAfter(compose(inLine.turn, members[0].turn))];
	const offsets = first.flatMap((a) => second.map((b) => a - b)).sort((a, b) => a - b);
	return offsets
		.filter((offset, rank) => !rank || offset - offsets[rank - 1] > SLIDING_GAP)
		.flatMap((offset) => [1, -1].map((side) => offset + side * (gauge.clearance + SLIDING_GAP)))
		.map((offset) => shifted(inLine, axis, offset / period[axis]));
}
