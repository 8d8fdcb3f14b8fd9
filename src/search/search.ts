// The default method from start to end. See docs/method.md.
import { isFixed } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import { cool, smallestContainer } from './cooling.js';
import { packCuboids, packStacks } from './cuboids.js';
import { fillContainer } from './fixed-container.js';
import { packInSections, planSections } from './in-sections.js';
import { boxFill, boxShare, coolingCount, earlyCoolings, isLargeAndSparse, leastCoolingSeconds, PLAN } from './plan.js';
import type { Run } from './run.js';

export async function search(run: Run): Promise<void> {
	const { pool, problem } = run;
	const { container } = problem;

	// 1. A quick packing of the items' boxes, so that there is a proven result from the start.
	const quick = run.prove(pool.run('packBoxes', 0, 0, run.allow(0)));
	const [first, stacks] = await Promise.all([quick, pool.run('findStacks')]);
	run.stacks = stacks;
	run.verifySeconds = first.seconds;
	if (run.isPerfect) return;

	// 2. Copies that nest are packed as stacks.
	let boxes: Layout[] = [(await packStacks(run)) ?? first.layout];
	if (run.isPerfect) return;

	// A large problem is divided, and each section goes through these steps on its own.
	const division = planSections(run, boxes[0]);
	if (division) return packInSections(run, division);

	// 3. A thorough packing of boxes finds exact fits, and is the best use of a short time.
	if (isLargeAndSparse(problem, boxes[0])) {
		await packCuboids(run, PLAN.sparseShare);
		return;
	}
	const fill = boxFill(problem);
	const kept = run.byClock ? PLAN.hurriedFinish * run.finishSeconds : 0;
	const staysSquare = fill > PLAN.boxLike || run.secondsLeft - kept < leastCoolingSeconds(problem);
	if (staysSquare || isFixed(container) || !run.canCool()) {
		const share = boxShare(fill);
		// A hurried cooling gains less on box-like items than more time for their boxes does.
		const isHurried =
			run.byClock && !isFixed(container) && (1 - share) * run.secondsLeft < leastCoolingSeconds(problem);
		boxes = await packCuboids(run, run.canCool(1 - share) && !(isHurried && fill > PLAN.boxLike) ? share : 1);
	}
	if (run.isPerfect) return;
	if (!run.canCool()) {
		// The cuboids may have run over, into the time that a cooling needed.
		if (run.byClock && run.secondsLeft > 2 * run.verifySeconds) await packCuboids(run, 1);
		return;
	}

	// 4. Annealing on the true shapes, each cooling followed by the exact stage.
	if (isFixed(container)) return fillContainer(run, boxes);
	if (staysSquare) {
		await cool(run, { container, starts: boxes, from: PLAN.squareFrom, deferred: 0, seconds: run.secondsLeft });
		return;
	}
	// Nobody sees a section's early result, and one that passes items on has no late repairs to insure against.
	for (const seconds of problem.mayPassOn ? [] : earlyCoolings(run.secondsLeft, run.finishSeconds, run.byClock)) {
		await smallestContainer(run, container, seconds);
		if (run.isPerfect) return;
	}
	for (let left = coolingCount(problem, run.secondsLeft); left > 0 && !run.isPerfect; left--) {
		await smallestContainer(run, container, run.secondsLeft / left);
	}
}
