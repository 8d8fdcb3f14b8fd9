// Simulated annealing over relaxed layouts: move a few items, let their neighbours make way, and keep the change
// by the Metropolis rule. After each sweep of moves, all poses and the container are relaxed together.
import { Random } from '../math/random.js';
import { cubeRoot } from '../math/roots.js';
import { product, vec3 } from '../math/vector.js';
import { isFixed } from '../problem/container.js';
import type { Layout } from '../problem/layout.js';
import type { World } from '../problem/world.js';
import type { Budget } from './budget.js';
import { type Climate, climateAt } from './climate.js';
import { SEARCH_CONFIG } from './config.js';
import { Moves } from './moves.js';
import { findTangles } from './tangles.js';
import { tryMove } from './try-move.js';

export interface Stretch {
	layout: Layout;
	/** The spacing that sets the scale of the pressure. */
	spacing: number;
	/** The part of the cooling to go through, from 0 to 1. */
	from: number;
	to: number;
	seeds: number[];
}

export interface Annealed {
	layout: Layout;
	/** Lower is better. Comparable between layouts at the same spacing and point of the cooling. */
	score: number;
	/** Whether it has every item that can fit, and so little overlap that it may well be a packing. */
	complete: boolean;
}

export function anneal(world: World, { layout, spacing, from, to, seeds }: Stretch, budget: Budget): Annealed {
	const random = new Random(...seeds);
	const moves = new Moves(world, random);
	const { items, container } = world.problem;
	const movesPerSweep = Math.max(6, SEARCH_CONFIG.movesPerSweep * items.length);
	world.restart(layout, random.below(2 ** 31));

	for (;;) {
		const climate = climateAt(world, spacing, from + (to - from) * Math.min(1, budget.used));
		const { score, tangles, complete } = relaxAll(world, climate);
		if (budget.used >= 1 || (complete && isFixed(container))) return { layout: world.save(), score, complete };

		buildRoom(world, spacing);
		for (let count = 0; count < movesPerSweep && budget.used < 1; count++) {
			const allowed = climate.temperature * random.exponential();
			const tangled = count % 2 ? undefined : tangles.pop();
			const item = tangled && random.pick(tangled);
			if (item !== undefined && world.present[item]) {
				tryMove(world, climate, moves.rebuild(item, 1), allowed + SEARCH_CONFIG.tangleCost * climate.itemCost);
			} else {
				tryMove(world, climate, moves.any(isFixed(container)), allowed);
			}
		}
	}
}

function relaxAll(world: World, climate: Climate): Omit<Annealed, 'layout'> & { tangles: [number, number][] } {
	const { call, present } = world;
	const { items } = world.problem;
	world.configure(climate.squeezed);
	call.letAllMove();
	const energy = call.relax(SEARCH_CONFIG.sweepSteps, SEARCH_CONFIG.maxStep, 1e-5 * climate.itemCost);
	const overlap = call.overlapEnergy();
	const tangles = findTangles(world);
	call.forgetDistantPairs();
	const missing = items.reduce(
		(sum, item, index) => sum + (present[index] || !item.stances.length ? 0 : item.value),
		0,
	);
	return {
		// Letting the pressure off gives back as much again as the overlap holds.
		score: energy + overlap + climate.reward * missing + SEARCH_CONFIG.tangleCost * climate.itemCost * tangles.length,
		tangles,
		complete: !missing && !tangles.length && overlap < 1e-6 * items.length,
	};
}

function buildRoom(world: World, spacing: number): void {
	const extent = world.extent;
	const nodesAt = (cell: number): number => product(vec3((axis) => extent[axis] / cell + 6));
	let cell = Math.max(SEARCH_CONFIG.roomCell * spacing, cubeRoot(product(extent) / SEARCH_CONFIG.mostRoomNodes));
	while (nodesAt(cell) > SEARCH_CONFIG.mostRoomNodes) cell *= 1.1;
	world.call.buildRoom(cell);
}
