import type { CollisionScene } from '../collision/scene.js';
import type { Random } from '../math/random.js';
import { product, vec3 } from '../math/vector.js';
import { ANNEAL_CONFIG } from './config.js';
import type { Conditions } from './schedule.js';

/**
 * Puts an item that is not in the room into the best hole within `reach` spacings of `from`, and returns its energy there.
 * The room proposes holes, and the true energy decides. Holes far worse than `rejectionBound` are passed over.
 */
export function placeInHole(
	scene: CollisionScene,
	conditions: Conditions,
	item: number,
	from: Float64Array,
	reach: number,
	rejectionBound: number,
): number {
	const { rotations, squareShare, holes, slideSteps, descents, descentSteps } = ANNEAL_CONFIG;
	const { call } = scene;
	scene.configure(conditions.descending);
	scene.place(item, from);
	scene.free([item]);
	const tries = scene.problem.items[item].rule === 'none' ? 1 : rotations;
	call.findHoles(item, tries, squareShare, holes, reach * conditions.spacing, slideSteps);

	const candidates: { pose: Float64Array; energy: number }[] = [];
	for (let slot = 0; slot < holes; slot++) {
		if (call.holeScore(slot) === Infinity) continue;
		const pose = scene.poseAt(call.holePose(slot));
		scene.place(item, pose);
		candidates.push({ pose, energy: call.measure() });
	}
	let best = { pose: from, energy: Infinity };
	for (const { pose, energy: before } of candidates.sort((a, b) => a.energy - b.energy).slice(0, descents)) {
		if (before > 30 * Math.min(best.energy, rejectionBound)) break;
		scene.place(item, pose);
		const energy = call.relax(descentSteps, 0.15, 0.01 * Math.min(before, best.energy));
		if (energy < best.energy) best = { pose: scene.poseOf(item), energy };
	}
	scene.place(item, best.pose);
	return best.energy;
}

/** A random place in the container from which an item can look for a hole. */
export function anywhere(scene: CollisionScene, random: Random, item: number): Float64Array {
	const place = scene.extent.map((side) => random.between(-0.5, 0.5) * side);
	return Float64Array.of(...place, ...scene.problem.items[item].base);
}

/** Maps the free space around the items as they are now. */
export function buildFreeSpace(scene: CollisionScene, conditions: Conditions): void {
	const extent = scene.extent;
	let cell = ANNEAL_CONFIG.gridCell * conditions.spacing;
	while (product(vec3((axis) => extent[axis] / cell + 6)) > ANNEAL_CONFIG.mostGridNodes) cell *= 1.1;
	scene.call.buildFreeSpace(cell);
}
