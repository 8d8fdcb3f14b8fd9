// The default method from start to end. See docs/method.md.
import { isFixed } from '../problem/container.js';
import type { Layout } from '../problem/layout.js';
import { cool, smallestContainer } from './cooling.js';
import { fillContainer } from './fixed-container.js';
import { packInSections, planSections } from './in-sections.js';
import { boxFill, boxShare, PLAN } from './plan.js';
import type { Run } from './run.js';

export async function search(run: Run): Promise<void> {
	const { pool, problem } = run;

	// 1. A quick packing of the items' boxes, so that there is a proven result from the start.
	const first = await run.prove(pool.run('packBoxes', 0, 0, run.allow(0)));
	run.verifySeconds = first.seconds;
	if (run.isPerfect) return;

	// A large problem is divided, and each section goes through these steps on its own.
	const division = planSections(run, first.layout);
	if (division) return packInSections(run, division);

	// 2. Copies that nest are packed as stacks. Items that are much like boxes get a thorough packing, which also
	// finds exact fits.
	let boxes = [(await packStacks(run)) ?? first.layout];
	if (run.isPerfect) return;
	const fill = boxFill(problem);
	if (fill > PLAN.boxLike || isFixed(problem.container)) {
		for (const share of [0.05, 1]) {
			const seconds = share * boxShare(fill) * run.secondsLeft;
			const least = fill > 0.97 && share === 1 && !run.byClock ? PLAN.exactFitWork : 0;
			const work = Math.max(PLAN.boxWorkPerSecond * seconds, least);
			const packed = await run.inLanes((lane) =>
				run.prove(pool.run('packBoxes', work, run.nextSeed(lane), run.allow(0), true)),
			);
			run.count(seconds);
			boxes = packed.map(({ layout }) => layout);
			if (run.isPerfect) return;
		}
	}

	// 3. Annealing on the true shapes, each cooling followed by the exact stage.
	if (isFixed(problem.container)) return fillContainer(run, boxes);
	if (fill > PLAN.boxLike) {
		await cool(run, { container: problem.container, starts: boxes, from: 0.6, deferred: 0, seconds: run.secondsLeft });
		return;
	}
	for (const share of PLAN.earlyShares) {
		if (run.canAfford(share * run.secondsLeft))
			await smallestContainer(run, problem.container, share * run.secondsLeft);
		if (run.isPerfect) return;
	}
	await smallestContainer(run, problem.container, run.secondsLeft);
}

async function packStacks(run: Run): Promise<Layout | undefined> {
	const { pool } = run;
	if (!(await pool.run('findStacks')).length) return undefined;
	const seconds = PLAN.stackShare * run.secondsLeft;
	const unstacked = run.best?.volume ?? Infinity;
	const { layout, packing } = await run.prove(
		pool.run('packBoxes', PLAN.boxWorkPerSecond * seconds, run.nextSeed(0), run.allow(0), true),
	);
	run.count(seconds);
	const isContender = packing && packing.volume < PLAN.stackGain * unstacked;
	if (run.isPerfect || !isContender || run.finishSeconds > PLAN.mostFinishShare * run.secondsLeft) return layout;
	run.count((await run.prove(pool.run('finish', layout, run.rounds, run.allow(run.finishSeconds)))).seconds);
	return layout;
}
