import { annealOrders } from './anneal-orders.js';
import { BoxSearch } from './box-search.js';
import { compact } from './compact.js';
import { BOX_CONFIG } from './config.js';
import { drawBase } from './containers.js';
import { glue, type Piece, unglue } from './glue.js';
import { layerFill } from './layer-fill.js';
import { searchContainers } from './search-containers.js';
import { SizeTree } from './size-tree.js';
import type { BoxJob, BoxLayout } from './types.js';

export type { Box, BoxJob, BoxLayout, BoxPlacement } from './types.js';

/**
 * Packs cuboids without overlap: all of them at the least `cost`, or else the greatest `value` of them. They need not
 * rest on each other. The layout may exceed a limit by a millionth of the longest one.
 */
export function packBoxes(job: BoxJob): BoxLayout {
	const search = new BoxSearch(job);
	if (search.count === 0) return { ...search.best, work: 0 };
	if (job.isRough) {
		fillLayers(search, 0);
		return { ...search.best, work: 0 };
	}
	const fillSteps = BOX_CONFIG.fillSteps * search.kinds.length * search.kinds.length;
	const isSearched = search.count <= BOX_CONFIG.mostSearched && fillSteps < search.budget;
	fillLayers(search, isSearched ? BOX_CONFIG.layerShare : 1);
	if (search.count <= BOX_CONFIG.mostGlued && !search.solved) packGlued(search);
	if (search.open.length === 3 && search.count > 1 && search.count <= BOX_CONFIG.orders.mostBoxes) annealOrders(search);
	if (isSearched && search.hasWork()) searchContainers(search);
	return { ...search.best, work: search.spent / BOX_CONFIG.stepsPerWork };
}

/** The quick way, which any number of boxes can afford. Its first passes are not counted as work. */
function fillLayers(search: BoxSearch, share: number): void {
	const tree = new SizeTree(search.kinds);
	const passes = Math.min(BOX_CONFIG.mostFreeLayerFills, BOX_CONFIG.freeLayerBoxes / search.count);
	for (let pass = 0; pass < passes || search.hasWork(share); pass++) {
		const spread = pass === 0 ? 0 : BOX_CONFIG.farSpread / 2;
		const base = search.open.length > 0 ? drawBase(search, search.ideal, spread) : search.limits;
		search.offer(layerFill(search, tree, base));
		if (pass < passes) search.spent = 0;
		if (search.open.length < 2 || search.solved) break;
	}
}

/** Finds the layout of boxes that were cut from one, or from a few. */
function packGlued(search: BoxSearch): void {
	let fewest: Piece[] | undefined;
	do {
		const pieces = glue(search);
		if (pieces.length === search.count) return;
		if (!fewest || pieces.length < fewest.length) fewest = pieces;
		if (pieces.length > 1) continue;
		pieces[0].sizes.forEach((size, choice) => {
			if (search.cost(size) >= search.bestCost) return;
			search.offer(compact(search, unglue(search, pieces, [{ choice, corner: [0, 0, 0] }])));
		});
	} while (search.hasWork(BOX_CONFIG.glueShare));
	if (search.solved || fewest.length > BOX_CONFIG.mostPieces || fewest.length === 1) return;
	const { limits, cost } = search;
	const work = (BOX_CONFIG.piecesShare * search.budget) / BOX_CONFIG.stepsPerWork;
	const { placements } = packBoxes({ boxes: fewest, limits, cost, work, seed: search.random.below(2 ** 32) });
	search.offer(compact(search, unglue(search, fewest, placements)));
	search.spent += BOX_CONFIG.piecesShare * search.budget;
}
