// A proof goes in stages, so that a search which is cut off still has what the earlier ones proved.
import type { Layout, Packing } from '../model/layout.js';
import { isComplete } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import type { Setting, Step } from './strategy.js';

const PROOFS = {
	/** What legalising takes until one has been seen: a fixed part, and some verifications of the first packing. */
	first: { base: 0.1, verifications: 10 },
	/** But no more than this, since the flush faces of boxes are far slower to verify than a jumble. */
	most: { base: 0.4, perItem: 0.012 },
	/** One that needs no repair leaves this share of what was expected. */
	memory: 0.7,
	/** Its repairs may take this share of the time that is meant for what follows. */
	borrowed: 0.35,
	/** With standing, a proof takes this many times as much. */
	withStanding: 3,
	/** Without, so many times as much is kept: a late proof loses the whole round. A section can borrow from the next. */
	margin: 2,
	/** Coming to rest gets this share of the work for compaction. The best packing gets more at the end of the search. */
	restingShare: 0.6,
	/** In the last round it gets this share of what is left beyond one more proof, and at most this work. */
	lastResting: { share: 0.4, most: 2 },
	/** With less time than for this many proofs, all items in doubt come to rest without a check of which need to. */
	hurry: 4,
	/** That takes the time of this many. With less, the check alone tells how many of them really are unstable. */
	leastForResting: 2,
};

/** The recent legalisations' work for each problem. It tells how much to keep in hand under a time limit, and nothing else. */
const legalizeWork = new WeakMap<object, number>();
/** The sections of one problem are alike, and share their `exitSide`. */
const keyOf = (problem: Problem): object => problem.container.exitSide ?? problem;

/** What one worker is likely to need to prove an annealed layout. */
export function expectedProofWork({ problem, verifyWork }: Setting): number {
	const { first, most } = PROOFS;
	const guess = Math.min(
		first.base + first.verifications * verifyWork,
		most.base + most.perItem * problem.items.length,
	);
	const work = legalizeWork.get(keyOf(problem)) ?? guess;
	if (problem.support === 'stable') return PROOFS.withStanding * work;
	return problem.container.exitSide ? work : PROOFS.margin * work;
}

/** Makes a packing of a layout with shallow overlaps, which is compacted in about `work`. */
export async function prove(
	problem: Problem,
	step: Pick<Step, 'executor' | 'isLast' | 'show'>,
	layout: Layout,
	work: number,
): Promise<Packing | undefined> {
	const executor = step.executor.part(0);
	const left = executor.workLeft(1, 0);
	const most = left < Infinity ? left + PROOFS.borrowed * (executor.budget.workLeft - left) : Infinity;
	const allowed = Math.min(work, left / 3);
	const proof = await executor.run('legalize', problem, layout, allowed, { isProvisional: true }, most);
	legalizeWork.set(keyOf(problem), Math.max(proof.work, PROOFS.memory * (legalizeWork.get(keyOf(problem)) ?? 0)));
	const packing = proof.result;
	if (!packing?.unstable.length) return packing;
	// On a site that cannot take all, only the fullest packing is brought to rest, once the search is over.
	if (problem.container.site && !isComplete(problem, packing)) return packing;
	step.show?.(packing);

	// Standing matters more than what follows, and may take some of its time.
	const workLeft = (): number =>
		Math.min(executor.budget.workLeft, executor.workLeft(1, 0) + PROOFS.withStanding * proof.work);
	const stand = async (start: Packing): Promise<Packing> => {
		const { share, most } = PROOFS.lastResting;
		const spare = Math.min(most, share * Math.max(workLeft() / 4, workLeft() - proof.work));
		return (await executor.run('stand', problem, start, step.isLast ? spare : PROOFS.restingShare * allowed)).result;
	};
	const proofsLeft = workLeft() / proof.work;
	if (proofsLeft < PROOFS.hurry && proofsLeft > PROOFS.leastForResting) {
		const rested = await stand(packing);
		if (rested.poses.some((entry, at) => entry !== packing.poses[at])) return rested;
	}
	const { loading = [], toScene } = packing;
	const { result: checked } = await executor.run('certifyJoined', problem, packing, loading, toScene);
	if (!checked?.unstable.length) return checked;
	step.show?.(checked);
	return stand(checked);
}
