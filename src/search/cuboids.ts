// The steps of a search that pack the items' boxes.
import type { Layout } from '../model/layout.js';
import { boxFill, PLAN } from './plan.js';
import type { Run } from './run.js';

/** Undefined if no copies nest. */
export async function packStacks(run: Run): Promise<Layout | undefined> {
	const { pool } = run;
	if (!run.stacks.length) return undefined;
	const seconds = PLAN.stackShare * run.secondsLeft;
	const unstacked = run.best?.volume ?? Infinity;
	const { layout, packing } = await run.prove(
		pool.run('packBoxes', PLAN.boxWorkPerSecond * seconds, run.nextSeed(0), run.allow(0), run.stacks),
	);
	run.count(seconds);
	const isContender = run.hasProxies && packing && packing.volume < PLAN.stackGain * unstacked;
	if (run.isPerfect || !isContender || run.finishSeconds > PLAN.mostFinishShare * run.secondsLeft) return layout;
	run.count((await run.prove(pool.run('finish', layout, run.rounds, run.allow(run.finishSeconds)))).seconds);
	return layout;
}

/** Spends a share of the time left, first a little in case that is enough. Returns each lane's layout. */
export async function packCuboids(run: Run, share: number): Promise<Layout[]> {
	const mayFitExactly = boxFill(run.problem) > 0.97 && !run.byClock;
	let layouts: Layout[] = [];
	for (const part of [0.05, 1]) {
		const seconds = Math.max(0, part * share * run.secondsLeft - run.verifySeconds);
		const work = Math.max(PLAN.boxWorkPerSecond * seconds, mayFitExactly && part === 1 ? PLAN.exactFitWork : 0);
		if (part < 1 && work < PLAN.leastTrialWork) continue;
		const packed = await run.inLanes((lane) =>
			run.prove(run.pool.run('packBoxes', work, run.nextSeed(lane), run.allow(0), run.stacks)),
		);
		run.count(...packed.map((proven) => seconds + proven.seconds));
		layouts = packed.map(({ layout }) => layout);
		if (run.isPerfect) break;
	}
	return layouts;
}
