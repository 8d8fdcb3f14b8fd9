import { PackError } from '../../src/api/errors.js';
import type { RotationRule } from '../../src/api/types.js';
import { normalizeQuat, type Quat } from '../../src/math/quaternion.js';
import type { Vec3 } from '../../src/math/vector.js';
import type { AssetInstancing } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import { chain, inverse, isRigid, type Matrix, matrixOf, NO_TRANSFORM, type Trs } from '../matrix.js';

/** Just above what comes of storing a quaternion in 16 bits, as gltfpack does. */
const MOST_STRETCH = 1.2e-4;

/** The transform of each `EXT_mesh_gpu_instancing` instance of a node, in the node's frame. */
export function readInstances(draft: Draft, node: number): Trs[] {
	const { count, attribute } = draft.nodes[node].instancing as AssetInstancing;
	const column = <T extends Vec3 | Quat>(semantic: string, fallback: T): ((instance: number) => T) => {
		const values = attribute(semantic)?.read();
		const size = fallback.length;
		if (!values) return () => fallback;
		if (values.length !== size * count || !values.every(Number.isFinite)) {
			const problem = `${semantic} must have ${size} finite numbers for each of ${count} instances`;
			throw new PackError('INVALID_INPUT', `${draft.describe(node)}: ${problem}.`);
		}
		return (instance) => [...values.subarray(size * instance, size * instance + size)] as T;
	};
	const translation = column('TRANSLATION', NO_TRANSFORM.translation);
	const rotation = column('ROTATION', NO_TRANSFORM.rotation);
	const scale = column('SCALE', NO_TRANSFORM.scale);
	return Array.from({ length: count }, (_, i) => ({
		translation: translation(i),
		rotation: rotation(i),
		scale: scale(i),
	}));
}

/**
 * Viewers stretch an instance whose quaternion is not of unit length, and no other quaternion gives the same stretch.
 * Such an instance cannot be turned without changing its shape.
 */
export function isDistorted({ rotation: [x, y, z, w] }: Trs): boolean {
	const sineSquared = x * x + y * y + z * z;
	return 2 * sineSquared * Math.abs(sineSquared + w * w - 1) > MOST_STRETCH;
}

/** The instance as it will be written: with a unit quaternion, if that is a matter of rounding. */
export function tidied(instance: Trs): Trs {
	if (isDistorted(instance)) return instance;
	const rotation = instance.rotation.some(Boolean) ? normalizeQuat(instance.rotation) : NO_TRANSFORM.rotation;
	return { ...instance, rotation };
}

/**
 * The turns that are open to the instances of a node with this world matrix. Seen from under an uneven scale, most
 * turns are shears, which an instance cannot hold and no wrapper can reach.
 */
export function turnsOfInstances(world: Matrix): RotationRule {
	// Any angle will do that is no multiple of 180°.
	const allows = (rotation: Quat): boolean => isRigid(chain(inverse(world), matrixOf({ rotation }), world));
	if (!allows([0, 0.6, 0, 0.8])) return 'none';
	return allows([0.6, 0, 0, 0.8]) ? 'free' : 'upright';
}
