// Simulated annealing (Kirkpatrick et al., 1983) on one worker: sweeps of moves, each kept by the Metropolis rule,
// and after each sweep a relaxation of everything.
import type { CollisionScene } from '../collision/scene.js';
import { Random } from '../math/random.js';
import { isClosed } from '../model/container.js';
import { type Chain, relaxAll, resume, suspend } from './chain.js';
import { ANNEAL_CONFIG } from './config.js';
import { evict, insert } from './insertion.js';
import { Moves } from './moves.js';
import { conditionsAt, spacingOf } from './schedule.js';
import { tryMove } from './try-move.js';

/** A part of a run. One that goes to 1 ends the run, with a relaxed layout that has no faults if it can be helped. */
export interface Epoch {
	from: number;
	to: number;
	work: number;
	seed: number;
}

export function annealEpoch(scene: CollisionScene, start: Chain, { from, to, work, seed }: Epoch): Chain {
	const { problem, present } = scene;
	const { sweepSteps, movesPerSweep, overtimeSweeps } = ANNEAL_CONFIG;
	const chain = { ...start, prices: new Map(start.prices) };
	const random = new Random(seed);
	const closed = isClosed(problem.container);
	// On a site, an item may have no way in.
	const mayLeaveOut = closed || problem.container.site?.isBox === false;
	const spacing = spacingOf(problem, chain.layout);
	const workBefore = scene.work;
	const used = (): number => (work > 0 ? Math.min(1, (scene.work - workBefore) / work) : 1);
	resume(scene, chain, seed);

	for (let sweep = 0, overtime = 0; ; sweep++) {
		const isOver = used() === 1;
		const conditions = conditionsAt(problem, spacing, isOver ? to : from + (to - from) * used());
		conditions.isAudited ||= work >= ANNEAL_CONFIG.audit.workPerItem * present.length;
		if (isOver && to < 1) return suspend(scene, conditions, chain);
		// An interlock is far cheaper to undo now than in the proof.
		const audit = isOver || sweep === 0;
		const { due, energies, faults, isSolved } = relaxAll(scene, conditions, chain, random, sweepSteps, audit);
		const isSettled = !faults.length && (mayLeaveOut || due.every((item) => present[item]));
		if (isSolved || (isOver && (isSettled || overtime++ > overtimeSweeps))) {
			return suspend(scene, conditions, chain, isSolved);
		}

		evict(scene, conditions, faults, audit);
		const count = Math.max(6, movesPerSweep * due.length);
		const waiting = due.filter((item) => !present[item]);
		for (const item of waiting) {
			if (!closed || (used() < 1 && random.next() * waiting.length < count))
				insert(scene, conditions, random, item, chain.prices, () => !mayLeaveOut || used() < 1);
		}
		const moves = new Moves(scene, random, due, energies);
		for (let move = 0; move < count && used() < 1; move++) {
			tryMove(scene, conditions, moves.about(due), conditions.temperature * random.exponential());
		}
	}
}
