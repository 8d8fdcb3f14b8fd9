import type { RotationRule } from '../../src/api/types.js';
import { pointAt } from '../../src/math/vector.js';
import type { Draft } from '../asset/draft.js';
import { turnsOfInstances } from '../geometry/instances.js';
import { recipesOf, ShapeBuilder } from '../geometry/shapes.js';
import { isSingular, transformPoint } from '../matrix.js';
import { listSome } from '../wording.js';
import { ownCopies } from './copies.js';
import type { FoundItems, Group, Item, SkippedNode } from './item.js';
import { ownRotationRule, strictestRule } from './overrides.js';
import { type ProductMarks, productsOf } from './product.js';
import { standingRules } from './standing-rules.js';
import { weightsOf } from './weights.js';

/** Gives each group its shape, its weight and its rules. One that has collapsed is skipped. */
export function buildItems(
	draft: Draft,
	groups: readonly Group[],
	defaultRule: RotationRule,
	warn: (message: string) => void,
): Pick<FoundItems, 'items' | 'skipped'> {
	const items: Item[] = [];
	const skipped: SkippedNode[] = [];
	const distorted: string[] = [];
	const shapes = new ShapeBuilder(draft);
	const rules = draft.inherit((node) => ownRotationRule(draft, node));
	const copies = draft.inherit((node) => ownCopies(draft, node));
	const weights = weightsOf(draft, groups, warn);
	const standingOf = standingRules(draft);
	const products = productsOf(draft);
	for (const group of groups) {
		const [root] = group.roots;
		const product: ProductMarks = { ...products[root] };
		for (const node of group.meshNodes) Object.assign(product, products[node], products[root]);
		let rotation = strictestRule(group.meshNodes.map((node) => rules[node]));
		const collapsed = hasZeroScale(draft, group);
		const standing = standingOf(group);
		let isRestricted = false;
		if (group.splitsIntoInstances && !collapsed && !isSingular(draft.worlds[root])) {
			const wanted = rotation ?? defaultRule;
			isRestricted = turnsOfInstances(draft.worlds[root]) !== 'free';
			if (isRestricted) rotation = strictestRule([wanted, turnsOfInstances(draft.worlds[root])]);
			const limit = rotation === 'none' ? 'do not turn' : 'turn only about y';
			if (isRestricted && (rotation !== wanted || standing.up))
				warn(`${draft.describe(root)} is scaled unevenly, so its instances ${limit}.`);
		}
		for (const { instance, matrix, parts, cannotTurn } of recipesOf(draft, group)) {
			const suffix = instance === undefined ? '' : `[${instance}]`;
			const name = nameOf(draft, root) + suffix;
			const place = draft.describe(root) + suffix;
			const mesh = collapsed || isSingular(matrix) ? undefined : shapes.build(parts);
			if (mesh?.solidCorner === undefined) {
				skipped.push({ name, place, reason: mesh ? 'no-area' : 'zero-scale' });
				continue;
			}
			const { positions, indices, solidCorner } = mesh;
			const pivot = transformPoint(matrix, pointAt(positions, solidCorner));
			items.push({
				name,
				group,
				instance,
				pivot,
				product,
				shape: {
					name,
					positions,
					shipsAlone: product.shipsAlone,
					indices,
					matrix,
					rotation: cannotTurn ? 'none' : rotation,
					weight: weights.get(group),
					...standing,
					// An instance that cannot be tipped over keeps the side up that it has.
					...((cannotTurn || isRestricted) && { up: undefined }),
					copies: group.meshNodes.map((node) => copies[node]).find((count) => count !== undefined),
				},
			});
			if (cannotTurn && rotation !== 'none') distorted.push(place);
		}
	}
	if (distorted.length) warn(`Not turned, because of a quaternion that is not of unit length: ${listSome(distorted)}.`);
	return { items, skipped };
}

/** A pose cannot be written under a flattened parent, since no inverse undoes it. */
function hasZeroScale(draft: Draft, { anchors }: Group): boolean {
	const own = new Set(anchors);
	return anchors.some((node) => !own.has(draft.parents[node] ?? -1) && isSingular(draft.worldOf(draft.parents[node])));
}

export function nameOf({ nodes, asset }: Draft, node: number): string {
	const { name, mesh } = nodes[node];
	return name || (mesh !== undefined && asset.meshes[mesh].name) || `node ${node}`;
}
