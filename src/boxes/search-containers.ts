import type { Vec3 } from '../math/vector.js';
import { beamSearch, fillGreedily } from './beam-search.js';
import { BlockTable } from './blocks.js';
import { compact } from './compact.js';
import { BOX_CONFIG } from './config.js';
import { capAtCost, drawBase } from './containers.js';
import { Load } from './load.js';
import type { Problem } from './problem.js';

/** Runs ever wider beam searches, on the fixed container or on ones a little cheaper than the best so far. */
export function searchContainers(problem: Problem, share: number): void {
	const { random, open } = problem;
	const table = new BlockTable(problem);
	const floor = problem.cost(problem.ideal);
	let width = 1;
	let step = 0.02;
	const keep = (load: Load): boolean =>
		(load.boxesLeft === 0 || open.length === 0) && problem.offer(compact(problem, load.placements()));
	while (problem.hasWork(share)) {
		const before = problem.spent;
		let container: Vec3 = problem.limits;
		let fullest = -1;
		for (
			let scout = 0;
			open.length > 0 && scout < 1 + (BOX_CONFIG.scouts * width * width * problem.count) / 2;
			scout++
		) {
			const near = random.next() < 0.5;
			const base = drawBase(problem, near ? problem.best.extent : problem.ideal, near ? 0.1 : BOX_CONFIG.shapeSpread);
			const capped = capAtCost(problem, base, Math.max(floor, problem.bestCost * (1 - step)));
			const load = fillGreedily(new Load(problem, table, capped));
			if (keep(load)) fullest = -1;
			else if (load.value > fullest) [container, fullest] = [capped, load.value];
			if (open.length === 1 || !problem.hasWork(share)) break;
		}
		if (open.length > 0 && fullest < 0) continue;
		const load = beamSearch(new Load(problem, table, container), width, width + 1, share * problem.budget);
		step = keep(load) ? step * 1.5 : Math.max(BOX_CONFIG.stepLeast, step * 0.7);
		if (open.length === 0 || problem.spent - before < BOX_CONFIG.runShare * problem.spent)
			width += Math.ceil(width / 4);
	}
}
