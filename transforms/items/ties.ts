// What extensions tie to a node: rigid bodies, colliders, physics joints and levels of detail.
import type { Draft } from '../asset/draft.js';
import { listSome, printable } from '../wording.js';
import type { Group } from './item.js';
import { NodeSets } from './node-sets.js';
import type { Survey } from './survey-scene.js';

/**
 * For each node, the root of the rigid whole that it is a part of, if any. That is the nearest body, or else the
 * outermost collider. A node with levels of detail is a whole too, even with bodies in it: its lower levels replace
 * all of it at once, and nothing says which of their meshes stands for which.
 */
export function findWholes(draft: Draft): (number | undefined)[] {
	const wholes: (number | undefined)[] = [];
	const inLevels = draft.inherit((node) => draft.nodes[node].hasLevels || undefined);
	for (const node of draft.walk()) {
		const { physics, hasLevels } = draft.nodes[node];
		const isOwnBody = physics === 'body' && !draft.ofParent(inLevels, node);
		wholes[node] = isOwnBody ? node : (draft.ofParent(wholes, node) ?? (physics || hasLevels ? node : undefined));
	}
	return wholes;
}

/** Each node of the scene that is linked to others there, followed by those. */
export function findLinks(draft: Draft): number[][] {
	const inScene = new Set(draft.walk());
	return [...inScene]
		.map((node) => [node, ...(draft.nodes[node].links ?? []).filter((other) => inScene.has(other))])
		.filter((ends) => ends.length > 1);
}

/** The one item that each node has at or under it. Null if there are several, or meshes that stay. */
type Contents = (Group | null | undefined)[];

/** Has the bodies, colliders and joints that are in no item follow the one that they belong to. Names what cannot. */
export function attachFollowers(
	draft: Draft,
	survey: Survey,
	groups: readonly Group[],
	warn: (message: string) => void,
): void {
	const { wholes, links, excluded } = survey;
	const inScene = draft.walk().filter((node) => !excluded[node]);
	const groupOfMesh = new Map(groups.flatMap((group) => group.meshNodes.map((node) => [node, group] as const)));
	const contents: Contents = [];
	const holdsItems = new Set(groupOfMesh.keys());
	for (const node of inScene.toReversed()) {
		const { children } = draft.nodes[node];
		const within = new Set(children.map((child) => contents[child]));
		const own = groupOfMesh.get(node);
		if (survey.drawn.has(node)) within.add(own && !own.splitsIntoInstances ? own : null);
		within.delete(undefined);
		contents[node] = within.size > 1 ? null : [...within][0];
		if (children.some((child) => holdsItems.has(child))) holdsItems.add(node);
	}

	const carried = new Map(groups.flatMap((group) => group.anchors.map((node) => [node, group] as const)));
	const ownersNow = (): (Group | undefined)[] =>
		draft
			.inherit((node) => (excluded[node] ? false : carried.get(node)))
			.map((group) => (group && !group.splitsIntoInstances ? group : undefined));
	const follow = (node: number, group: Group): void => {
		group.followers.push(node);
		carried.set(node, group);
	};
	const roots = inScene.filter((node) => wholes[node] === node);
	const nearestHolder = draft.inherit((node) => (contents[node] === undefined ? undefined : node));

	let owners = ownersNow();
	for (const root of roots.filter((node) => !owners[node])) {
		// A collider may stand beside its mesh. A body with no mesh in it is a thing of its own.
		const group = contents[draft.nodes[root].physics === 'collider' ? (nearestHolder[root] ?? root) : root];
		if (group) follow(root, group);
	}
	owners = ownersNow();
	for (const ends of linkedSets(links, wholes)) {
		const [group, ...others] = new Set(ends.flatMap((node) => owners[node] ?? []));
		const loose = ends.filter((node) => !owners[node] && !excluded[node] && contents[node] === undefined);
		if (group && !others.length) for (const node of loose) follow(node, group);
	}
	owners = ownersNow();

	const tell = (nodes: Iterable<number>, problem: string): void => {
		const places = [...new Set(nodes)].map((node) => draft.describe(node));
		if (places.length) warn(`${problem}: ${listSome(places)}.`);
	};
	const parted = [...groupOfMesh].flatMap(([node, group]) => {
		const whole = wholes[node];
		return whole === undefined || owners[whole] === group ? [] : whole;
	});
	tell(parted, 'Meshes are moved away from the bodies, colliders or lower levels of detail of');
	const isLeft = (node: number): boolean =>
		!owners[node] &&
		contents[node] === undefined &&
		(nearestHolder[node] === undefined || holdsItems.has(nearestHolder[node]));
	tell(
		roots.filter((node) => draft.nodes[node].physics && isLeft(node)),
		'Bodies or colliders that belong to no one item stay in place',
	);
	const torn = links.filter((ends) => new Set(ends.map((node) => owners[node])).size > 1);
	tell(
		torn.map(([node]) => node),
		'Nodes that a joint or a level of detail links are moved apart',
	);

	const unknown = inScene.flatMap((node) => {
		const names = draft.nodes[node].unknownExtensions ?? [];
		return names.length && !owners[node] && holdsItems.has(node)
			? `${names.map(printable).join(' and ')} of ${draft.describe(node)}`
			: [];
	});
	if (unknown.length) warn(`Not moved with the meshes, as packing does not know the extension: ${listSome(unknown)}.`);
}

/** The wholes and single nodes that links connect, directly or through others. */
function linkedSets(links: readonly number[][], wholes: Survey['wholes']): number[][] {
	const sets = new NodeSets();
	const ends = links.map((nodes) => nodes.map((node) => wholes[node] ?? node));
	for (const nodes of ends) for (const node of nodes) sets.join(nodes[0], node);
	return [...sets.partition(new Set(ends.flat())).values()];
}
