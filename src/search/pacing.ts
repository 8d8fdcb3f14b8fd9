// Fits the rounds to a time limit. Without one there is no end of work left, and nothing here has any effect.
import type { Executor } from '../runtime/executor.js';
import { workAt } from './allot.js';
import { expectedProofWork } from './proofs.js';
import type { Setting } from './strategy.js';

export const PACING = {
	/** The last round needs most of the time. The one before may take this share with its proofs, and each earlier one less. */
	mostFor: { previous: 0.2, earlier: 0.05 },
	/** Of the time for the last round, at most this share is kept for its proofs. */
	mostForProof: 0.5,
	/** About what a strategy's code takes to warm up, in work. The last round, or any in a hurry, has no time for a shorter try on the side. */
	warmUp: 0.5,
	/** A worker with less work left has time to anneal or to search the items' boxes, but not both. */
	hurry: 3,
};

export const isTimed = (executor: Executor): boolean => executor.workLeft(1, 0) < Infinity;

export const isHurried = (executor: Executor): boolean => executor.workLeft(1, 0) < PACING.hurry;

export interface Pace {
	level: number;
	/** The share of the round's work that there is time for. Less than 1 only in the last round. */
	share: number;
}

/** The next round from `first` to `last` that is worth its time. */
export function paceOf(setting: Setting, executor: Executor, first: number, last: number): Pace {
	const { unitWork } = setting;
	const [whole, searching] = [0, proofReserve(setting, executor)()].map((kept) => executor.workLeft(Infinity, kept));
	if (whole === Infinity) return { level: first, share: 1 };
	const { previous, earlier } = PACING.mostFor;
	const shareOf = (level: number): number => (workAt(unitWork, level) + whole - searching) / whole;
	const isHeld = (level: number): boolean =>
		workAt(unitWork, level) >= searching || shareOf(level) < (shareOf(level + 1) < previous ? earlier : previous);
	let level = first;
	while (level < last && !isHeld(level)) level++;
	return { level, share: Math.min(1, searching / workAt(unitWork, level)) };
}

/** Tells, at any time in a run that begins now, how much work one worker must keep in hand for its proof. */
export function proofReserve(setting: Setting, executor: Executor): () => number {
	const { budget } = executor;
	// In seconds, or a pace that turns out slower would leave the run nothing.
	const most = (PACING.mostForProof * executor.workLeft(1, 0)) / budget.pace;
	return () => Math.min(expectedProofWork(setting), most * budget.pace);
}
