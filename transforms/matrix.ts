import { type Basis, basisOf, IDENTITY, type Quat } from '../src/math/quaternion.js';
import { add, cross, dot, length, scale, type Vec3, vec3 } from '../src/math/vector.js';

/** An affine map: 16 numbers, column-major, in double precision. */
export type Matrix = readonly number[];

/** A glTF node's transform: scale, then turn, then move. */
export interface Trs {
	translation: Vec3;
	rotation: Quat;
	scale: Vec3;
}

export const NO_TRANSFORM: Trs = { translation: [0, 0, 0], rotation: IDENTITY, scale: [1, 1, 1] };

/**
 * Transforms in files are mostly rounded to single precision, so a rigid one is only nearly rigid. Within this, the
 * error of treating it as rigid is below a three-hundred-thousandth of the item's size.
 */
const ROUNDING = 6e-6;

export function matrixOf(trs: Partial<Trs>): Matrix {
	const { translation, rotation, scale: factors } = { ...NO_TRANSFORM, ...trs };
	const [x, y, z] = basisOf(rotation).map((axis, k) => scale(axis, factors[k]));
	return [...x, 0, ...y, 0, ...z, 0, ...translation, 1];
}

export const IDENTITY_MATRIX = matrixOf({});

const column = (m: Matrix, index: number): Vec3 => vec3((k) => m[4 * index + k]);
const fromColumns = ([x, y, z]: Basis, origin: Vec3): Matrix => [...x, 0, ...y, 0, ...z, 0, ...origin, 1];

export const axesOf = (m: Matrix): Basis => [column(m, 0), column(m, 1), column(m, 2)];
export const originOf = (m: Matrix): Vec3 => column(m, 3);

export function transformVector(m: Matrix, [x, y, z]: Vec3): Vec3 {
	return vec3((k) => m[k] * x + m[4 + k] * y + m[8 + k] * z);
}

export const transformPoint = (m: Matrix, point: Vec3): Vec3 => add(transformVector(m, point), originOf(m));

/** The product of the matrices: the last is applied first. */
export function chain(...matrices: Matrix[]): Matrix {
	return matrices.reduce((a, b) =>
		fromColumns(axesOf(b).map((axis) => transformVector(a, axis)) as Basis, transformPoint(a, originOf(b))),
	);
}

export function inverse(m: Matrix): Matrix {
	const [x, y, z] = axesOf(m);
	const rows = [cross(y, z), cross(z, x), cross(x, y)];
	const determinant = dot(x, rows[0]);
	const axes = [0, 1, 2].map((c) => vec3((r) => rows[r][c] / determinant)) as Basis;
	return fromColumns(axes, scale(transformVector(fromColumns(axes, [0, 0, 0]), originOf(m)), -1));
}

/** Whether the map flattens space, as a scale of zero does. */
export function isSingular(m: Matrix): boolean {
	const [x, y, z] = axesOf(m);
	return !(Math.abs(dot(x, cross(y, z))) > 1e-12 * length(x) * length(y) * length(z));
}

export function isMirrored(m: Matrix): boolean {
	const [x, y, z] = axesOf(m);
	return !isSingular(m) && dot(x, cross(y, z)) < 0;
}

/** Whether the map keeps all lengths, but for rounding. */
export function isRigid(m: Matrix): boolean {
	const axes = axesOf(m);
	return axes.every((a, i) => axes.every((b, j) => Math.abs(dot(a, b) - (i === j ? 1 : 0)) <= ROUNDING));
}
