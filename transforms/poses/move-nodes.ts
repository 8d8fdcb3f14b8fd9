import type { Carrier } from '../animation/tracks.js';
import type { Draft } from '../asset/draft.js';
import { isWrapper } from '../asset/marks.js';
import { chain, IDENTITY_MATRIX, isSingular, type Matrix, matrixOf } from '../matrix.js';
import { type Motion, moveNode, wrappersOf } from './move-node.js';

export const STILL: Motion = { matrix: IDENTITY_MATRIX };

/**
 * Gives each listed node its motion; any other goes with its parent. Only a node whose motion differs from its
 * parent's is edited. Returns the new world matrices, and the nodes that hold those differences.
 */
export function moveNodes(
	draft: Draft,
	listed: ReadonlyMap<number, Motion>,
	joints: ReadonlySet<number>,
	singleRoot: number | undefined,
): { worlds: Matrix[]; carriers: Carrier[] } {
	const wanted = withAnimatedAncestors(draft, listed, singleRoot);
	const motions: Motion[] = [];
	const worlds: Matrix[] = [];
	const carriers: Carrier[] = [];
	for (const node of draft.walkAll()) {
		if (isWrapper(draft.nodes[node])) continue;
		const outermost = wrappersOf(draft, node).at(-1) ?? node;
		const base = draft.ofParent(worlds, outermost) ?? IDENTITY_MATRIX;
		const inherited = draft.ofParent(motions, outermost) ?? STILL;
		const isFree = isSingular(base) || (!joints.has(node) && followsOnlyJoints(draft, node));
		motions[node] = isFree ? inherited : (wanted.get(node) ?? inherited);
		if (motions[node] !== inherited) moveNode(draft, node, motions[node], base, joints.has(node));
		const path = [node, ...wrappersOf(draft, node)].reverse();
		if (motions[node] !== inherited)
			carriers.push({ node: path[0], item: motions[node].item, parentItem: inherited.item, base });
		worlds[node] = chain(base, ...path.map((each) => matrixOf(draft.nodes[each].transform)));
	}
	return { worlds, carriers };
}

/** Viewers ignore the transform of a skinned mesh's node, so it is left alone unless something else depends on it. */
function followsOnlyJoints({ nodes, asset }: Draft, node: number): boolean {
	const { skin, mesh, children } = nodes[node];
	if (skin === undefined || mesh === undefined || children.length) return false;
	return asset.meshes[mesh].primitives.every((primitive) => primitive.attribute('JOINTS_0'));
}

/**
 * An animated node that carries just one item takes that item's motion itself. Its animation then plays about the
 * packed pose, where it would otherwise swing the item about the old pivot.
 */
function withAnimatedAncestors(
	draft: Draft,
	listed: ReadonlyMap<number, Motion>,
	singleRoot: number | undefined,
): Map<number, Motion> {
	const motions = new Map(listed);
	const inherited = draft.inherit((node) => listed.get(node));
	/** The one motion that all within each subtree wants: null if they disagree, undefined if none cares. */
	const unanimous: (Motion | null | undefined)[] = [];
	for (const index of draft.walkAll().reverse()) {
		const node = draft.nodes[index];
		const own = listed.get(index) ?? (node.mesh === undefined ? undefined : (inherited[index] ?? STILL));
		const votes = new Set([own, ...node.children.map((child) => unanimous[child])]);
		votes.delete(undefined);
		const motion = votes.size > 1 ? null : [...votes][0];
		unanimous[index] = motion;
		// A motion without a pivot is not an item's. Under another item, the node is that item's to carry.
		if (motion?.pivot && node.driven?.length && !inherited[index] && index !== singleRoot) motions.set(index, motion);
	}
	return motions;
}
