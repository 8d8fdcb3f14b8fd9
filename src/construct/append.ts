import { boundsOfAll, wrapOnSite } from '../collision/item-bounds.js';
import type { CollisionScene } from '../collision/scene.js';
import { vec3 } from '../math/vector.js';
import { fitsLimits, openAxes } from '../model/container.js';
import { GAPS } from '../model/gaps.js';
import { poseIn } from '../model/layout.js';
import { hasLoadLimits } from '../model/problem.js';
import { boxLayout } from './box-layout.js';

/** In typical radii. It keeps the new items clear of the others while all are relaxed. */
const LAYER_GAP = 0.006;
/** In typical radii. An obstacle that reaches farther has no end, as a floor has none. */
const FARTHEST = 100;

/** Packs the boxes of absent items against the end of an open side, and lengthens the side to hold them. */
export function appendOutside(scene: CollisionScene, items: number[]): void {
	const { problem, extent } = scene;
	const { limits, site } = problem.container;
	// A vessel has no end to put them at.
	if (site && (!site.isBox || site.trueExtent)) return;
	// The longest side has the smallest end, so lengthening it costs the least. On top, the items might overload others.
	const priceOf = (axis: number): number => (axis === 1 && hasLoadLimits(problem) ? Infinity : -extent[axis]);
	const [open] = openAxes(problem.container).sort((a, b) => priceOf(a) - priceOf(b));
	const end = {
		...problem.container,
		site: undefined,
		limits: vec3((axis) => (axis === open ? Infinity : Math.min(extent[axis], limits[axis]))),
	};
	const fitsEnd = items.every((item) => problem.items[item].orientations.some(({ size }) => fitsLimits(end, size)));
	const layer = boxLayout(
		scene,
		{ work: 0, seed: 0, items },
		{ ...problem, container: fitsEnd ? end : { ...end, limits } },
	);

	const offset = boundsOfAll(scene).high[open] + problem.clearance + LAYER_GAP + layer.extent[open] / 2;
	for (const item of items.filter((each) => layer.present[each])) {
		const pose = poseIn(layer, item);
		pose[open] += offset;
		if (site && open !== 1) pose[1] += (layer.extent[1] - extent[1]) / 2;
		scene.place(item, pose);
	}
	if (site) {
		clearObstacles(
			scene,
			items.filter((item) => layer.present[item]),
			open,
		);
		return;
	}
	const { low, high } = boundsOfAll(scene);
	const middle = vec3((axis) => (axis === open ? -(low[axis] + high[axis]) / 2 : 0));
	for (const item of scene.presentItems) scene.shift(item, middle);
	scene.extent = vec3((axis) => Math.max(extent[axis], Math.min(high[axis] - low[axis], limits[axis])));
}

/** Moves the items on along an open side until no obstacle is in their place. */
function clearObstacles(scene: CollisionScene, items: number[], open: number): void {
	const { statics, triangles } = scene;
	const isBlocked = (item: number): boolean =>
		statics.some(
			({ index, gap }) => triangles.areWithin(item, index, gap + GAPS.laidOut) || triangles.liesInside(item, index),
		);
	for (let step = 0.1; step < FARTHEST && items.some(isBlocked); step *= 1.5) {
		for (const item of items)
			scene.shift(
				item,
				vec3((axis) => (axis === open ? step : 0)),
			);
	}
	wrapOnSite(scene);
}
