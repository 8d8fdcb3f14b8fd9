import { boundsOfAll } from '../collision/item-bounds.js';
import type { Constraint } from './constraint.js';

/** In typical radii. */
const ON_FLOOR = 1e-5;

/** Every item lies on the floor. The search cannot lift an item off it, but a given or a constructed layout can. */
export const FLOOR_CONSTRAINT: Constraint = {
	isTight: false,
	rejectsPair: () => false,
	findCulprits: () => [],
	check({ scene }) {
		const floor = boundsOfAll(scene).low[1];
		return { culprits: scene.presentItems.filter((item) => scene.triangles.boundsOf(item).low[1] > floor + ON_FLOOR) };
	},
};
