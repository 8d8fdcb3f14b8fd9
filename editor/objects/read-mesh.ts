// A three.js mesh as packing sees a glTF mesh.
import {
	type BufferAttribute,
	type InstancedMesh,
	type InterleavedBufferAttribute,
	type Mesh,
	type SkinnedMesh,
	Vector3,
} from 'three';
import { PackError } from '../../src/api/errors.js';
import { lazyAccessor } from '../../transforms/asset/accessors.js';
import type { AssetAccessor, AssetInstancing, AssetMesh } from '../../transforms/asset/asset.js';
import type { Trs } from '../../transforms/matrix.js';
import { quote } from '../../transforms/wording.js';
import { decompose } from './transform.js';

type Attribute = BufferAttribute | InterleavedBufferAttribute;

const TRIANGLES = 4;
const INSTANCE_PARTS: Record<string, keyof Trs> = { TRANSLATION: 'translation', ROTATION: 'rotation', SCALE: 'scale' };

export const placeOf = ({ name, type }: { name: string; type: string }): string =>
	name ? `${type} ${quote(name)}` : `an unnamed ${type}`;

export function refuse(object: { name: string; type: string }, problem: string): never {
	throw new PackError('INVALID_INPUT', `Cannot pack ${placeOf(object)}: ${problem}.`);
}

/** Whether its bones alone place the mesh, as in glTF. */
export const followsBones = (mesh: Mesh): mesh is SkinnedMesh =>
	(mesh as SkinnedMesh).skeleton !== undefined && (mesh as SkinnedMesh).bindMode === 'attached';

/** The getters undo interleaving, normalization and half floats. */
function valuesOf(attribute: Attribute, size: number): Float64Array {
	const getters = ['getX', 'getY', 'getZ', 'getW'] as const;
	const values = new Float64Array(size * attribute.count);
	for (let k = 0; k < Math.min(size, attribute.itemSize); k++) {
		for (let i = 0; i < attribute.count; i++) values[size * i + k] = attribute[getters[k]](i);
	}
	return values;
}

/** The vertices in the mesh's own frame, morphed and skinned as they are drawn now. */
export function drawnPositions(mesh: Mesh): Float64Array {
	const { count } = mesh.geometry.attributes.position;
	const [values, point] = [new Float64Array(3 * count), new Vector3()];
	for (let i = 0; i < count; i++) mesh.getVertexPosition(i, point).toArray(values, 3 * i);
	return values;
}

/** Equal for meshes that give the same result in `readMesh`. */
export function meshKey(mesh: Mesh): string {
	return 'skeleton' in mesh ? `skinned ${mesh.id}` : `${mesh.geometry.id} ${Array.isArray(mesh.material)}`;
}

export function readMesh(mesh: Mesh): AssetMesh {
	if ('isBatchedMesh' in mesh) refuse(mesh, 'a BatchedMesh is not supported');
	if ((mesh as InstancedMesh).morphTexture) refuse(mesh, 'its instances are morphed one by one');
	const { attributes, morphAttributes, morphTargetsRelative, index, drawRange, groups } = mesh.geometry;
	const { position, skinIndex, skinWeight } = attributes;
	// Only its shader knows where an instanced geometry, such as a fat line, is drawn.
	if (!position || 'isInstancedBufferGeometry' in mesh.geometry) return { name: '', weights: [], primitives: [] };

	const isBaked = 'skeleton' in mesh && !followsBones(mesh);
	const accessorOf = (attribute: Attribute | undefined, size: number): AssetAccessor | undefined =>
		attribute && lazyAccessor(attribute.count, () => valuesOf(attribute, size));
	const base = lazyAccessor(position.count, () => (isBaked ? drawnPositions(mesh) : valuesOf(position, 3)));
	const accessors: Record<string, AssetAccessor | undefined> = {
		POSITION: base,
		JOINTS_0: accessorOf(skinIndex, 4),
		WEIGHTS_0: accessorOf(skinWeight, 4),
	};
	const displacement = (target: number): AssetAccessor | undefined => {
		const morph = isBaked ? undefined : accessorOf(morphAttributes.position?.[target], 3);
		if (!morph || morphTargetsRelative) return morph;
		return lazyAccessor(morph.count, () => (morph.read() as Float64Array).map((value, i) => value - base.read()[i]));
	};

	const primitives = (Array.isArray(mesh.material) ? groups : [drawRange]).map((range) => {
		const start = Math.max(range.start, drawRange.start);
		const end = Math.min(range.start + range.count, drawRange.start + drawRange.count, (index ?? position).count);
		const length = Math.max(end - start, 0);
		const indices = lazyAccessor(length, () =>
			Uint32Array.from({ length }, (_, i) => index?.getX(start + i) ?? start + i),
		);
		return { mode: TRIANGLES, indices, displacement, attribute: (semantic: string) => accessors[semantic] };
	});
	return { name: '', place: 'its geometry', weights: [], primitives };
}

export function readInstancing(mesh: InstancedMesh): AssetInstancing {
	const instances = Array.from({ length: mesh.count }, (_, i) => {
		const matrix = [...mesh.instanceMatrix.array.subarray(16 * i, 16 * i + 16)];
		return decompose(matrix) ?? refuse(mesh, `the matrix of instance ${i} shears`);
	});
	return {
		count: mesh.count,
		attribute: (semantic) =>
			lazyAccessor(mesh.count, () => Float64Array.from(instances.flatMap((trs) => trs[INSTANCE_PARTS[semantic]]))),
	};
}
