// Between an object's local matrix and the translation, rotation and scale that packing works with.
import { Matrix4, type Object3D, Vector3 } from 'three';
import { type Basis, IDENTITY, normalizeQuat, quatOf } from '../../src/math/quaternion.js';
import { cross, dot, length, scale, vec3 } from '../../src/math/vector.js';
import {
	axesOf,
	chain,
	isSingular,
	type Matrix,
	matrixOf,
	NO_TRANSFORM,
	originOf,
	type Trs,
} from '../../transforms/matrix.js';
import { splitAffine } from '../../transforms/poses/split-affine.js';

/** Axes that are square to within this only differ by single-precision rounding. */
const LEAST_SHEAR = 2e-6;

export const toMatrix4 = (matrix: Matrix): Matrix4 => new Matrix4().fromArray(matrix);

const mirrors = ([x, y, z]: Basis): boolean => dot(x, cross(y, z)) < 0;

/** Undefined if the matrix shears. Unlike `Matrix4.decompose`, it keeps a scale of zero. */
export function decompose(matrix: Matrix): Trs | undefined {
	const axes = axesOf(matrix);
	const translation = originOf(matrix);
	const lengths = vec3((k) => length(axes[k]) * (k === 0 && mirrors(axes) ? -1 : 1));
	if (isSingular(matrix)) return { translation, rotation: IDENTITY, scale: lengths.includes(0) ? lengths : [0, 0, 0] };
	const units = axes.map((axis, k) => scale(axis, 1 / lengths[k])) as Basis;
	if (units.some((unit, k) => Math.abs(dot(unit, units[(k + 1) % 3])) > LEAST_SHEAR)) return undefined;
	return { translation, rotation: normalizeQuat(quatOf(units)), scale: lengths };
}

/** The local transform. One that shears takes two: `outer` after `inner`. */
export function readTransform(object: Object3D): { outer: Trs; inner?: Trs } {
	if (object.matrixAutoUpdate) {
		object.updateMatrix();
		const { x, y, z, w } = object.quaternion;
		const translation = originOf(object.matrix.elements);
		return { outer: { translation, rotation: [x, y, z, w], scale: object.scale.toArray() } };
	}
	const { elements } = object.matrix;
	const whole = decompose(elements);
	if (whole) return { outer: whole };
	const flip: Trs = { ...NO_TRANSFORM, scale: [mirrors(axesOf(elements)) ? -1 : 1, 1, 1] };
	const { outer, inner = IDENTITY } = splitAffine(chain(elements, matrixOf(flip)));
	return { outer, inner: { ...flip, rotation: inner } };
}

export function writeTransform(object: Object3D, outer: Trs, inner?: Trs): void {
	object.position.fromArray(outer.translation);
	object.quaternion.fromArray(outer.rotation);
	object.scale.fromArray(outer.scale);
	object.matrix.fromArray(inner ? chain(matrixOf(outer), matrixOf(inner)) : matrixOf(outer));
	if (!object.matrixAutoUpdate) return;
	// A `pivot` shifts the matrix away from `position`.
	object.updateMatrix();
	const shift = new Vector3().setFromMatrixPosition(object.matrix).sub(object.position);
	object.position.sub(shift);
	object.updateMatrix();
}
