import { annealOrders } from './anneal-orders.js';
import { compact } from './compact.js';
import { BOX_CONFIG } from './config.js';
import { drawBase } from './containers.js';
import { glue, type Piece, unglue } from './glue.js';
import { layerFill } from './layer-fill.js';
import { Problem } from './problem.js';
import { searchContainers } from './search-containers.js';
import { SizeTree } from './size-tree.js';
import type { BoxJob, BoxLayout } from './types.js';

export type { Box, BoxJob, BoxLayout, BoxPlacement } from './types.js';

/**
 * Packs cuboids without overlap: all of them at the least `cost`, or else the greatest `value` of them. They need not
 * rest on each other. The layout may exceed a limit by a millionth of the longest one.
 */
export function packBoxes(job: BoxJob): BoxLayout {
	const problem = new Problem(job);
	if (problem.count === 0) return problem.best;
	const fillSteps = BOX_CONFIG.fillSteps * problem.kinds.length * problem.kinds.length;
	const isSearched = problem.count <= BOX_CONFIG.mostSearched && fillSteps < problem.budget;
	fillLayers(problem, isSearched ? BOX_CONFIG.layerShare : 1);
	if (problem.count <= BOX_CONFIG.mostGlued && !problem.solved) packGlued(problem);
	if (problem.open.length === 3 && problem.count > 1 && problem.count <= BOX_CONFIG.orders.mostBoxes)
		annealOrders(problem);
	if (isSearched && problem.hasWork()) searchContainers(problem);
	return problem.best;
}

/** The quick way, which any number of boxes can afford. Its first passes are not counted as work. */
function fillLayers(problem: Problem, share: number): void {
	const tree = new SizeTree(problem.kinds);
	const passes = Math.min(BOX_CONFIG.mostFreeLayerFills, BOX_CONFIG.freeLayerBoxes / problem.count);
	for (let pass = 0; pass < passes || problem.hasWork(share); pass++) {
		const spread = pass === 0 ? 0 : BOX_CONFIG.farSpread / 2;
		const base = problem.open.length > 0 ? drawBase(problem, problem.ideal, spread) : problem.limits;
		problem.offer(layerFill(problem, tree, base));
		if (pass < passes) problem.spent = 0;
		if (problem.open.length < 2 || problem.solved) break;
	}
}

/** Finds the layout of boxes that were cut from one, or from a few. */
function packGlued(problem: Problem): void {
	let fewest: Piece[] | undefined;
	do {
		const pieces = glue(problem);
		if (pieces.length === problem.count) return;
		if (!fewest || pieces.length < fewest.length) fewest = pieces;
		if (pieces.length > 1) continue;
		pieces[0].sizes.forEach((size, choice) => {
			if (problem.cost(size) >= problem.bestCost) return;
			problem.offer(compact(problem, unglue(problem, pieces, [{ choice, corner: [0, 0, 0] }])));
		});
	} while (problem.hasWork(BOX_CONFIG.glueShare));
	if (problem.solved || fewest.length > BOX_CONFIG.mostPieces || fewest.length === 1) return;
	const { limits, cost } = problem;
	const work = (BOX_CONFIG.piecesShare * problem.budget) / BOX_CONFIG.stepsPerWork;
	const { placements } = packBoxes({ boxes: fewest, limits, cost, work, seed: problem.random.below(2 ** 32) });
	problem.offer(compact(problem, unglue(problem, fewest, placements)));
	problem.spent += BOX_CONFIG.piecesShare * problem.budget;
}
