// The default method from start to end. See docs/method.md.
import { isFixed } from '../problem/container.js';
import type { Layout } from '../problem/layout.js';
import { cool, smallestContainer } from './cooling.js';
import { packCuboids, packStacks } from './cuboids.js';
import { fillContainer } from './fixed-container.js';
import { packInSections, planSections } from './in-sections.js';
import { boxFill, boxShare, earlyCoolings, leastCoolingSeconds, PLAN } from './plan.js';
import type { Run } from './run.js';

export async function search(run: Run): Promise<void> {
	const { pool, problem } = run;
	const { container } = problem;

	// 1. A quick packing of the items' boxes, so that there is a proven result from the start.
	const first = await run.prove(pool.run('packBoxes', 0, 0, run.allow(0)));
	run.verifySeconds = first.seconds;
	if (run.isPerfect) return;

	// A large problem is divided, and each section goes through these steps on its own.
	const division = planSections(run, first.layout);
	if (division) return packInSections(run, division);

	// 2. Copies that nest are packed as stacks. A thorough packing of boxes finds exact fits, and is the best use of
	// a short time.
	let boxes: Layout[] = [(await packStacks(run)) ?? first.layout];
	if (run.isPerfect) return;
	const fill = boxFill(problem);
	const staysSquare = fill > PLAN.boxLike || run.secondsLeft < leastCoolingSeconds(problem);
	const canCool = (): boolean => run.secondsLeft > PLAN.leastFinishes * run.finishSeconds;
	if (staysSquare || isFixed(container)) boxes = await packCuboids(run, canCool() ? boxShare(fill) : PLAN.mostBoxShare);
	if (run.isPerfect || !canCool()) return;

	// 3. Annealing on the true shapes, each cooling followed by the exact stage.
	if (isFixed(container)) return fillContainer(run, boxes);
	if (staysSquare) {
		await cool(run, { container, starts: boxes, from: PLAN.squareFrom, deferred: 0, seconds: run.secondsLeft });
		return;
	}
	for (const seconds of earlyCoolings(run.secondsLeft, run.finishSeconds)) {
		await smallestContainer(run, container, seconds);
		if (run.isPerfect) return;
	}
	await smallestContainer(run, container, run.secondsLeft);
}
