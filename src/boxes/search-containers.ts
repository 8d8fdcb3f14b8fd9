import { type Vec3, vec3 } from '../math/vector.js';
import { beamSearch, fillGreedily } from './beam-search.js';
import { BlockTable } from './blocks.js';
import { compact } from './compact.js';
import { BOX_CONFIG } from './config.js';
import { capAtCost, drawBase } from './containers.js';
import { Load } from './load.js';
import { perfectContainers } from './perfect-containers.js';
import type { Problem } from './problem.js';

/** Spends the rest of the work on beam searches, in the fixed container or in a choice of containers. */
export function searchContainers(problem: Problem): void {
	const table = new BlockTable(problem);
	if (problem.open.length === 0) {
		widen(table, [problem.limits], problem.budget);
		return;
	}
	if (
		problem.count <= BOX_CONFIG.mostPerfectBoxes &&
		problem.budget > BOX_CONFIG.perfectWork * BOX_CONFIG.stepsPerWork
	) {
		widen(table, perfectContainers(problem), problem.used + BOX_CONFIG.perfectShare * problem.budget);
	}
	shrink(table);
}

const wider = (width: number): number => width + Math.ceil(width / 4);

function emptyLoad(table: BlockTable, container: Vec3): Load {
	const { random } = table.problem;
	return new Load(
		table,
		container,
		vec3(() => 1 + (BOX_CONFIG.mostPull - 1) * random.next() * random.next()),
	);
}

/** Offers a load as the result, unless it leaves out boxes that a free side has room for. */
function keep(load: Load): boolean {
	const { problem } = load;
	return (load.boxesLeft === 0 || problem.open.length === 0) && problem.offer(compact(problem, load.placements()));
}

/** Tries the containers in turn with ever wider beams, as long as they would improve on the best. */
function widen(table: BlockTable, containers: Vec3[], deadline: number): void {
	const { problem } = table;
	const isWanted = (container: Vec3): boolean =>
		problem.used < deadline &&
		!problem.solved &&
		(problem.open.length === 0 || problem.cost(container) * (1 + 10 * BOX_CONFIG.tolerance) < problem.bestCost);
	for (let width = 1; containers.some(isWanted); width = wider(width)) {
		for (const container of containers) {
			if (isWanted(container)) keep(beamSearch(emptyLoad(table, container), width, deadline));
		}
	}
}

/** Aims again and again at a cost a step below the best. The step grows after a hit, and shrinks after a miss. */
function shrink(table: BlockTable): void {
	const { problem } = table;
	const { firstStep, leastStep, scoutsPerBox } = BOX_CONFIG;
	const { least, perBox, most } = BOX_CONFIG.runShare;
	const runShare = Math.min(most, Math.max(least, perBox * problem.count));
	let width = 1;
	let step: number = firstStep;
	while (problem.hasWork()) {
		const before = problem.used;
		const start = scout(table, step, problem.open.length > 1 ? scoutsPerBox * problem.count * width * width : 1);
		const hit = !start || keep(beamSearch(start, width, problem.budget));
		step = hit ? Math.min(firstStep, step * 1.5) : Math.max(leastStep, step * 0.7);
		if (problem.used - before < runShare * problem.used) width = wider(width);
	}
}

/** Of several random containers, an empty load of the one that fills best greedily. Nothing if the last held all. */
function scout(table: BlockTable, step: number, count: number): Load | undefined {
	const { problem } = table;
	const { nearSpread, farSpread } = BOX_CONFIG;
	let best: Load | undefined;
	let fullest = -1;
	for (let k = 0; k < count && problem.hasWork(); k++) {
		const isNear = problem.random.next() < 0.5;
		const base = drawBase(problem, isNear ? problem.best.extent : problem.ideal, isNear ? nearSpread : farSpread);
		const target = problem.bestCost - step * (problem.bestCost - problem.cost(problem.ideal));
		const empty = emptyLoad(table, capAtCost(problem, base, target));
		const filled = fillGreedily(empty.clone());
		if (keep(filled)) [best, fullest] = [undefined, -1];
		else if (filled.value > fullest) [best, fullest] = [empty, filled.value];
	}
	return best;
}
