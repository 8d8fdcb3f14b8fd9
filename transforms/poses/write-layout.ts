import type { PackLayout } from '../../src/api/types.js';
import { loadingTracks } from '../animation/tracks.js';
import type { Draft } from '../asset/draft.js';
import type { FoundItems, Item } from '../items/item.js';
import { matrixOf } from '../matrix.js';
import { withModels } from '../models/engine-models.js';
import { addCopies, renumbered } from './add-copies.js';
import { removeContainers, writeContainers } from './containers.js';
import { approachContainer, moveInstances } from './move-instances.js';
import type { Motion } from './move-node.js';
import { moveNodes, STILL } from './move-nodes.js';
import { singleRootOf, spareRoot } from './single-root.js';
import { unshare } from './unshare.js';
import { hasItemMark, staleRoles, writeMarks, writeRoles } from './write-marks.js';

/** Edits the draft so that each item has its pose and its mark, and stands in its container. Returns the items with their copies. */
export function writeLayout(draft: Draft, found: FoundItems, layout: PackLayout, animate = false): Item[] {
	const joints = draft.asset.skins.flatMap((skin) => skin.joints);
	const { items: originals, fixed, oldContainers, roleMarks, current } = inOwnNodes(draft, found);
	const isJoint = new Set(joints.map(current));
	const spare = removeContainers(draft, oldContainers);
	const items = layout.copyOf ? addCopies(draft, originals, layout.copyOf, fixed) : originals;
	for (const { nodes } of draft.edits.itemCopies) {
		for (const [node, copy] of nodes) if (isJoint.has(node)) isJoint.add(copy);
	}

	const motions = new Map<number, Motion>(fixed.map((node) => [node, STILL]));
	const instanceMotions = new Map<number, Motion[]>();
	for (const [id, { group, instance, pivot }] of items.entries()) {
		const motion = { matrix: matrixOf(layout.poses[id]), pivot, item: id };
		if (instance === undefined) {
			for (const node of [...group.anchors, ...group.followers]) motions.set(node, motion);
		} else {
			const [node] = group.roots;
			if (!instanceMotions.has(node)) instanceMotions.set(node, []);
			(instanceMotions.get(node) as Motion[])[instance] = motion;
		}
	}
	for (const node of instanceMotions.keys()) {
		motions.set(node, (layout.containers[0] && approachContainer(draft, node, layout.containers[0])) ?? STILL);
		// Children belong to the node and to none of its instances.
		for (const child of draft.nodes[node].children) if (!motions.has(child)) motions.set(child, STILL);
	}

	const root = singleRootOf(draft);
	if (root !== undefined) spareRoot(draft, root, motions, isJoint.has(root));

	const { worlds, carriers } = moveNodes(draft, motions, isJoint, root);
	for (const [node, own] of instanceMotions) moveInstances(draft, node, own, worlds[node]);
	writeMarks(draft, items, new Set(fixed), layout);
	writeRoles(draft, roleMarks);
	const keptRoot = singleRootOf(draft);
	if (draft.asset.hasSingleRoot && keptRoot === undefined) draft.edits.dropsSingleRoot = true;
	const containers = withModels(layout.containers, found.models);
	writeContainers(draft, containers, spare, keptRoot);
	if (animate) draft.edits.loading = loadingTracks(draft, carriers, containers);
	return items;
}

/** The found items again, after nodes that other scenes show have been exchanged for copies. */
function inOwnNodes(
	draft: Draft,
	found: FoundItems,
): Pick<FoundItems, 'items' | 'fixed' | 'oldContainers' | 'roleMarks'> & { current: (node: number) => number } {
	const groups = new Set(found.items.map(({ group }) => group));
	const marked = draft.walk().filter((node) => hasItemMark(draft, node));
	const { edits, holders } = found.oldContainers;
	const moving = [...groups].flatMap(({ anchors, followers }) => [...anchors, ...followers]);
	const current = unshare(draft, [...marked, ...staleRoles(draft, found.roleMarks), ...edits.keys(), ...moving]);
	const items = found.items.map((item) => ({ ...item, group: renumbered(item.group, current) }));
	const oldContainers = {
		edits: new Map([...edits].map(([node, edit]) => [current(node), edit])),
		holders: holders.map(current),
	};
	const roleMarks = new Map([...found.roleMarks].map(([node, mark]) => [current(node), mark]));
	return { items, fixed: found.fixed.map(current), oldContainers, roleMarks, current };
}
