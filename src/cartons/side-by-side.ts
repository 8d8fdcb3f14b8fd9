// Reads a plan back into the scene: its cartons in a row along x, and beyond them the items that are in none.

import type { PackContainer, PackLayout, PackPose, UnplacedItem } from '../api/types.js';
import { tidied } from '../api/weights.js';
import { add, subtract, type Vec3 } from '../math/vector.js';
import { nothingPacked, renumberSteps } from '../model/layout.js';
import { figuresOf } from '../report/figures.js';
import { measurePacking } from '../report/measure.js';
import { measuredItems, NO_FAULTS } from '../report/measure-layout.js';
import type { Solution } from '../report/solution.js';
import { toScene } from '../report/to-scene.js';
import { CARTON_CONFIG } from './config.js';
import { countLeft, itemsOf, type Load, type Plan, without } from './plan.js';
import { billOf } from './pricing.js';
import type { Carton, Stock } from './stock.js';

export function sideBySide(stock: Stock, plan: Plan): PackLayout {
	const { shapes, uses, options } = stock.job;
	const poses: PackPose[] = [];
	const [unstable, borne]: number[][] = [[], uses.map(() => 0)];
	/** Sets the poses of all offered items, or of those inside only. */
	const place = ({ carton, offered, items, packing }: Load, position: Vec3, posed = items): PackContainer => {
		const own = offered.map((item) => uses[item]);
		const fixed = { ...options, container: carton.size };
		const layout = toScene(
			{ shapes, uses: own, options: fixed },
			stock.problemOf(carton, offered),
			packing ?? nothingPacked(offered.length),
		);
		const isPosed = new Set(posed);
		layout.poses.forEach(({ translation, rotation }, k) => {
			if (isPosed.has(offered[k])) poses[offered[k]] = { translation: add(translation, position), rotation };
		});
		unstable.push(...(layout.unstable ?? []).map((k) => offered[k]));
		for (const [k, load] of layout.loads?.entries() ?? []) borne[offered[k]] += load;
		const [{ loading, ...container }] = layout.containers;
		return {
			...container,
			position: add(container.position, position),
			items: items.toSorted((a, b) => a - b),
			...(loading && { loading: renumberSteps(loading, offered) }),
		};
	};

	const loads = shownLoads(stock, plan);
	const gap = CARTON_CONFIG.gap * loads.reduce((widest, { carton }) => Math.max(widest, carton.size[0]), 0);
	let left = -loads[0].carton.size[0] / 2;
	const containers = loads.map((load) => {
		const middle = tidied(left + load.carton.size[0] / 2);
		left += load.carton.size[0] + gap;
		return place(load, [middle, 0, 0]);
	});

	const outside = without([...uses.keys()], itemsOf(loads));
	const last = loads.length - 1;
	place(
		{ carton: loads[last].carton, offered: outside, items: [] },
		subtract(containers[last].position, options.origin),
		outside,
	);
	const spare = loads.reduce(
		(most, { carton, items }) => Math.max(most, carton.maxWeight - stock.total(items, 'weight')),
		0,
	);
	return {
		poses,
		containers,
		unplaced: outside.map((item) => ({ item, reason: reasonFor(stock, plan, item, spare) })),
		...(options.support === 'stable' && { unstable: unstable.sort((a, b) => a - b) }),
		...(stock.job.weights.some(Boolean) && { loads: borne }),
	};
}

/** Adds the figures to a plan. `shown` is that plan in the scene. */
export function describePlan(stock: Stock, plan: Plan, shown: PackLayout): Omit<Solution, 'interrupted'> {
	const { job } = stock;
	const loads = shownLoads(stock, plan);
	const measured = loads.map(({ carton, offered, packing }) => {
		const own = { shapes: job.shapes, uses: offered.map((item) => job.uses[item]) };
		return { size: carton.size, items: packing ? measuredItems(own, stock.problemOf(carton, offered), packing) : [] };
	});
	const containers = shown.containers.map((each, k) => {
		const { listed, size } = loads[k].carton;
		const figures = figuresOf(job, each, shown.poses, listed);
		return { ...each, ...figures, ...(each.items.length && billOf(listed ?? { size }, figures.weight, job.options)) };
	});
	return { ...shown, containers, metrics: measurePacking(measured, NO_FAULTS) };
}

/** Largest carton first. With nothing packed it is the largest on offer, which shows what the items were held against. */
function shownLoads({ cartons }: Stock, { loads }: Plan): Load[] {
	if (loads.length) return loads.toSorted((a, b) => b.carton.volume - a.carton.volume);
	return [{ carton: cartons.reduce((a, b) => (b.volume > a.volume ? b : a)), offered: [], items: [] }];
}

function reasonFor(stock: Stock, { loads }: Plan, item: number, spareWeight: number): UnplacedItem['reason'] {
	if (!stock.cartons.some((carton) => stock.fitsInside(item, carton))) return 'too-large';
	if (!stock.cartons.some((carton) => stock.takes(carton, item))) return 'too-heavy';
	const isInUse = (carton: Carton): boolean =>
		!stock.job.options.overflow && loads.some((load) => load.carton === carton);
	const cartons = stock.cartons.filter((carton) => countLeft(carton, loads) > 0 || isInUse(carton));
	if (!cartons.some((carton) => stock.takes(carton, item))) return 'no-room';
	return stock.items[item].weight > tidied(spareWeight) ? 'weight-limit' : 'no-room';
}
