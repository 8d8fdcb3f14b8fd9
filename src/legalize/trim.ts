import { boundsOfAll, shrinkWrap } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { AXES } from '../math/vector.js';
import { downOf } from '../model/frame.js';
import type { Layout } from '../model/layout.js';
import { placedValue } from '../model/objective.js';

/** Cuts a layout down to the fixed sides, by leaving out the items at the end where that loses the least. */
export function trim(scene: CollisionScene, layout: Layout): Layout {
	const { problem, triangles } = scene;
	const { limits } = problem.container;
	scene.restart(layout, 0);
	for (const axis of AXES) {
		const { low, high } = boundsOfAll(scene);
		const keeping = (from: number): Uint8Array =>
			scene.present.map((present, item) => {
				const bounds = present && triangles.boundsOf(item);
				return Number(bounds && bounds.low[axis] >= from && bounds.high[axis] <= from + limits[axis]);
			});
		if (high[axis] - low[axis] <= limits[axis]) continue;
		const ends = [keeping(low[axis]), keeping(high[axis] - limits[axis])];
		// The floor stays, or all would fall and might lock.
		const floor = downOf(problem.container)[axis];
		const [first, second] = ends.map((present) => placedValue(problem, { present }));
		const kept = ends[Number(floor ? floor > 0 : second > first)];
		for (const item of scene.presentItems) if (!kept[item]) scene.remove(item);
	}
	shrinkWrap(scene);
	return scene.save();
}
