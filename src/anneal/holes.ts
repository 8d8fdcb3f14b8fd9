import type { CollisionScene } from '../collision/scene.js';
import type { Random } from '../math/random.js';
import { product, vec3 } from '../math/vector.js';
import { ANNEAL_CONFIG } from './config.js';
import type { Conditions } from './schedule.js';

/** Where an item should look for a hole: within `reach` spacings of the pose `from`. */
export interface Placement {
	item: number;
	from: Float64Array;
	reach: number;
}

/**
 * Puts an item that is not in the free-space field into the best hole, and returns its energy there. The field proposes
 * holes, and the true energy decides. Holes far worse than `bound` are passed over.
 */
export function placeInHole(
	scene: CollisionScene,
	conditions: Conditions,
	placement: Placement,
	bound: number,
): number {
	const { holeSearch, descents } = ANNEAL_CONFIG;
	const { item, from, reach } = placement;
	const { descending, spacing } = conditions;
	scene.place(item, from);
	const holes = scene.freeSpace.findHoles(item, descending, { ...holeSearch, reach: reach * spacing }).map((pose) => {
		scene.place(item, pose);
		return { pose, energy: scene.optimizer.measure(descending, [item]) };
	});
	// The rotation that the search starts from may be another item's, and against this one's rule.
	let best: { pose: ArrayLike<number>; energy: number } = {
		pose: [...from.subarray(0, 3), ...scene.problem.items[item].bases[0]],
		energy: Infinity,
	};
	for (const { pose, energy: before } of holes.sort((a, b) => a.energy - b.energy)) {
		if (before > descents.hopeless * Math.min(best.energy, bound)) break;
		scene.place(item, pose);
		const energy = descend(scene, conditions, item, 0.01 * Math.min(before, best.energy));
		if (energy < best.energy) best = { pose: scene.poseOf(item), energy };
	}
	scene.place(item, best.pose);
	return best.energy;
}

/** Lets one item slide, and returns its energy. */
export function descend(scene: CollisionScene, { descending }: Conditions, item: number, tolerance: number): number {
	const { descents, maxStep } = ANNEAL_CONFIG;
	return scene.optimizer.relax(descending, [item], { steps: descents.steps, maxStep: 2 * maxStep, tolerance });
}

/** A wide search from a random place in the container. */
export function anywhere(scene: CollisionScene, random: Random, item: number): Placement {
	const place = scene.extent.map((side) => random.between(-0.5, 0.5) * side);
	const from = Float64Array.of(...place, ...scene.problem.items[item].bases[0]);
	return { item, from, reach: 2 * ANNEAL_CONFIG.farReach };
}

/** Maps the free space around the items as they are now. */
export function mapFreeSpace(scene: CollisionScene, { spacing }: Conditions): void {
	const { extent } = scene;
	let cell = ANNEAL_CONFIG.grid.cell * spacing;
	while (product(vec3((axis) => extent[axis] / cell + 6)) > ANNEAL_CONFIG.grid.mostNodes) cell *= 1.1;
	scene.freeSpace.build(cell);
}
