import { PackError } from '../../src/api/errors.js';
import type { PackModel } from '../../src/api/types.js';
import type { Draft } from '../asset/draft.js';
import { checkLimits } from '../geometry/check-limits.js';
import { type Recipe, recipesOf, ShapeBuilder } from '../geometry/shapes.js';
import { nameOf } from '../items/build-items.js';
import type { Group } from '../items/item.js';
import { chain, IDENTITY_MATRIX, isSingular } from '../matrix.js';
import type { Role, Roles } from './roles.js';

/** A vessel, a volume or an obstacle: a node with all under it, or one of its GPU instances. */
export interface Model {
	role: Role;
	node: number;
	name: string;
	shape: PackModel;
}

/** In the order of `roles`. A node under another of the same role is a part of that one. `drawn` nodes have triangles. */
export function buildModels(draft: Draft, { roles, chosen }: Roles, drawn: readonly number[]): Model[] {
	if (!roles.size) return [];
	const owners: (number | undefined)[] = [];
	for (const node of draft.walk()) {
		const above = draft.ofParent(owners, node);
		owners[node] = roles.has(node) && roles.get(node) !== roles.get(above ?? -1) ? node : above;
	}
	const meshNodes = new Map<number, number[]>([...roles.keys()].map((node) => [node, []]));
	for (const node of drawn) meshNodes.get(owners[node] ?? -1)?.push(node);
	const groups = [...meshNodes].flatMap(([root, own]) => (own.length ? [groupOf(draft, root, own)] : []));
	checkLimits(draft, groups, 'vessels, volumes and obstacles');

	const shapes = new ShapeBuilder(draft);
	const models = groups.flatMap((group) => {
		const [node] = group.roots;
		const role = roles.get(node) as Role;
		return modelShapes(draft, group, shapes).map((shape) => ({ role, node, name: shape.name, shape }));
	});

	const built = new Set(models.map(({ node }) => node));
	const solid = groups.flatMap((group) => (built.has(group.roots[0]) ? group.meshNodes : []));
	const holdsTriangles = new Set(solid);
	for (const node of holdsTriangles) holdsTriangles.add(draft.parents[node] ?? node);
	const empty = chosen.find(({ nodes }) => !nodes.some((node) => holdsTriangles.has(node)));
	if (empty) throw new PackError('INVALID_OPTION', `${empty.entry} matches no node that holds triangles.`);
	// Without this, the items would go into a plain box.
	const [unfilled, role] = [...roles].find(([, each]) => each !== 'obstacle') ?? [];
	if (unfilled !== undefined && models.every((model) => model.role === 'obstacle')) {
		throw new PackError('INVALID_INPUT', `${draft.describe(unfilled)} is a ${role}, but has no triangles of its own.`);
	}
	return models;
}

export function groupOf({ nodes }: Draft, root: number, meshNodes: number[]): Group {
	const [{ instancing, skin }, ...others] = meshNodes.map((node) => nodes[node]);
	const splitsIntoInstances = !others.length && instancing !== undefined && skin === undefined;
	return { roots: [root], anchors: [root], followers: [], meshNodes, splitsIntoInstances };
}

/** The group's triangles where they stand: one model, or one for each instance. What has no area is left out. */
export function modelShapes(draft: Draft, group: Group, shapes: ShapeBuilder): (PackModel & { name: string })[] {
	return recipesOf(draft, group).flatMap((recipe) => {
		const { parts, matrix, instance } = isSingular(recipe.matrix) ? inWorld(recipe) : recipe;
		const { positions, indices, solidCorner } = shapes.build(parts);
		const name = nameOf(draft, group.roots[0]) + (instance === undefined ? '' : `[${instance}]`);
		return solidCorner === undefined ? [] : [{ name, positions, indices, matrix }];
	});
}

/** A scale of zero along one axis leaves a sheet that viewers draw, but a matrix that has no inverse. */
const inWorld = ({ parts, matrix, instance }: Recipe): Recipe => ({
	parts: parts.map((part) => ({ ...part, matrix: chain(matrix, part.matrix) })),
	matrix: IDENTITY_MATRIX,
	instance,
});
