import type { CollisionScene } from '../collision/scene.js';
import { accept, type Change, posesOf, setPoses } from './accept.js';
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
	for (const item of move.out) {
		freeSpace.lift(item);
		scene.remove(item);
	}
	const entered: number[] = [];
	for (const placement of move.in) {
		bound -= placeInHole(scene, conditions, placement, bound);
		if (!(bound >= 0)) break;
		freeSpace.add(placement.item);
		entered.push(placement.item);
	}

	const after = posesOf(scene, before.keys());
	const change = bound >= 0 && accept(scene, conditions, { before, after, allowed, stages: ANNEAL_CONFIG.stages });
	if (change) return change;
	const restored = bound >= 0 ? posesOf(scene, before.keys()) : before;
	setPoses(scene, after);
	for (const item of entered) freeSpace.lift(item);
	setPoses(scene, restored);
	for (const item of move.out) freeSpace.add(item);
	return undefined;
}
