import type { Random } from '../math/random.js';
import { product, vec3 } from '../math/vector.js';
import type { World } from '../problem/world.js';
import type { Climate } from './climate.js';
import { SEARCH_CONFIG } from './config.js';

/**
 * Puts an item that is not in the room into the best hole within `reach` spacings of `from`, and returns its energy there.
 * The room proposes holes, and the true energy decides. Holes far worse than `hope` are passed over.
 */
export function placeInHole(
	world: World,
	climate: Climate,
	item: number,
	from: Float64Array,
	reach: number,
	hope: number,
): number {
	const { rotations, squareShare, holes, slideSteps, descents, descentSteps } = SEARCH_CONFIG;
	const { call } = world;
	world.configure(climate.descending);
	world.place(item, from);
	world.free([item]);
	const tries = world.problem.items[item].rule === 'none' ? 1 : rotations;
	call.findHoles(item, tries, squareShare, holes, reach * climate.spacing, slideSteps);

	const candidates: { pose: Float64Array; energy: number }[] = [];
	for (let slot = 0; slot < holes; slot++) {
		if (call.holeScore(slot) === Infinity) continue;
		const pose = world.poseAt(call.holePose(slot));
		world.place(item, pose);
		candidates.push({ pose, energy: call.measure() });
	}
	let best = { pose: from, energy: Infinity };
	for (const { pose, energy: before } of candidates.sort((a, b) => a.energy - b.energy).slice(0, descents)) {
		if (before > 30 * Math.min(best.energy, hope)) break;
		world.place(item, pose);
		const energy = call.relax(descentSteps, 0.15, 0.01 * Math.min(before, best.energy));
		if (energy < best.energy) best = { pose: world.poseOf(item), energy };
	}
	world.place(item, best.pose);
	return best.energy;
}

/** A random place in the container from which an item can look for a hole. */
export function anywhere(world: World, random: Random, item: number): Float64Array {
	const place = world.extent.map((side) => random.between(-0.5, 0.5) * side);
	return Float64Array.of(...place, ...world.problem.items[item].base);
}

/** Maps the free space around the items as they are now. */
export function buildRoom(world: World, climate: Climate): void {
	const extent = world.extent;
	let cell = SEARCH_CONFIG.roomCell * climate.spacing;
	while (product(vec3((axis) => extent[axis] / cell + 6)) > SEARCH_CONFIG.mostRoomNodes) cell *= 1.1;
	world.call.buildRoom(cell);
}
