import type { Draft } from '../asset/draft.js';
import { isWrapper, markOf, unwrapped } from '../asset/marks.js';
import type { Group } from './item.js';
import { namePattern } from './name-pattern.js';
import { NodeSets } from './node-sets.js';
import type { Survey } from './survey-scene.js';

export type Grouping = { by: 'meshes' | 'top' | 'roots' } | { by: 'name'; pattern: string };

/** Cuts the scene into the pieces that move as one, in the scene's order. */
export function groupNodes(draft: Draft, survey: Survey, grouping: Grouping): Group[] {
	const roots = new Set(chooseRoots(draft, survey, grouping));
	const nearestRoot = draft.inherit((node) => (roots.has(node) ? node : undefined));
	const sets = new NodeSets();
	for (const members of survey.skeletons) {
		for (const node of members) {
			sets.join(members[0], node);
			// A skeleton under a mesh is no more a part of that mesh than any other child is.
			if (grouping.by !== 'meshes') sets.join(node, nearestRoot[node]);
		}
	}
	if (grouping.by !== 'name') {
		// A rigid mesh that hangs from a joint, like a sword in a hand, is on the skeleton too.
		const nearestJoint = draft.inherit((node) => (survey.joints.has(node) ? node : undefined));
		for (const root of roots) sets.join(root, nearestJoint[root]);
		// Bodies on a physics joint would spring back if they were parted.
		for (const ends of survey.links) {
			const keys = ends
				.filter((node) => !survey.excluded[node])
				.map((node) => nearestRoot[node] ?? survey.wholes[node] ?? node);
			for (const key of keys) sets.join(keys[0], key);
		}
	}

	const anchors = sets.partition(new Set([...roots, ...survey.skeletons.flat()]));
	const groups: Group[] = [];
	const groupOfAnchor = new Map<number, Group>();
	for (const [key, ownRoots] of sets.partition(roots)) {
		const group: Group = {
			roots: ownRoots,
			anchors: anchors.get(key) ?? [],
			followers: [],
			meshNodes: [],
			splitsIntoInstances: false,
		};
		for (const anchor of group.anchors) groupOfAnchor.set(anchor, group);
		groups.push(group);
	}
	const owners = draft.inherit((node) => groupOfAnchor.get(node));
	for (const node of survey.drawn) owners[node]?.meshNodes.push(node);
	for (const group of groups) {
		const [node] = group.anchors;
		const isAlone = group.anchors.length === 1 && group.meshNodes.length === 1 && group.meshNodes[0] === node;
		group.splitsIntoInstances = isAlone && draft.nodes[node].instancing !== undefined && survey.wholes[node] !== node;
	}
	return groups.filter(({ meshNodes }) => meshNodes.length);
}

function chooseRoots(draft: Draft, survey: Survey, grouping: Grouping): number[] {
	const { nodes } = draft;
	if (grouping.by === 'meshes') return [...survey.drawn].map((node) => survey.wholes[node] ?? ownerOfMesh(draft, node));
	if (grouping.by === 'name') {
		const matches = namePattern(grouping.pattern);
		const isRoot = (node: number): boolean =>
			!survey.excluded[node] && !isWrapper(nodes[node]) && matches(nodes[node].name);
		return draft.walk(undefined, (node) => !isRoot(node)).filter(isRoot);
	}

	const holdsTriangles = new Set(survey.drawn);
	for (const node of draft.walk().reverse()) {
		if (nodes[node].children.some((child) => holdsTriangles.has(child))) holdsTriangles.add(node);
	}
	const subtrees = (siblings: readonly number[]): number[] =>
		siblings.filter((node) => holdsTriangles.has(node)).map((node) => unwrapped(nodes, node));

	const top = subtrees(draft.edits.roots);
	if (grouping.by === 'roots') return top;
	let level = top;
	const indivisible = new Set([...survey.drawn].flatMap((node) => [node, survey.wholes[node]]));
	while (level.length === 1 && !indivisible.has(level[0])) level = subtrees(nodes[level[0]].children);
	// If no level has several, the one model moves whole, with the colliders and lights beside its mesh.
	return level.length === 1 && !nodes[level[0]].instancing ? top : level;
}

/** gltfpack moves an item's mesh to a nameless child. The item is still the parent, which has its name and its mark. */
function ownerOfMesh({ nodes, parents }: Draft, node: number): number {
	const isBare = (each: number): boolean => {
		const { name, mesh, children, instancing } = nodes[each];
		return mesh !== undefined && !name && !children.length && !instancing;
	};
	const index = parents[node];
	if (index === undefined || !isBare(node)) return node;
	const parent = nodes[index];
	const wasItem = typeof markOf(parent).item === 'number' && parent.mesh === undefined && !isWrapper(parent);
	return wasItem && !parent.children.some((child) => child !== node && isBare(child)) ? index : node;
}
