// An item that finds no hole takes a recess in the pile's surface, and an open side gives way by what is still needed.
// Much smaller items give way too, as they find new holes more easily.
import type { CollisionScene } from '../collision/scene.js';
import type { Random } from '../math/random.js';
import { type Vec3, vec3 } from '../math/vector.js';
import { containerVolume, openAxes } from '../model/container.js';
import { bulkOf } from '../model/problem.js';
import { posesOf, setPoses } from './accept.js';
import { ANNEAL_CONFIG } from './config.js';
import { isVetoed } from './faults.js';
import { anywhere, descend, mapFreeSpace, placeInHole } from './holes.js';
import type { Conditions } from './schedule.js';

/** The open side that costs the least to lengthen. None on a site, whose bodies would not follow the items. */
export function yieldingAxis({ problem: { container }, extent }: CollisionScene): number | undefined {
	const costOf = (axis: number): number => containerVolume(container, extent.with(axis, extent[axis] + 1) as Vec3);
	return container.site ? undefined : openAxes(container).sort((a, b) => costOf(a) - costOf(b))[0];
}

/** Returns whether the item is in. If not, the layout is as it was. */
export function giveWay(scene: CollisionScene, conditions: Conditions, random: Random, item: number): boolean {
	const [axis, { extent }] = [yieldingAxis(scene), scene];
	if (axis === undefined) return false;
	const lengthen = (by: number): void => {
		scene.extent = extent.with(axis, extent[axis] + by) as Vec3;
	};
	const lengths = ANNEAL_CONFIG.recess.shares.map((share) => 2 * share * scene.problem.items[item].radius);
	lengthen(Math.max(...lengths));
	mapFreeSpace(scene, conditions);
	const isIn = lengths.some((length) => {
		lengthen(length);
		return enters(scene, conditions, random, item);
	});
	if (!isIn) {
		lengthen(0);
		return false;
	}
	const { low, high } = scene.triangles.boundsOf(item);
	const [before, after] = [-low[axis], high[axis]].map((reach) => Math.max(0, reach - extent[axis] / 2));
	const shift = vec3((k) => (k === axis ? (before - after) / 2 : 0));
	for (const each of scene.presentItems) scene.shift(each, shift);
	lengthen(before + after);
	return true;
}

function enters(scene: CollisionScene, conditions: Conditions, random: Random, item: number): boolean {
	const { items } = scene.problem;
	const { price, evicted } = ANNEAL_CONFIG.recess;
	const reach = (2 * Math.max(...scene.extent)) / conditions.spacing;
	placeInHole(scene, conditions, { ...anywhere(scene, random, item), reach }, Infinity);
	const crossed = scene.pairs.findFaults(conditions.held, [item], undefined);
	const before = posesOf(scene, crossed);
	if (crossed.reduce((sum, each) => sum + bulkOf(items[each]), 0) < evicted * bulkOf(items[item])) {
		for (const each of crossed) scene.remove(each);
		descend(scene, conditions, item, 0);
		const isCheap = scene.optimizer.overlap <= price * items[item].radius * conditions.itemCost;
		const near = scene.itemsNear(scene.poseOf(item), items[item].radius, 1);
		if (isCheap && !isVetoed(scene, conditions, [item], near, true)) return true;
	}
	setPoses(scene, before);
	scene.remove(item);
	return false;
}
