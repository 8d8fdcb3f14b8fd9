import { invert, multiply, normalizeQuat, QUARTER_TURNS, type Quat } from '../math/quaternion.js';
import type { ProblemItem } from '../model/problem.js';

/** The rotations that an item turns from. One that cannot tip over may fit the container only in some of its own. */
export const startsOf = ({ turns, bases, orientations }: ProblemItem): Quat[] =>
	turns.quarterTurns === 24 ? [bases[0]] : orientations.map(({ rotation }) => rotation);

/** The nearest rotation that the item's rule allows. The device keeps to the rule only in single precision. */
export function withinRule(item: ProblemItem, rotation: Quat): Quat {
	const { freeAxis, quarterTurns } = item.turns;
	if (freeAxis === 'any') return normalizeQuat(rotation);
	const allowed = startsOf(item).flatMap((start) => {
		const [, y, , w] = multiply(rotation, invert(start));
		// A start that is upside down leaves no part of a turn about y.
		const yaws: Quat[] = y || w ? [normalizeQuat([0, y, 0, w])] : [];
		return (freeAxis === 'none' ? QUARTER_TURNS.slice(0, quarterTurns) : yaws).map((turn) => multiply(turn, start));
	});
	const nearness = (other: Quat): number => Math.abs(multiply(rotation, invert(other))[3]);
	return allowed.reduce((a, b) => (nearness(b) > nearness(a) ? b : a));
}
