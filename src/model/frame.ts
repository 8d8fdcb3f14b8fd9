// The solver's frame differs from the scene's by a quarter turn, so that the order of a container's sides cannot
// affect what fits.
import { IDENTITY, invert, QUARTER_TURNS, type Quat, rotate } from '../math/quaternion.js';
import { type Vec3, vec3 } from '../math/vector.js';

/** The sides of a box that has `sides` after a quarter turn. */
export function sidesBefore(turn: Quat, sides: Vec3): Vec3 {
	const sources = rotate(invert(turn), [1, 2, 3]);
	return vec3((axis) => sides[Math.abs(Math.round(sources[axis])) - 1]);
}

export const sidesAfter = (turn: Quat, sides: Vec3): Vec3 => sidesBefore(invert(turn), sides);

/** The quarter turn before which the sides are sorted x ≥ z ≥ y. */
export function turnToSorted(sides: Vec3): Quat {
	return QUARTER_TURNS.find((turn) => {
		const [x, y, z] = sidesBefore(turn, sides);
		return x >= z && z >= y;
	}) as Quat;
}

/** The direction of gravity in the solver's frame, for a layout that goes to the scene by `toScene`. */
export function downOf({ toScene = IDENTITY }: { toScene?: Quat }): Vec3 {
	const gravity = rotate(invert(toScene), [0, -1, 0]);
	return vec3((axis) => Math.round(gravity[axis]) + 0);
}
