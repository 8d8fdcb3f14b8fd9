import { add, cross, scale, type Vec3 } from './vector.js';

/** A unit quaternion, in glTF's order. */
export type Quat = [x: number, y: number, z: number, w: number];

/** The images of x, y and z under a linear map: the columns of its matrix. */
export type Basis = [Vec3, Vec3, Vec3];

export const IDENTITY: Quat = [0, 0, 0, 1];

/** The turn `b` followed by the turn `a`. */
export function multiply(a: Quat, b: Quat): Quat {
	return [
		a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
		a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2],
		a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0],
		a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
	];
}

export const invert = (q: Quat): Quat => [-q[0], -q[1], -q[2], q[3]];

export function normalizeQuat(q: Quat): Quat {
	const norm = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
	return [q[0] / norm, q[1] / norm, q[2] / norm, q[3] / norm];
}

export function rotate(q: Quat, point: Vec3): Vec3 {
	const axis: Vec3 = [q[0], q[1], q[2]];
	const twice = scale(cross(axis, point), 2);
	return add(add(point, scale(twice, q[3])), cross(axis, twice));
}

export const basisOf = (q: Quat): Basis => [rotate(q, [1, 0, 0]), rotate(q, [0, 1, 0]), rotate(q, [0, 0, 1])];

/** The rotation with the given right-handed orthonormal basis. */
export function quatOf([x, y, z]: Basis): Quat {
	// Each row is the quaternion times one of its components; the longest is the best conditioned.
	const rows: Quat[] = [
		[1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2], y[2] - z[1]],
		[x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]],
		[z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
		[y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
	];
	let best = 3;
	for (let k = 0; k < 3; k++) if (rows[k][k] > rows[best][best]) best = k;
	return normalizeQuat(rows[best]);
}

const SIGNED_AXES: Vec3[] = [
	[1, 0, 0],
	[0, 1, 0],
	[0, 0, 1],
	[-1, 0, 0],
	[0, -1, 0],
	[0, 0, -1],
];

/** The 24 rotations that carry a cube onto itself. The first four turn about y, starting with no turn. */
export const QUARTER_TURNS: Quat[] = [1, 0, 2, 3, 4, 5].flatMap((up) =>
	SIGNED_AXES.filter((_, right) => right % 3 !== up % 3).map((x) =>
		quatOf([x, SIGNED_AXES[up], cross(x, SIGNED_AXES[up])]),
	),
);
