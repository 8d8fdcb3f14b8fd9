// Which way up each item may be, and what it may bear. A mark on a node holds for all under it.
import { PackError } from '../../src/api/errors.js';
import type { PackItem } from '../../src/api/types.js';
import type { Draft } from '../asset/draft.js';
import { unwrapped } from '../asset/marks.js';
import type { Group } from './item.js';
import { ownUp, ownWeight } from './overrides.js';

type StandingRules = Pick<PackItem, 'up' | 'frame' | 'maxLoad'>;

/** Returns what gives a group's rules. `up` names axes of its root, or of the node within it that has the mark. */
export function standingRules(draft: Draft): (group: Group) => StandingRules {
	const upNodes = draft.inherit((node) => (ownUp(draft, node) === undefined ? undefined : node));
	const maxLoads = draft.inherit((node) => ownWeight(draft, node, 'maxLoad'));
	const isUnder = (node: number | undefined, root: number): boolean =>
		node !== undefined && (node === root || isUnder(draft.parents[node], root));

	return ({ roots, meshNodes, splitsIntoInstances }) => {
		const root = unwrapped(draft.nodes, roots[0]);
		const [marked, ...others] = new Set(meshNodes.flatMap((node) => upNodes[node] ?? []));
		const rival = others.find((node) => ownUp(draft, node) !== ownUp(draft, marked));
		if (rival !== undefined) {
			const nodes = `${draft.describe(marked)} and ${draft.describe(rival)}`;
			throw new PackError('INVALID_INPUT', `${nodes} move as one item, but their extras.pack.up differ.`);
		}
		const maxLoad = meshNodes.reduce((least, node) => Math.min(least, maxLoads[node] ?? Infinity), Infinity);
		return {
			up: marked === undefined ? undefined : ownUp(draft, marked),
			frame: splitsIntoInstances ? undefined : draft.worlds[isUnder(marked, root) ? marked : root],
			maxLoad: maxLoad < Infinity ? maxLoad : undefined,
		};
	};
}
