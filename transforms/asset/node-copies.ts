import type { AssetEdits, NodeCopies } from './asset.js';

/** Each set of copied nodes, in the order in which their skins are appended. */
export const copySets = ({ copies, addedSkins, itemCopies }: AssetEdits): NodeCopies[] => [
	{ nodes: copies, skins: addedSkins },
	...itemCopies,
];

/** From each node to all its copies, and the copies of those. What animates the one must animate the others. */
export function twinsOf(edits: AssetEdits): Map<number, number[]> {
	const twins = new Map<number, number[]>();
	const origins = new Map<number, number>();
	for (const { nodes } of copySets(edits)) {
		for (const [node, copy] of nodes) {
			const origin = origins.get(node) ?? node;
			origins.set(copy, origin);
			twins.get(origin)?.push(copy) ?? twins.set(origin, [copy]);
		}
	}
	return twins;
}
