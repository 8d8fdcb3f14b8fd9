// Gives each further copy of an item nodes of its own, beside the item's. They share its meshes and animations.
import type { NodeCopies } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import { extrasWith, markOf } from '../asset/marks.js';
import type { Group, Item } from '../items/item.js';
import { wrappersOf } from './move-node.js';
import { singleRootOf } from './single-root.js';

/** The name of each item and each copy: `Can`, `Can (2)`, and so on. */
function namesOfCopies(items: readonly Item[], copyOf: readonly number[]): string[] {
	const counts = items.map(() => 0);
	return copyOf.map((item) => (counts[item]++ ? `${items[item].name} (${counts[item]})` : items[item].name));
}

/** Returns an item for each entry of `copyOf`. `fixed` nodes belong to no item, and are not copied. */
export function addCopies(
	draft: Draft,
	items: readonly Item[],
	copyOf: readonly number[],
	fixed: readonly number[],
): Item[] {
	forgetCounts(draft, items);
	const owners = new Map<number, Item | undefined>(fixed.map((node) => [node, undefined]));
	for (const item of items) for (const node of [...item.group.anchors, ...item.group.followers]) owners.set(node, item);
	const originals = new Map<Item, number[]>();
	const siblings = new Map<number | undefined, number[]>();
	const isRoot = new Set(draft.edits.roots);
	const names = namesOfCopies(items, copyOf);
	let skinCount = draft.asset.skins.length + draft.edits.addedSkins.length;

	const all = copyOf.map((source, id): Item => {
		const item = items[source];
		if (id < items.length) return item;
		if (!originals.has(item)) originals.set(item, nodesOf(draft, item, owners));
		const copies = copyNodes(draft, originals.get(item) as number[], skinCount);
		skinCount += copies.skins.length;
		for (const [node, copy] of copies.nodes) {
			const parent = draft.parents[node];
			if (parent !== undefined && copies.nodes.has(parent)) continue;
			// A three.js object is a root of the scene that is packed, and has a parent as well.
			const holders = [...(isRoot.has(node) ? [undefined] : []), ...(parent === undefined ? [] : [parent])];
			for (const holder of holders) siblings.get(holder)?.push(copy) ?? siblings.set(holder, [copy]);
		}
		const group = renumbered(item.group, (node) => copies.nodes.get(node) ?? node);
		draft.edit(group.roots[0], { name: names[id] });
		return { ...item, name: names[id], group };
	});
	for (const [parent, added] of siblings) {
		if (parent === undefined) draft.edits.roots = draft.edits.roots.concat(added);
		else draft.edit(parent, { children: draft.nodes[parent].children.concat(added) });
	}
	return all;
}

export const renumbered = (group: Group, current: (node: number) => number): Group => ({
	...group,
	roots: group.roots.map(current),
	anchors: group.anchors.map(current),
	followers: group.followers.map(current),
	meshNodes: group.meshNodes.map(current),
});

/** The copies are there now, and packing the result again must not multiply them. */
function forgetCounts(draft: Draft, items: readonly Item[]): void {
	const above = new Set(items.flatMap(({ group }) => group.meshNodes));
	for (const node of above) {
		if (markOf(draft.nodes[node]).copies !== undefined) {
			draft.edit(node, { extras: extrasWith(draft.nodes[node], { copies: undefined }) });
		}
		above.add(draft.parents[node] ?? node);
	}
}

/** All that moves with the item, and the wrappers that hold its pose. */
function nodesOf(draft: Draft, item: Item, owners: ReadonlyMap<number, Item | undefined>): number[] {
	const tops = [...item.group.anchors, ...item.group.followers].map((node) => carrierOf(draft, node));
	const isOwn = (node: number): boolean => !owners.has(node) || owners.get(node) === item;
	return [...new Set([...tops.flatMap((node) => wrappersOf(draft, node)), ...draft.walk(tops, isOwn).filter(isOwn)])];
}

/** The highest node that has nothing but this one under it, and animates or marks it. Or else the node itself. */
function carrierOf(draft: Draft, node: number): number {
	let carrier = node;
	for (let at = draft.parents[node]; at !== undefined && at !== singleRootOf(draft); at = draft.parents[at]) {
		const { children, mesh, driven } = draft.nodes[at];
		if (children.length > 1 || mesh !== undefined) break;
		if (driven?.length || Object.keys(markOf(draft.nodes[at])).length) carrier = at;
	}
	return carrier;
}

function copyNodes(draft: Draft, originals: readonly number[], firstSkin: number): NodeCopies {
	const { asset, edits } = draft;
	const copies: NodeCopies = { nodes: new Map(), skins: [] };
	for (const node of originals) draft.add(node, copies.nodes);
	for (const [node, copy] of copies.nodes) {
		const { children, skin } = draft.nodes[node];
		draft.edit(copy, {
			...edits.nodes.get(node),
			children: children.flatMap((child) => copies.nodes.get(child) ?? []),
		});
		if (skin === undefined) continue;
		// A skin that was added for this scene is bound to the scene's own joints.
		const added = asset.skins[edits.addedSkins[skin - asset.skins.length]];
		const joints = added ? added.joints.map((joint) => edits.copies.get(joint) ?? joint) : asset.skins[skin].joints;
		if (!joints.some((joint) => copies.nodes.has(joint))) continue;
		if (!copies.skins.includes(skin)) copies.skins.push(skin);
		draft.edit(copy, { skin: firstSkin + copies.skins.indexOf(skin) });
	}
	edits.itemCopies.push(copies);
	return copies;
}
