import type { PackLayout } from '../../src/api/types.js';
import type { Draft } from '../asset/draft.js';
import { canBeMarked, extrasWith, type Mark, markOf } from '../asset/marks.js';
import type { Item } from '../items/item.js';
import { addWrapper, wrappersOf } from './move-node.js';

/** An empty list of ids says that a mesh is no part of the item above it. */
const NO_ITEM: Mark = { item: [] };

export function hasItemMark(draft: Draft, node: number): boolean {
	const { item, unplaced } = markOf(draft.nodes[node]);
	return item !== undefined || unplaced !== undefined;
}

/** Marks the roots of the items, and whichever meshes would otherwise seem to belong to the wrong one. */
export function writeMarks(draft: Draft, items: readonly Item[], fixed: ReadonlySet<number>, layout: PackLayout): void {
	const setMark = (node: number, { item, unplaced }: Mark): void =>
		draft.edit(node, { extras: extrasWith(draft.nodes[node], { item, unplaced }) });
	for (const node of draft.walk()) if (hasItemMark(draft, node)) setMark(node, {});

	const wanted = wantedMarks(draft, items, layout);
	const isRoot = new Set(items.flatMap(({ group }) => group.roots));
	const needs = new Map<number, Mark>();
	const inherited: (Mark | undefined)[] = [];
	for (const node of draft.walk()) {
		const above = draft.ofParent(inherited, node);
		const isMesh = draft.nodes[node].mesh !== undefined;
		const mark = wanted.get(node) ?? (isMesh && above && fixed.has(node) ? NO_ITEM : undefined);
		if (mark && (mark !== above || (isRoot.has(node) && isMesh))) needs.set(node, mark);
		inherited[node] = mark ?? above;
	}
	for (const [node, mark] of needs) setMark(holderOf(draft, node), mark);
}

/** The node, or its wrapper if its own extras cannot take a mark. */
const holderOf = (draft: Draft, node: number): number =>
	canBeMarked(draft.nodes[node]) ? node : (wrappersOf(draft, node)[0] ?? addWrapper(draft, node));

/** The nodes whose marks differ from the `wanted` ones. Any other node of the scene is to have no role. */
export function staleRoles(draft: Draft, wanted: ReadonlyMap<number, Mark>): number[] {
	return draft.walk().filter((node) => {
		const mark = wanted.get(node);
		return mark?.exclude || markOf(draft.nodes[node]).role !== mark?.role;
	});
}

export function writeRoles(draft: Draft, wanted: ReadonlyMap<number, Mark>): void {
	// A wrapper comes before its node, so its old mark has gone by the time that it gets the new one.
	for (const node of staleRoles(draft, wanted)) {
		const holder = holderOf(draft, node);
		draft.edit(holder, { extras: extrasWith(draft.nodes[holder], { role: undefined, ...wanted.get(node) }) });
	}
}

function wantedMarks(draft: Draft, items: readonly Item[], layout: PackLayout): Map<number, Mark> {
	const unplaced = new Set(layout.unplaced.map(({ item }) => item));
	const marks = new Map<number, Mark>();
	const instanceIds = new Map<number, (number | null)[]>();
	for (const [id, { group, instance }] of items.entries()) {
		const [root] = group.roots;
		if (instance === undefined) {
			const mark = { item: id, unplaced: unplaced.has(id) || undefined };
			for (const node of [...group.roots, ...group.meshNodes]) marks.set(node, mark);
		} else {
			const ids = instanceIds.get(root) ?? new Array(draft.nodes[root].instancing?.count).fill(null);
			ids[instance] = id;
			instanceIds.set(root, ids);
		}
	}
	for (const [node, ids] of instanceIds) {
		const flags = ids.map((id) => id !== null && unplaced.has(id));
		marks.set(node, { item: ids, unplaced: flags.every(Boolean) || (flags.some(Boolean) ? flags : undefined) });
	}
	return marks;
}
