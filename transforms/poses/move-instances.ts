import type { PackContainer } from '../../src/api/types.js';
import { length, scale, subtract } from '../../src/math/vector.js';
import type { Draft } from '../asset/draft.js';
import { isDistorted, readInstances, tidied } from '../geometry/instances.js';
import { chain, IDENTITY_MATRIX, inverse, type Matrix, matrixOf, originOf, transformPoint } from '../matrix.js';
import { localPivot, type Motion, moved } from './move-node.js';

/** In container diagonals. From further away, single precision would misplace instances by a millionth of one. */
const FARTHEST_ORIGIN = 8;

/** Instances are stored in single precision, so a node far from the container has to come along with them. */
export function approachContainer(draft: Draft, node: number, { position, size }: PackContainer): Motion | undefined {
	const offset = subtract(originOf(draft.worlds[node]), position);
	return length(offset) > FARTHEST_ORIGIN * length(size)
		? { matrix: matrixOf({ translation: scale(offset, -1) }) }
		: undefined;
}

/** Gives each instance its motion, or with none keeps it in place. `world` is the node's new world matrix. */
export function moveInstances(
	draft: Draft,
	node: number,
	motions: readonly (Motion | undefined)[],
	world: Matrix,
): void {
	const instances = readInstances(draft, node).map(tidied);
	const TRANSLATION = new Float32Array(3 * instances.length);
	const ROTATION = new Float32Array(4 * instances.length);
	const intoNode = inverse(world);
	for (const [i, instance] of instances.entries()) {
		const motion = motions[i] ?? { matrix: IDENTITY_MATRIX };
		const pivot = localPivot(chain(draft.worlds[node], matrixOf(instance)), motion);
		const change = chain(intoNode, motion.matrix, draft.worlds[node]);
		const { translation, rotation } = isDistorted(instance)
			? { ...instance, translation: transformPoint(change, instance.translation) }
			: moved(instance, change, pivot);
		TRANSLATION.set(translation, 3 * i);
		ROTATION.set(rotation, 4 * i);
	}
	draft.edit(node, { instances: { TRANSLATION, ROTATION } });
}
