// Simulated annealing over relaxed layouts: move a few items, let their neighbours make way, and keep the change
// by the Metropolis rule. After each sweep of moves, all poses and the container are relaxed together.
import { Random } from '../math/random.js';
import { isFixed } from '../problem/container.js';
import type { Layout } from '../problem/layout.js';
import type { World } from '../problem/world.js';
import { admit, bySize, dueAt } from './arrivals.js';
import type { Budget } from './budget.js';
import { climateAt } from './climate.js';
import { SEARCH_CONFIG } from './config.js';
import { Moves } from './moves.js';
import { buildRoom } from './reinsert.js';
import { approveAll, findLocks, findTangles } from './tangles.js';
import { tryMove } from './try-move.js';

export interface Stretch {
	layout: Layout;
	/** The spacing that sets the scale of the pressure. */
	spacing: number;
	/** The part of the cooling to go through, from 0 to 1. */
	from: number;
	to: number;
	/** The share of the items' volume that is left out at the start of the cooling. */
	deferred: number;
	/** Whether the layout is known to have no tangles, which saves looking at every pair. */
	trusted: boolean;
	seeds: number[];
}

export interface Annealed {
	layout: Layout;
	/** Lower is better. Comparable between layouts at the same spacing and point of the cooling. */
	score: number;
	/** Whether it has every item that can fit, and so little overlap that it may well be a packing as it is. */
	complete: boolean;
	tangled: boolean;
}

export function anneal(world: World, stretch: Stretch, budget: Budget): Annealed {
	const { call, problem, present } = world;
	const { spacing, from, to, deferred } = stretch;
	const random = new Random(...stretch.seeds);
	const order = bySize(problem);
	const fixed = isFixed(problem.container);
	world.restart(stretch.layout, random.below(2 ** 31));
	if (stretch.trusted) approveAll(world);

	for (let overtime = 0; ; overtime += Number(budget.used >= 1)) {
		const isLast = budget.used >= 1;
		const cooled = from + (to - from) * Math.min(1, budget.used);
		const climate = climateAt(world, spacing, cooled);
		const due = dueAt(problem, order, deferred, cooled);
		world.configure(climate.squeezed);
		call.letAllMove();
		const energy = call.relax(SEARCH_CONFIG.sweepSteps, SEARCH_CONFIG.maxStep, 1e-5 * climate.itemCost);
		const overlap = call.overlapEnergy();
		const energies = world.itemEnergies();
		const tangles = findTangles(world);
		if (!tangles.length && problem.loadFrom === 'top') tangles.push(...findLocks(world));
		call.forgetDistantPairs();

		const missing = due.filter((item) => !present[item]);
		const complete = !missing.length && !tangles.length && due === order && overlap < 1e-6 * order.length;
		const isSettled = !tangles.length && (fixed || !missing.length);
		if ((isLast && (isSettled || overtime > SEARCH_CONFIG.overtimeSweeps)) || (complete && fixed)) {
			const lost = missing.reduce((sum, item) => sum + problem.items[item].value, 0);
			const faults = tangles.length + (fixed ? 0 : missing.length);
			// Letting the pressure off gives back as much again as the overlap holds.
			const score = energy + overlap + climate.reward * lost + SEARCH_CONFIG.tangleCost * climate.itemCost * faults;
			return { layout: world.save(), score, complete, tangled: tangles.length > 0 };
		}

		for (const item of tangles) world.remove(item);
		buildRoom(world, climate);
		const count = Math.max(6, SEARCH_CONFIG.movesPerSweep * due.length);
		const waiting = due.filter((item) => !present[item]);
		const entering = fixed ? waiting.filter(() => random.next() * waiting.length < count) : waiting;
		admit(world, climate, random, entering, fixed || (!isLast && cooled < SEARCH_CONFIG.allInBy));
		const moves = new Moves(world, random, due, energies);
		for (let move = 0; move < count && budget.used < 1; move++) {
			tryMove(world, climate, moves.any(fixed), climate.temperature * random.exponential());
		}
	}
}
