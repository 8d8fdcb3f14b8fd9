import type { CollisionScene } from '../collision/scene.js';
import { accept, type Change, isSamePlace, posesOf, setPoses } from './accept.js';
import { ANNEAL_CONFIG } from './config.js';
import { placeInHole } from './holes.js';
import type { Move } from './moves.js';
import type { Conditions } from './schedule.js';

/** Makes a move if it raises the energy by less than `allowed`. The free-space field follows the moved items. */
export function tryMove(
	scene: CollisionScene,
	conditions: Conditions,
	move: Move,
	allowed: number,
): Change | undefined {
	const { freeSpace } = scene;
	const before = posesOf(scene, new Set([...move.out, ...move.in.map(({ item }) => item)]));
	const freed = 2 * scene.optimizer.measure(conditions.held, move.out);
	let bound = ANNEAL_CONFIG.rejectionBound * (conditions.itemCost + allowed) + freed;
	return freeSpace.trying(() => {
		for (const item of move.out) {
			freeSpace.lift(item);
			scene.remove(item);
		}
		// An item joins the field only once another has to look for a hole, or the move is kept.
		let placed: number | undefined;
		for (const placement of move.in) {
			if (placed !== undefined) freeSpace.add(placed);
			bound -= placeInHole(scene, conditions, placement, bound);
			placed = placement.item;
			if (!(bound >= 0)) break;
		}
		const after = posesOf(scene, before.keys());
		const isIdle = [...before].every(([item, pose]) => isSamePlace(scene, item, pose, after.get(item)));
		if (isIdle || !(bound >= 0)) {
			setPoses(scene, before);
			return undefined;
		}
		const change = accept(scene, conditions, { before, after, allowed, stages: ANNEAL_CONFIG.stages });
		if (change && placed !== undefined) freeSpace.add(placed);
		return change;
	});
}
