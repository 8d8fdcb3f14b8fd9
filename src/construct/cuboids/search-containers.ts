import { type Vec3, vec3 } from '../../math/vector.js';
import { beamSearch, fillGreedily } from './beam-search.js';
import { BlockTable } from './blocks.js';
import type { BoxSearch } from './box-search.js';
import { compact } from './compact.js';
import { BOX_CONFIG } from './config.js';
import { capAtCost, drawBase } from './containers.js';
import { PartialFill } from './partial-fill.js';
import { perfectContainers } from './perfect-containers.js';

/** Spends the rest of the work on beam searches, in the fixed container or in a choice of containers. */
export function searchContainers(search: BoxSearch): void {
	const table = new BlockTable(search);
	if (search.open.length === 0) {
		widen(table, [search.limits], search.budget);
		return;
	}
	if (search.count <= BOX_CONFIG.mostPerfectBoxes && search.budget > BOX_CONFIG.perfectWork * BOX_CONFIG.stepsPerWork) {
		widen(table, perfectContainers(search), search.spent + BOX_CONFIG.perfectShare * search.budget);
	}
	shrink(table);
}

const wider = (width: number): number => width + Math.ceil(width / 4);

function emptyFill(table: BlockTable, container: Vec3): PartialFill {
	const { random } = table.search;
	return new PartialFill(
		table,
		container,
		vec3(() => 1 + (BOX_CONFIG.mostPull - 1) * random.next() * random.next()),
	);
}

/** Offers a fill as the result, unless it leaves out boxes that a free side has room for. */
function keep(fill: PartialFill): boolean {
	const { search } = fill;
	return (fill.boxesLeft === 0 || search.open.length === 0) && search.offer(compact(search, fill.placements()));
}

/** Tries the containers in turn with ever wider beams, as long as they would improve on the best. */
function widen(table: BlockTable, containers: Vec3[], deadline: number): void {
	const { search } = table;
	const isWanted = (container: Vec3): boolean =>
		search.spent < deadline &&
		!search.solved &&
		(search.open.length === 0 || search.cost(container) * (1 + 10 * BOX_CONFIG.tolerance) < search.bestCost);
	for (let width = 1; containers.some(isWanted); width = wider(width)) {
		for (const container of containers) {
			if (isWanted(container)) keep(beamSearch(emptyFill(table, container), width, deadline));
		}
	}
}

/** Aims again and again at a cost a step below the best. The step grows after a hit, and shrinks after a miss. */
function shrink(table: BlockTable): void {
	const { search } = table;
	const { firstStep, leastStep, scoutsPerBox } = BOX_CONFIG;
	const { least, perBox, most } = BOX_CONFIG.runShare;
	const runShare = Math.min(most, Math.max(least, perBox * search.count));
	let width = 1;
	let step: number = firstStep;
	while (search.hasWork()) {
		const before = search.spent;
		const start = scout(table, step, search.open.length > 1 ? scoutsPerBox * search.count * width * width : 1);
		const hit = !start || keep(beamSearch(start, width, search.budget));
		step = hit ? Math.min(firstStep, step * 1.5) : Math.max(leastStep, step * 0.7);
		if (search.spent - before < runShare * search.spent) width = wider(width);
	}
}

/** Of several random containers, an empty fill of the one that fills best greedily. Nothing if the last held all. */
function scout(table: BlockTable, step: number, count: number): PartialFill | undefined {
	const { search } = table;
	const { nearSpread, farSpread } = BOX_CONFIG;
	let best: PartialFill | undefined;
	let fullest = -1;
	for (let k = 0; k < count && search.hasWork(); k++) {
		const isNear = search.random.next() < 0.5;
		const base = drawBase(search, isNear ? search.best.extent : search.ideal, isNear ? nearSpread : farSpread);
		const target = search.bestCost - step * (search.bestCost - search.cost(search.ideal));
		const empty = emptyFill(table, capAtCost(search, base, target));
		const filled = fillGreedily(empty.clone());
		if (keep(filled)) [best, fullest] = [undefined, -1];
		else if (filled.value > fullest) [best, fullest] = [empty, filled.value];
	}
	return best;
}
