// Finds which items are copies of one shape, so that each shape is prepared once.
import { PackError } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import type { PackItem, PackMesh } from '../api/types.js';
import { type Basis, type Quat, quatOf } from '../math/quaternion.js';
import { steady } from '../math/steady.js';
import { add, cross, dot, length, normalize, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import { itemLabel, MeshLibrary } from './mesh-library.js';
import type { ShapeSource } from './types.js';

/** A point `p` of the source is at `turn * p * scale + origin` in the scene. */
export interface ShapeUse {
	source: number;
	scale: number;
	turn: Quat;
	origin: Vec3;
}

const IDENTITY_MATRIX = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const triangleCount = ({ positions, indices }: PackMesh): number =>
	Math.floor((indices?.length ?? positions.length / 3) / 3);

export function distinctShapes(items: readonly PackItem[]): { sources: ShapeSource[]; uses: ShapeUse[] } {
	const library = new MeshLibrary();
	const sources: ShapeSource[] = [];
	const sourceByKey = new Map<string, number>();
	let triangles = 0;
	const uses = items.map((item, index): ShapeUse => {
		const { mesh, id, middle } = library.find(item, index);
		const matrix = item.matrix ?? IDENTITY_MATRIX;
		if (matrix.length !== 16 || !Array.from(matrix).every(Number.isFinite)) {
			throw new PackError('INVALID_INPUT', `The matrix of ${itemLabel(item, index)} is not 16 finite numbers.`);
		}
		const [x, y, z, shift] = [0, 4, 8, 12].map((column) => vec3((row) => matrix[column + row]));
		const { turn, size, stretch } = splitLinear([x, y, z]);
		const key = `${id} ${stretchKey(stretch)}`;
		let source = sourceByKey.get(key);
		if (source === undefined) {
			source = sources.push({ ...mesh, origin: middle, stretch }) - 1;
			sourceByKey.set(key, source);
			triangles += triangleCount(mesh);
			if (triangles > LIMITS.triangles) {
				throw new PackError('LIMIT_EXCEEDED', `The distinct shapes have more than ${LIMITS.triangles} triangles.`);
			}
		}
		const origin = add(add(scale(x, middle[0]), scale(y, middle[1])), add(scale(z, middle[2]), shift));
		return { source, scale: size, turn, origin };
	});
	return { sources, uses };
}

/** Writes a linear map as a turn, times a size, times a stretch that does not depend on either. */
function splitLinear(columns: Basis): { turn: Quat; size: number; stretch: Basis } {
	const size = Math.max(...columns.map(length)) || 1;
	// The spare axes complete the frame of a map that flattens the mesh.
	const candidates = [...columns.map((column) => scale(column, 1 / size)), ...[0, 1, 2].map(unitAxis)];
	const x = normalize(candidates.find((column) => length(column) > 1e-12) as Vec3);
	const across = candidates.map((column) => subtract(column, scale(x, dot(column, x))));
	const y = normalize(across.find((column, k) => length(column) > 1e-6 * length(candidates[k])) as Vec3);
	const axes: Basis = [x, y, cross(x, y)];
	const [a, b, c] = columns.map((column) => vec3((row) => steady(dot(column, axes[row]) / size)));
	return { turn: quatOf(axes), size, stretch: [a, b, c] };
}

const unitAxis = (axis: number): Vec3 => vec3((k) => Number(k === axis));

/** Equal for stretches that differ only by the rounding of a single-precision matrix. */
function stretchKey(stretch: Basis): string {
	return stretch
		.flatMap((column) => [
			length(column) > 1 - 5e-7 ? 1 : length(column).toPrecision(7),
			...normalize(column).map((entry) => Math.round(entry * 1e6)),
		])
		.join();
}
