import type { Draft } from '../asset/draft.js';
import { isWrapper, wasContainer } from '../asset/marks.js';
import { triangleCount } from '../geometry/triangles.js';
import { listSome, quote } from '../wording.js';
import { namePattern } from './name-pattern.js';
import { NodeSets } from './node-sets.js';
import { excludesItself } from './overrides.js';
import { findLinks, findWholes } from './ties.js';

/** What a scene holds, whichever way it is then cut into items. */
export interface Survey {
	/** Nodes that draw triangles and are not excluded, in the scene's order. */
	drawn: Set<number>;
	/** Those and the excluded ones. */
	allDrawn: number[];
	/** Nodes that are not excluded, and whose mesh has no triangles. */
	withoutTriangles: number[];
	/** True for each node that is excluded, by itself or by an ancestor. */
	excluded: (true | undefined)[];
	/** The skinned mesh nodes and the joints of each skeleton that can move. */
	skeletons: number[][];
	joints: Set<number>;
	/** For each node, the root of the body, collider or set of levels of detail that it is a part of. */
	wholes: (number | undefined)[];
	/** Nodes that a physics joint or a level of detail links. */
	links: number[][];
}

/** The nodes that a pattern or their own mark excludes. */
export function namedForExclusion(
	draft: Draft,
	exclude: readonly string[],
	excludeLabel: string,
	warn: (message: string) => void,
): Set<number> {
	const { nodes } = draft;
	const inScene = draft.walk();
	const named = new Set(inScene.filter((node) => excludesItself(draft, node)));
	for (const pattern of exclude) {
		const matches = namePattern(pattern);
		const matched = inScene.filter((node) => !isWrapper(nodes[node]) && matches(nodes[node].name));
		if (!matched.length) warn(`${excludeLabel} ${quote(pattern)} matches no node.`);
		for (const node of matched) named.add(node);
	}
	return named;
}

export function surveyScene(draft: Draft, exclude: ReadonlySet<number>, warn: (message: string) => void): Survey {
	const { nodes, asset } = draft;
	const hasTriangles = asset.meshes.map(({ primitives }) => primitives.some((each) => triangleCount(each) > 0));
	const meshNodes = draft.walk().filter((node) => nodes[node].mesh !== undefined && !wasContainer(nodes[node]));
	const draws = (node: number): boolean => hasTriangles[nodes[node].mesh as number];

	const named = new Set(exclude);
	const skinned = meshNodes.filter((node) => nodes[node].skin !== undefined && draws(node));
	const { joints, skeletons } = findSkeletons(draft, skinned);
	const spread = (): Survey['excluded'] => draft.inherit((node) => named.has(node) || undefined);
	const asked = spread();
	let excluded = asked;
	// A skeleton cannot both move and stay, so excluding a part of it excludes all of it.
	for (;;) {
		const torn = skeletons.filter((members) => new Set(members.map((node) => excluded[node])).size > 1);
		if (!torn.length) break;
		for (const node of torn.flat()) named.add(node);
		excluded = spread();
	}
	const heldBack = skinned.filter((node) => excluded[node] && !asked[node]).map((node) => draft.describe(node));
	if (heldBack.length) warn(`Left in place, as a part of the same skeleton is excluded: ${listSome(heldBack)}.`);

	const included = meshNodes.filter((node) => !excluded[node]);
	return {
		drawn: new Set(included.filter(draws)),
		allDrawn: draft.walk().filter((node) => nodes[node].mesh !== undefined && draws(node)),
		withoutTriangles: included.filter((node) => !draws(node)),
		excluded,
		skeletons: skeletons.filter(([node]) => !excluded[node]),
		joints,
		wholes: findWholes(draft),
		links: findLinks(draft),
	};
}

/** Skins are one skeleton if they share a joint, or if a joint of one hangs from a joint of the other. */
function findSkeletons(draft: Draft, skinned: readonly number[]): Pick<Survey, 'joints' | 'skeletons'> {
	const sets = new NodeSets();
	const joints = new Set<number>();
	for (const node of skinned) {
		for (const joint of draft.asset.skins[draft.nodes[node].skin as number].joints) {
			joints.add(joint);
			sets.join(node, joint);
		}
	}
	const nearestJoint = draft.inherit((node) => (joints.has(node) ? node : undefined));
	for (const joint of joints) sets.join(joint, draft.ofParent(nearestJoint, joint));
	return { joints, skeletons: [...sets.partition(new Set([...skinned, ...joints])).values()] };
}
