import type { SavedFreeSpace } from '../collision/free-space.js';
import type { Approvals } from '../collision/pair-review.js';
import type { CollisionScene } from '../collision/scene.js';
import type { Random } from '../math/random.js';
import { isClosed } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import { placedValue } from '../model/objective.js';
import { ANNEAL_CONFIG } from './config.js';
import { dueAt } from './deferral.js';
import { findFaults } from './faults.js';
import { closeInsertions, type Prices } from './insertion.js';
import type { Conditions } from './schedule.js';

/** All that one step of an annealing run hands to the next, which any worker may take. */
export interface Chain {
	layout: Layout;
	/** The share of the items' volume that is left out at the start of the run. */
	deferred: number;
	approvals: Approvals[];
	prices: Prices;
	/** Whether a closed container holds every item with so little overlap that there is nothing left to gain. */
	isSolved: boolean;
	/** Ranks chains at one point of a run, lowest first. Overlaps count as the volume, or the value, that they are worth. */
	score: number;
	/** Only after a merge. */
	snapshot?: Snapshot;
}

/** What other workers need to try moves on a relaxed layout. */
export interface Snapshot extends Pick<Survey, 'due' | 'energies'> {
	progress: number;
	freeSpace: SavedFreeSpace;
	/** What the next merge is likely to take. */
	work: number;
}

export const startChain = (layout: Layout, deferred = 0): Chain => ({
	layout,
	deferred,
	approvals: [],
	prices: new Map(),
	isSolved: false,
	score: Infinity,
});

export function resume(scene: CollisionScene, { layout, approvals }: Chain, seed: number): void {
	scene.restart(layout, seed);
	for (const saved of approvals) scene.pairs.load(saved);
}

export function suspend(scene: CollisionScene, conditions: Conditions, chain: Chain, isSolved = false): Chain {
	const score = scoreOf(scene, conditions, chain);
	return {
		...chain,
		layout: scene.save(),
		approvals: [scene.pairs.save(conditions.held, 'all')],
		isSolved,
		score,
		snapshot: undefined,
	};
}

function scoreOf(
	scene: CollisionScene,
	{ squeezed, reward, itemCost, progress }: Conditions,
	{ deferred }: Chain,
): number {
	const { optimizer, problem, present } = scene;
	// Letting the pressure off gives back as much again as the overlaps hold.
	const energy = optimizer.measure(squeezed, 'all') + optimizer.overlap;
	if (!squeezed.pressure) return energy / reward - placedValue(problem, scene);
	const missing = dueAt(problem, deferred, progress).filter((item) => !present[item]);
	return (energy + itemCost * missing.reduce((sum, item) => sum + problem.items[item].radius, 0)) / squeezed.pressure;
}

export interface Survey {
	/** The items that should be in by now, largest first. */
	due: number[];
	/** How hard each item is pressed. */
	energies: Float64Array;
	/** Items that must leave. They are still in the layout. */
	faults: number[];
	isSolved: boolean;
}

/** Relaxes all poses and the container together, and looks the layout over. */
export function relaxAll(
	scene: CollisionScene,
	conditions: Conditions,
	chain: Chain,
	random: Random,
	steps: number,
	audit: boolean,
): Survey {
	const { optimizer, problem } = scene;
	closeInsertions(scene, conditions, random, chain.prices);
	const descent = { steps, maxStep: ANNEAL_CONFIG.maxStep, tolerance: 1e-5 * conditions.itemCost };
	optimizer.relax(conditions.squeezed, 'all', descent);
	const [overlap, energies] = [optimizer.overlap, optimizer.itemEnergies()];
	const due = dueAt(problem, chain.deferred, conditions.progress);
	const faults = findFaults(scene, conditions, audit);
	const isSound = !faults.length && overlap < 1e-6 * due.length && due.every((item) => scene.present[item]);
	return { due, energies, faults, isSolved: isSound && isClosed(problem.container) };
}
