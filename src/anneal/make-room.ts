import type { CollisionScene } from '../collision/scene.js';
import { Random } from '../math/random.js';
import { type Layout, scaleLayout } from '../model/layout.js';
import { bySize } from '../model/problem.js';
import { isVetoed } from './faults.js';
import { anywhere, mapFreeSpace, placeInHole } from './holes.js';
import { conditionsAt, spacingOf } from './schedule.js';

/** After so many looks without a hole the site grows by this factor, and at most so often. */
const MAKING_ROOM = { looks: 3, growth: 1.06, mostSteps: 8 };

/** A site that grows has no open end for absent items, so it grows until each finds a hole. */
export function makeRoom(scene: CollisionScene, start: Layout, seed: number, items = bySize(scene.problem)): Layout {
	const { problem } = scene;
	const { looks, growth, mostSteps } = MAKING_ROOM;
	const random = new Random(seed);
	let [layout, waiting] = [start, items.filter((item) => !start.present[item])];
	for (let step = 0; step < mostSteps && waiting.length; step++) {
		const conditions = conditionsAt(problem, spacingOf(problem, layout), 0);
		const { itemCost, descending } = conditions;
		const enters = (item: number): boolean => {
			placeInHole(scene, conditions, anywhere(scene, random, item), Infinity);
			scene.optimizer.measure(descending, [item]);
			const near = scene.itemsNear(scene.poseOf(item), problem.items[item].radius, 1);
			if (scene.optimizer.overlap < 2 * itemCost && !isVetoed(scene, conditions, [item], near, true)) return true;
			scene.remove(item);
			return false;
		};
		scene.restart(step ? scaleLayout(layout, [growth, growth, growth]) : layout, seed + step);
		mapFreeSpace(scene, conditions);
		const failed = new Set<number>();
		waiting = waiting.filter((item) => {
			const { kind } = problem.items[item];
			const isIn = !failed.has(kind) && Array.from({ length: looks }).some(() => enters(item));
			if (isIn) scene.freeSpace.add(item);
			else failed.add(kind);
			return !isIn;
		});
		layout = scene.save();
	}
	return layout;
}
