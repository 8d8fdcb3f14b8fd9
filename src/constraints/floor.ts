import { boundsOfAll } from '../collision/item-bounds.js';
import type { Constraint } from './constraint.js';

/** In typical radii. */
const ON_FLOOR = 1e-5;

/** Every item lies on the floor, or on a static body. The search cannot lift an item off it, but a given or a constructed layout can. */
export const FLOOR_CONSTRAINT: Constraint = {
	isTight: false,
	rejectsPair: () => false,
	findCulprits: () => [],
	check({ scene, bearing }) {
		const isOnItems = (item: number): boolean => bearing().supports[item].every(({ on }) => on !== undefined);
		if (scene.problem.container.site) return { culprits: scene.presentItems.filter(isOnItems) };
		const floor = boundsOfAll(scene).low[1];
		return { culprits: scene.presentItems.filter((item) => scene.triangles.boundsOf(item).low[1] > floor + ON_FLOOR) };
	},
};
