import type { RotationRule } from '../api/types.js';
import { IDENTITY, invert, multiply, normalizeQuat, type Quat, rotate } from '../math/quaternion.js';
import type { Vec3 } from '../math/vector.js';

/** How an item may turn from a base rotation. This is all that the engine knows of a rotation rule. */
export interface Turns {
	/** How many of `QUARTER_TURNS` it may take: the first, the four about y, or all. */
	quarterTurns: 1 | 4 | 24;
	/** What it may turn about by any angle. */
	freeAxis: 'any' | 'vertical' | 'none';
}

export const TURNS: Record<RotationRule, Turns> = {
	free: { quarterTurns: 24, freeAxis: 'any' },
	axis: { quarterTurns: 24, freeAxis: 'none' },
	upright: { quarterTurns: 4, freeAxis: 'vertical' },
	none: { quarterTurns: 1, freeAxis: 'none' },
};

/** An allowed rotation that is the same for all items which may take the same rotations. */
export function representative({ freeAxis }: Turns, asGiven: Quat): Quat {
	if (freeAxis === 'any') return IDENTITY;
	if (freeAxis === 'none') return asGiven;
	return turnToUp(rotate(invert(asGiven), [0, 1, 0]));
}

/** The shortest turn that brings a unit vector to y. Going through a half turn keeps it accurate. */
export const turnToUp = ([x, y, z]: Vec3): Quat =>
	y >= 0 ? normalizeQuat([-z, 0, x, 1 + y]) : multiply(normalizeQuat([z, 0, x, 1 - y]), [1, 0, 0, 0]);

/** Those of the turns that keep the same side up. */
export const aboutVertical = ({ quarterTurns, freeAxis }: Turns): Turns => ({
	quarterTurns: quarterTurns === 1 ? 1 : 4,
	freeAxis: freeAxis === 'none' ? 'none' : 'vertical',
});
