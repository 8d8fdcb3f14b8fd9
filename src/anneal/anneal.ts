// Simulated annealing over relaxed layouts: move a few items, let their neighbours make way, and keep the change
// by the Metropolis rule. After each sweep of moves, all poses and the container are relaxed together.

import type { CollisionScene } from '../collision/scene.js';
import { Random } from '../math/random.js';
import { isFixed } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import type { Budget } from '../search/budget.js';
import { ANNEAL_CONFIG } from './config.js';
import { buildFreeSpace } from './holes.js';
import { admit, bySize, dueAt } from './insertion.js';
import { approveAll, findInterlocks, findInterpenetrations } from './interpenetration.js';
import { Moves } from './moves.js';
import { conditionsAt } from './schedule.js';
import { tryMove } from './try-move.js';

export interface Epoch {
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

export function anneal(scene: CollisionScene, stretch: Epoch, budget: Budget): Annealed {
	const { call, problem, present } = scene;
	const { spacing, from, to, deferred } = stretch;
	const random = new Random(...stretch.seeds);
	const order = bySize(problem);
	const fixed = isFixed(problem.container);
	scene.restart(stretch.layout, random.below(2 ** 31));
	if (stretch.trusted) approveAll(scene);

	for (let overtime = 0; ; overtime += Number(budget.used >= 1)) {
		const isLast = budget.used >= 1;
		const cooled = from + (to - from) * Math.min(1, budget.used);
		const conditions = conditionsAt(scene, spacing, cooled);
		const due = dueAt(problem, order, deferred, cooled);
		scene.configure(conditions.squeezed);
		call.letAllMove();
		const energy = call.relax(ANNEAL_CONFIG.sweepSteps, ANNEAL_CONFIG.maxStep, 1e-5 * conditions.itemCost);
		const overlap = call.overlapEnergy();
		const energies = scene.itemEnergies();
		const tangles = findInterpenetrations(scene);
		if (!tangles.length && problem.loadFrom === 'top') tangles.push(...findInterlocks(scene));
		call.forgetDistantPairs();

		const missing = due.filter((item) => !present[item]);
		const complete = !missing.length && !tangles.length && due === order && overlap < 1e-6 * order.length;
		const isSettled = !tangles.length && (fixed || !missing.length);
		if ((isLast && (isSettled || overtime > ANNEAL_CONFIG.overtimeSweeps)) || (complete && fixed)) {
			const lost = missing.reduce((sum, item) => sum + problem.items[item].value, 0);
			const faults = tangles.length + (fixed ? 0 : missing.length);
			// Letting the pressure off gives back as much again as the overlap holds.
			const score =
				energy + overlap + conditions.reward * lost + ANNEAL_CONFIG.tangleCost * conditions.itemCost * faults;
			return { layout: scene.save(), score, complete, tangled: tangles.length > 0 };
		}

		for (const item of tangles) scene.remove(item);
		buildFreeSpace(scene, conditions);
		const count = Math.max(6, ANNEAL_CONFIG.movesPerSweep * due.length);
		const waiting = due.filter((item) => !present[item]);
		const entering = fixed ? waiting.filter(() => random.next() * waiting.length < count) : waiting;
		admit(scene, conditions, random, entering, fixed || (!isLast && cooled < ANNEAL_CONFIG.allInBy));
		const moves = new Moves(scene, random, due, energies);
		for (let move = 0; move < count && budget.used < 1; move++) {
			tryMove(scene, conditions, moves.any(fixed), conditions.temperature * random.exponential());
		}
	}
}
