// An item that finds no hole takes a recess in the pile's surface, and an open side gives way by what is still needed.
import type { CollisionScene } from '../collision/scene.js';
import type { Random } from '../math/random.js';
import { vec3 } from '../math/vector.js';
import { openAxes } from '../model/container.js';
import { ANNEAL_CONFIG } from './config.js';
import { isVetoed } from './faults.js';
import { anywhere, mapFreeSpace, placeInHole } from './holes.js';
import type { Conditions } from './schedule.js';

/** Returns whether the item is in. If not, the layout is as it was. */
export function giveWay(scene: CollisionScene, conditions: Conditions, random: Random, item: number): boolean {
	const { problem, extent } = scene;
	const { radius } = problem.items[item];
	const open = openAxes(problem.container);
	// Static bodies would not follow the items to the new middle.
	if (problem.container.site || !open.length) return false;
	const longest = Math.max(...open.map((axis) => extent[axis]));
	// Each side is offered the same volume.
	const widenBy = (share: number): void => {
		scene.extent = vec3((axis) => extent[axis] * (open.includes(axis) ? 1 + (2 * share * radius) / longest : 1));
	};
	const { shares, price } = ANNEAL_CONFIG.recess;
	widenBy(shares[shares.length - 1]);
	mapFreeSpace(scene, conditions);
	const isIn = shares.some((share) => {
		widenBy(share);
		const placement = { ...anywhere(scene, random, item), reach: (2 * Math.max(...scene.extent)) / conditions.spacing };
		placeInHole(scene, conditions, placement, Infinity);
		const near = scene.itemsNear(scene.poseOf(item), radius, 1);
		scene.optimizer.measure(conditions.descending, [item]);
		if (scene.optimizer.overlap > price * radius * conditions.itemCost) return false;
		return !isVetoed(scene, conditions, [item], near, true);
	});
	if (!isIn) {
		scene.remove(item);
		scene.extent = extent;
		return false;
	}
	const { low, high } = scene.triangles.boundsOf(item);
	const [before, after] = [low, high].map((end, side) =>
		vec3((axis) => (open.includes(axis) ? Math.max(0, (2 * side - 1) * end[axis] - extent[axis] / 2) : 0)),
	);
	const shift = vec3((axis) => (before[axis] - after[axis]) / 2);
	for (const each of scene.presentItems) scene.shift(each, shift);
	scene.extent = vec3((axis) => extent[axis] + before[axis] + after[axis]);
	return true;
}
