import { PackError } from '../../src/api/errors.js';
import { LIMITS } from '../../src/api/limits.js';
import type { AssetAccessor } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import type { Group } from '../items/item.js';
import { count } from '../wording.js';
import { layoutOf, shapeKey } from './shapes.js';
import { triangleCount } from './triangles.js';

export const MOST_VERTICES = LIMITS.vertices;
/** Instances that are parts of larger items. Each costs a matrix, however few triangles it has. */
const MOST_INSTANCES = 1_000_000;

/** Refuses too large a scene by its declared counts, before any of its data is read. */
export function checkLimits(draft: Draft, groups: readonly Group[], kind = 'items'): void {
	const refuseAbove = (limit: number, amount: number, what: string): void => {
		if (amount <= limit) return;
		const problem = `The scene has ${count(amount, what, what)}, and the limit is ${limit.toLocaleString('en-US')}.`;
		throw new PackError('LIMIT_EXCEEDED', problem);
	};
	const copiesOf = (node: number): number => draft.nodes[node].instancing?.count ?? 1;
	const items = groups.reduce((sum, group) => sum + (group.splitsIntoInstances ? copiesOf(group.roots[0]) : 1), 0);
	refuseAbove(LIMITS.items, items, kind);

	const shapes = new Set<string>();
	const vertexLists = new Set<AssetAccessor | undefined>();
	let triangles = 0;
	let instances = 0;
	for (const group of groups) {
		const isRepeated = (node: number): boolean => !group.splitsIntoInstances && copiesOf(node) > 1;
		const key = shapeKey(draft, layoutOf(draft, group).parts);
		if (!group.meshNodes.some(isRepeated) && shapes.size === shapes.add(key).size) continue;
		for (const node of group.meshNodes) {
			if (isRepeated(node)) instances += copiesOf(node);
			for (const primitive of draft.asset.meshes[draft.nodes[node].mesh as number].primitives) {
				triangles += triangleCount(primitive) * (isRepeated(node) ? copiesOf(node) : 1);
				if (triangleCount(primitive)) vertexLists.add(primitive.attribute('POSITION'));
			}
		}
	}
	refuseAbove(LIMITS.triangles, triangles, `triangles in distinct ${kind}`);
	refuseAbove(MOST_INSTANCES, instances, `instances within ${kind}`);
	refuseAbove(
		MOST_VERTICES,
		[...vertexLists].reduce((sum, list) => sum + (list?.count ?? 0), 0),
		'vertices',
	);
}
