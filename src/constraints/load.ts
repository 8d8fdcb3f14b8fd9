import type { Energy } from '../collision/energy.js';
import type { CollisionScene } from '../collision/scene.js';
import type { Vec3 } from '../math/vector.js';
import type { Constraint } from './constraint.js';

/** Loads are sums of shares, which round. */
const ROUNDING = 1e-6;

const UP: Vec3 = [0, 1, 0];

/** Whether `above` alone is more than `below` may bear, and lies over it. */
function crushes(scene: CollisionScene, above: number, below: number, energy: Energy): boolean {
	const [{ weight }, { maxLoad }] = [scene.problem.items[above], scene.problem.items[below]];
	return (!maxLoad || weight > maxLoad) && scene.triangles.blocks(below, above, UP, energy);
}

/** No item bears more than its `maxLoad`. A problem with such limits has y up. */
export const LOAD_CONSTRAINT: Constraint = {
	isTight: false,
	rejectsPair: (scene, first, second, energy) =>
		crushes(scene, first, second, energy) || crushes(scene, second, first, energy),
	findCulprits: () => [],
	check({ scene, bearing }) {
		const { items } = scene.problem;
		const { supports } = bearing();
		const loads = bearing().loads();
		// Nothing may lie on an item that bears nothing, however little it weighs.
		const isOverloaded = (item: number): boolean =>
			!items[item].maxLoad || loads[item] > items[item].maxLoad * (1 + ROUNDING);
		const blamed = new Map<number, number>();
		for (const [item, feet] of supports.entries()) {
			for (const { on } of feet) if (on !== undefined && isOverloaded(on)) blamed.set(on, item);
		}
		// The weak item is the one to move, unless it is the larger and so the harder to find a place for.
		const culprits = [...blamed].map(([weak, above]) => (items[weak].radius < items[above].radius ? weak : above));
		return { culprits: [...new Set(culprits)] };
	},
};
