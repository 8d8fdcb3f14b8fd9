import { PackError } from '../../src/api/errors.js';
import type { AssetAccessor, AssetPrimitive, NumberArray } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import { chain, IDENTITY_MATRIX, type Matrix } from '../matrix.js';
import { describe } from '../wording.js';
import { keepUsedVertices, triangleCorners, triangleCount } from './triangles.js';

export interface Triangles {
	positions: Float32Array | Float64Array;
	indices: Uint32Array;
}

/** Reads an attribute that has `size` components, for the vertices in use. */
type VertexReader = (accessor: AssetAccessor | undefined, size: number, semantic: string) => NumberArray;

export function morphWeights({ nodes, asset }: Draft, node: number): readonly number[] {
	const { weights, mesh } = nodes[node];
	return weights?.length ? weights : asset.meshes[mesh as number].weights;
}

/** The triangles of each primitive of a node at rest: in the node's frame, or in the world's if it is skinned. */
export function restPose(draft: Draft, node: number): Triangles[] {
	const { mesh, skin } = draft.nodes[node];
	const { name, primitives, place: meshPlace } = draft.asset.meshes[mesh as number];
	return primitives.flatMap((primitive, index) => {
		if (!triangleCount(primitive)) return [];
		try {
			const joints = skin === undefined ? undefined : jointMatrices(draft, skin);
			return [posePrimitive(primitive, morphWeights(draft, node), joints, draft.worlds[node])];
		} catch (error) {
			if (!(error instanceof PackError)) throw error;
			const place = `${draft.describe(node)}, ${meshPlace ?? describe('mesh', mesh as number, name)}, primitive ${index}`;
			throw new PackError(error.code, `${place}: ${error.message.replace(/\.$/, '')}.`, { cause: error });
		}
	});
}

function posePrimitive(
	primitive: AssetPrimitive,
	weights: readonly number[],
	joints: Matrix[] | undefined,
	world: Matrix,
): Triangles {
	const position = primitive.attribute('POSITION');
	const vertexCount = Math.floor((position?.read().length ?? 0) / 3);
	const indices = triangleCorners(primitive, vertexCount);
	const used = keepUsedVertices(indices, vertexCount);
	const read: VertexReader = (accessor, size, semantic) => {
		const values = accessor?.read();
		if (values?.length !== size * vertexCount) {
			throw new PackError('INVALID_INPUT', `${semantic} must have ${size} numbers for each of ${vertexCount} vertices`);
		}
		if (!used) return values;
		return Float64Array.from(
			{ length: size * used.length },
			(_, i) => values[size * used[Math.floor(i / size)] + (i % size)],
		);
	};

	const base = read(position, 3, 'POSITION');
	const isDeformed = joints !== undefined || weights.some(Boolean);
	const isFloat = base instanceof Float32Array || base instanceof Float64Array;
	const positions = isFloat && !isDeformed ? base : new Float64Array(base);
	for (const [target, weight] of weights.entries()) {
		const accessor = weight ? primitive.displacement(target) : undefined;
		const displacement = accessor && read(accessor, 3, `morph target ${target}`);
		for (let i = 0; displacement && i < positions.length; i++) positions[i] += weight * displacement[i];
	}
	if (joints && primitive.attribute('JOINTS_0')) applySkin(positions, primitive, joints, read);
	else if (joints) transformPoints(world, positions, positions);

	for (let corner = 0; corner < indices.length; corner++) {
		const vertex = indices[corner];
		const sum = positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2];
		if (!Number.isFinite(sum)) {
			throw new PackError('INVALID_INPUT', `the position of vertex ${used?.[vertex] ?? vertex} is NaN or infinite`);
		}
	}
	return { positions, indices };
}

function jointMatrices(draft: Draft, skin: number): Matrix[] {
	const { joints, inverseBindMatrices } = draft.asset.skins[skin];
	const binds = inverseBindMatrices?.read();
	if (binds && binds.length < 16 * joints.length) {
		throw new PackError('INVALID_INPUT', `skin ${skin} has fewer inverse bind matrices than joints`);
	}
	return joints.map((joint, j) =>
		chain(draft.worlds[joint], binds ? [...binds.subarray(16 * j, 16 * j + 16)] : IDENTITY_MATRIX),
	);
}

function applySkin(
	positions: Triangles['positions'],
	primitive: AssetPrimitive,
	joints: Matrix[],
	read: VertexReader,
): void {
	const sums = new Float64Array(positions.length);
	const totals = new Float64Array(positions.length / 3);
	for (let set = 0; primitive.attribute(`JOINTS_${set}`); set++) {
		const [numbers, weights] = [`JOINTS_${set}`, `WEIGHTS_${set}`].map((name) =>
			read(primitive.attribute(name), 4, name),
		);
		for (let i = 0; i < weights.length; i++) {
			// As in three.js, a vertex with no weight at all follows its first joint.
			const weight = weights[i] || (set === 0 && i % 4 === 0 ? 1e-30 : 0);
			if (!weight) continue;
			const m = joints[numbers[i]];
			if (!m)
				throw new PackError(
					'INVALID_INPUT',
					`JOINTS_${set} names joint ${numbers[i]}, but the skin has only ${joints.length}`,
				);
			const at = 3 * (i >> 2);
			totals[i >> 2] += weight;
			for (let k = 0; k < 3; k++) {
				sums[at + k] +=
					weight * (m[k] * positions[at] + m[4 + k] * positions[at + 1] + m[8 + k] * positions[at + 2] + m[12 + k]);
			}
		}
	}
	for (let i = 0; i < positions.length; i++) positions[i] = sums[i] / totals[Math.floor(i / 3)];
}

export function transformPoints(m: Matrix, source: Triangles['positions'], target: Triangles['positions']): void {
	for (let at = 0; at < source.length; at += 3) {
		const x = source[at];
		const y = source[at + 1];
		const z = source[at + 2];
		for (let k = 0; k < 3; k++) target[at + k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
	}
}
