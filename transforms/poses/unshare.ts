import type { Draft } from '../asset/draft.js';

/**
 * Gives the packed scene its own copy of each tree that another scene also shows and that holds one of the nodes
 * about to change. The copies share their meshes with the originals. Returns where each node of the scene now is.
 */
export function unshare(draft: Draft, changing: readonly number[]): (node: number) => number {
	const { asset, edits } = draft;
	const shared = new Set(asset.scenes.flatMap(({ roots }, scene) => (scene === edits.scene ? [] : roots)));
	const sharedRoot = draft.inherit((node) => (shared.has(node) ? node : undefined));
	const originals = draft.walk([...new Set(changing.flatMap((node) => sharedRoot[node] ?? []))]);
	const current = (node: number): number => edits.copies.get(node) ?? node;

	for (const node of originals) draft.add(node);
	for (const node of originals) draft.edit(current(node), { children: draft.nodes[node].children.map(current) });
	edits.roots = edits.roots.map(current);

	const needsCopy = asset.skins.map(({ joints }) => joints.some((joint) => edits.copies.has(joint)));
	for (const node of draft.walk()) {
		const { skin } = draft.nodes[node];
		if (skin === undefined || !needsCopy[skin] || sharedRoot[node] !== undefined) continue;
		if (!edits.addedSkins.includes(skin)) edits.addedSkins.push(skin);
		draft.edit(node, { skin: asset.skins.length + edits.addedSkins.indexOf(skin) });
	}
	return current;
}
