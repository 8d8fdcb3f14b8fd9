// `GODOT_single_root` promises one root node, the first in the file, with no transform.
import type { Draft } from '../asset/draft.js';
import { unwrapped } from '../asset/marks.js';
import { IDENTITY_MATRIX, matrixOf } from '../matrix.js';
import type { Motion } from './move-node.js';

/** The root, if the asset makes that promise and the draft still keeps it. */
export function singleRootOf({ asset, edits: { roots }, nodes }: Draft): number | undefined {
	if (!asset.hasSingleRoot || roots.length !== 1 || roots[0] !== 0) return undefined;
	return matrixOf(nodes[0].transform).every((value, i) => value === IDENTITY_MATRIX[i]) ? 0 : undefined;
}

/** Hands the root's motion to its children, unless the root holds something of its own that has to move. */
export function spareRoot(draft: Draft, root: number, motions: Map<number, Motion>, isJoint: boolean): void {
	const motion = motions.get(root);
	const { mesh, physics, hasLevels, children } = draft.nodes[root];
	if (!motion || isJoint || mesh !== undefined || physics || hasLevels) return;
	motions.delete(root);
	for (const child of children.map((each) => unwrapped(draft.nodes, each))) {
		if (!motions.has(child)) motions.set(child, motion);
	}
}
