import { sumOf } from '../../src/api/weights.js';
import type { Draft } from '../asset/draft.js';
import { listSome } from '../wording.js';
import type { Group } from './item.js';
import { ownWeight } from './overrides.js';

/**
 * Each group's weight in kilograms, if it has one. A node's weight covers all under it, so a group's is the sum over
 * the outermost weighed nodes that hold its meshes and no other group's.
 */
export function weightsOf(draft: Draft, groups: readonly Group[], warn: (message: string) => void): Map<Group, number> {
	/** The one group with meshes at or under each node, or null if there are several. */
	const owners: (Group | null | undefined)[] = [];
	const direct = new Map(groups.flatMap((group) => group.meshNodes.map((node) => [node, group] as const)));
	const inScene = draft.walk();
	for (const node of inScene.toReversed()) {
		const below = new Set(draft.nodes[node].children.map((child) => owners[child]));
		below.delete(undefined);
		owners[node] = below.size > 1 ? null : [...below][0];
		const own = direct.get(node);
		if (own) owners[node] = below.size === 0 || owners[node] === own ? own : null;
	}

	const parts = new Map<Group, number[]>();
	const isCovered: boolean[] = [];
	const shared: string[] = [];
	for (const node of inScene) {
		isCovered[node] = draft.ofParent(isCovered, node) === true;
		const weight = owners[node] === undefined || isCovered[node] ? undefined : ownWeight(draft, node);
		if (weight === undefined) continue;
		// A mesh with other items under it still has a weight of its own.
		const group = owners[node] ?? direct.get(node);
		if (group) parts.set(group, [...(parts.get(group) ?? []), weight]);
		else shared.push(draft.describe(node));
		isCovered[node] = owners[node] !== null;
	}
	if (shared.length) warn(`The weight of ${listSome(shared)} is ignored, as several items share it.`);
	return new Map([...parts].map(([group, weights]) => [group, sumOf(weights, (weight) => weight)]));
}
