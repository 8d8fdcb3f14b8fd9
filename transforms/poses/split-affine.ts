import { type Basis, invert, type Quat, quatOf } from '../../src/math/quaternion.js';
import { add, dot, length, normalize, scale, vec3 } from '../../src/math/vector.js';
import { axesOf, IDENTITY_MATRIX, type Matrix, originOf, type Trs } from '../matrix.js';

const PAIRS = [
	[0, 1],
	[0, 2],
	[1, 2],
] as const;
const MOST_SWEEPS = 30;

/**
 * One node cannot hold a shear, but two can: any map that does not mirror is a turn (`inner`) followed by a scale, a
 * turn and a move (`outer`). This is its singular value decomposition, by Hestenes' one-sided Jacobi method.
 * `inner` is undefined if the map has no shear.
 */
export function splitAffine(matrix: Matrix): { outer: Trs; inner: Quat | undefined } {
	const axes = axesOf(matrix);
	const turned = axesOf(IDENTITY_MATRIX);
	let hasShear = false;
	for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
		for (const [p, q] of PAIRS) {
			const overlap = dot(axes[p], axes[q]);
			if (Math.abs(overlap) <= 1e-14 * length(axes[p]) * length(axes[q])) continue;
			hasShear = true;
			const zeta = (dot(axes[q], axes[q]) - dot(axes[p], axes[p])) / (2 * overlap);
			const tangent = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
			const cosine = 1 / Math.sqrt(1 + tangent * tangent);
			for (const basis of [axes, turned]) {
				[basis[p], basis[q]] = [
					scale(add(basis[p], scale(basis[q], -tangent)), cosine),
					scale(add(basis[q], scale(basis[p], tangent)), cosine),
				];
			}
		}
	}
	return {
		outer: {
			translation: originOf(matrix),
			rotation: quatOf(axes.map(normalize) as Basis),
			scale: vec3((k) => length(axes[k])),
		},
		inner: hasShear ? invert(quatOf(turned)) : undefined,
	};
}
