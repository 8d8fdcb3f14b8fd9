import type { PackLayout } from './api/types.js';
import { CartonRun } from './decompose/cartons/carton-run.js';
import { chooseCartons } from './decompose/cartons/choose-cartons.js';
import type { Plan } from './decompose/cartons/plan.js';
import { shownLoads, sideBySide } from './decompose/cartons/side-by-side.js';
import type { Job, Solution, Watch } from './job.js';
import { figuresOf } from './report/figures.js';
import { measurePacking } from './report/measure.js';
import { measuredItems, NO_FAULTS } from './report/measure-layout.js';
import { supervise } from './supervise.js';

/** Packs into stock cartons, or into several of one container. */
export async function packCartons(job: Job, watch: Watch): Promise<Solution> {
	const run = new CartonRun(job);
	const { stock } = run;
	let best: PackLayout | undefined;
	const interrupted = await supervise(run, chooseCartons, watch.signal, (isNewBest) => {
		if (isNewBest && run.best) best = sideBySide(stock, run.best);
		watch.report(run.fraction, best);
	});

	// The first step always gives a plan, if only one that leaves everything out.
	const { poses, containers, unplaced } = best as PackLayout;
	const loads = shownLoads(stock, run.best as Plan);
	const measured = loads.map(({ carton, offered, packing }) => {
		const uses = offered.map((item) => job.uses[item]);
		return { size: carton.size, items: packing ? measuredItems(stock.problemOf(carton, offered), uses, packing) : [] };
	});
	return {
		poses,
		containers: containers.map((each, k) => ({ ...each, ...figuresOf(job, each, poses, loads[k].carton.listed) })),
		unplaced,
		metrics: measurePacking(measured, NO_FAULTS),
		interrupted,
	};
}
