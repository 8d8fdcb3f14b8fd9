import { type Vec3, vec3 } from '../math/vector.js';

export const UP_EXPECTED = 'one or more of x, y, z, -x, -y and -z, such as "y" or "y,-y"';

/** Each axis once, in a fixed spelling such as `y,-y`. Undefined if the value is no list of axes. */
export function parseUp(value: unknown): string | undefined {
	const listed: unknown[] =
		typeof value === 'string' ? value.trim().split(/[\s,;]+/) : Array.isArray(value) ? value : [];
	const axes = listed.map((axis) => (typeof axis === 'string' ? axis.toLowerCase().replace(/^\+(?=\w)/, '') : ''));
	return axes.length && axes.every((axis) => /^-?[xyz]$/.test(axis)) ? [...new Set(axes)].join() : undefined;
}

/** The directions in the scene of a parsed list of axes, which are the columns of a 4 × 4 matrix. */
export function upDirections(up: string, frame: ArrayLike<number> | undefined): Vec3[] {
	return up.split(',').map((axis) => {
		const [column, sign] = ['xyz'.indexOf(axis.slice(-1)), axis.length > 1 ? -1 : 1];
		const direction = vec3((row) => sign * (frame?.[4 * column + row] ?? 0));
		return direction.some(Boolean) ? direction : vec3((row) => sign * Number(row === column));
	});
}
