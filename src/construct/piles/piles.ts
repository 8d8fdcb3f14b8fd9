// Chooses among piles: the calmest in a settled container, or the best that overloads nothing.
import type { CollisionScene } from '../../collision/scene.js';
import { middleOf, sizeOf } from '../../geometry/bounds.js';
import { Random } from '../../math/random.js';
import { AXES, length, pointAt, subtract, type Vec3, vec3 } from '../../math/vector.js';
import { leastUnrest, unrestBound, unrestOnFloor } from '../../model/calmness.js';
import { containerVolume, fitsLimits } from '../../model/container.js';
import { type Layout, poseIn, rotationOf } from '../../model/layout.js';
import { placedValue } from '../../model/objective.js';
import { mapKinds, type Problem } from '../../model/problem.js';
import { blockOf, type Pile } from './pile.js';
import { pileOf, pileUp } from './pile-up.js';

/** Attempts for each item, if the work allows. The first is always made. */
const ATTEMPTS_PER_ITEM = 12;
/** A centre of mass that is off the middle counts as this share of that much higher. */
const OFF_CENTRE = 0.02;

/** The boxes of a layout's items as piles, as it is and upside down. They are taller than it if its boxes overlap. */
export function pilesOf(scene: CollisionScene, problem: Problem, layout: Layout): Pile[] {
	scene.load(layout);
	const boxes = scene.presentItems.map((item) => {
		const [bounds, pose] = [scene.triangles.boundsOf(item), poseIn(layout, item)];
		const size = sizeOf(bounds);
		const { poise = 'topples' } =
			problem.items[item].orientations.find((each) => length(subtract(each.size, size)) < 1e-4) ?? {};
		const orientation = {
			rotation: rotationOf(pose),
			size,
			center: subtract(middleOf(bounds), pointAt(pose, 0)),
			poise,
		};
		return {
			block: blockOf(problem, item, orientation),
			low: vec3((axis) => bounds.low[axis] + layout.extent[axis] / 2),
		};
	});
	return [false, true].map((isFlipped) => pileOf(problem, boxes, isFlipped));
}

/** Makes attempts until `isEnough`, and returns the pile with the lowest `costOf`, whose entries count in order. */
function bestPile(
	scene: CollisionScene,
	known: Pile[],
	attempt: (count: number) => Pile,
	costOf: (pile: Pile) => number[],
	isEnough: (best: Pile, count: number) => boolean,
): Pile {
	let best: { pile: Pile; cost: number[] } | undefined;
	const offer = (pile: Pile): Pile => {
		scene.count(pile.work);
		const cost = costOf(pile);
		const gain = best ? (best.cost.map((entry, k) => entry - cost[k]).find(Boolean) ?? 0) : 1;
		if (!best || gain > 0) best = { pile, cost };
		return best.pile;
	};
	known.forEach(offer);
	for (let count = 0; ; scene.checkpoint()) {
		const pile = offer(attempt(count++));
		if (isEnough(pile, count)) return pile;
	}
}

/** In place of a layout of boxes that overloads some item. Open sides may be longer than it has them. */
export function withinLoads(
	scene: CollisionScene,
	problem: Problem,
	layout: Layout,
	items: number[],
	work: number,
	seed: number,
): Layout {
	const { container } = problem;
	const before = scene.save();
	const [upright, flipped] = pilesOf(scene, problem, layout);
	scene.load(before);
	if (upright.placed.length === layout.present.filter(Boolean).length) return layout;
	const random = new Random(seed);
	const deadline = scene.work + work;
	const limitsAt = (count: number): Vec3 =>
		vec3((axis) => {
			const open = count ? layout.extent[axis] * random.between(1, axis === 1 ? 3 : 2) : Infinity;
			return container.limits[axis] < Infinity ? container.limits[axis] : open;
		});
	const costOf = (pile: Pile): number[] => [
		-placedValue(problem, pile.toLayout()),
		containerVolume(container, pile.extent),
		pile.unrest,
	];
	const isEnough = (_: Pile, count: number): boolean =>
		count >= ATTEMPTS_PER_ITEM * items.length || (scene.work > deadline && count * items.length > 200);
	const known = [upright, flipped].filter((pile) => fitsLimits(container, pile.extent));
	return bestPile(
		scene,
		known,
		(count) => pileUp(problem, items, limitsAt(count), count, random),
		costOf,
		isEnough,
	).toLayout();
}

/**
 * The calmest pile of all items in a closed container, with its centre of mass as near the middle as the walls allow.
 * `layouts` are tried too. Undefined if none holds every item.
 */
export function calmestPile(
	scene: CollisionScene,
	layouts: Layout[],
	work: number,
	seed: number,
): { layout: Layout; unrest: number } | undefined {
	const { problem } = scene;
	const { items, container } = problem;
	const random = new Random(seed);
	const deadline = scene.work + work;
	const isWhole = (pile: Pile): boolean => pile.placed.length === items.length && fitsLimits(container, pile.extent);
	const shiftOf = ({ extent, centreOfMass }: Pile): { shift: Vec3; left: number } => {
		const wanted = vec3((axis) => (axis === 1 ? 0 : extent[axis] / 2 - centreOfMass[axis]));
		const slack = vec3((axis) => Math.max(0, container.limits[axis] - extent[axis]) / 2);
		const shift = vec3((axis) => Math.max(-slack[axis], Math.min(slack[axis], wanted[axis])));
		return { shift, left: length(subtract(wanted, shift)) };
	};
	const costOf = (pile: Pile): number[] => [
		Number(!isWhole(pile)),
		Math.round(1e4 * (pile.unrest + OFF_CENTRE * shiftOf(pile).left)),
	];
	const bound = unrestBound(problem) * (1 + 1e-6);
	const isEnough = (best: Pile, count: number): boolean =>
		(isWhole(best) && best.unrest <= bound) || count >= ATTEMPTS_PER_ITEM * (items.length - 1) || scene.work > deadline;

	const known = layouts.flatMap((layout) => pilesOf(scene, problem, layout));
	const best = bestPile(
		scene,
		known,
		(count) => pileUp(problem, [...items.keys()], container.limits, count, random),
		costOf,
		isEnough,
	);
	if (!isWhole(best)) return undefined;
	const [layout, { shift }] = [best.toLayout(), shiftOf(best)];
	for (const item of items.keys()) for (const axis of AXES) poseIn(layout, item)[axis] += shift[axis];
	return { layout, unrest: best.unrest };
}

/** For the cuboid packer, which finds tighter fits than piling does: the items in their calmest orientations, under no lid. */
export function lyingFlat(problem: Problem): Problem {
	const items = mapKinds(problem.items, (item) => {
		const most = 1.001 * leastUnrest(item);
		return {
			...item,
			orientations: item.orientations.filter((each) => unrestOnFloor(item, each) <= most),
		};
	});
	return { ...withoutLid(problem), items };
}

export function withoutLid(problem: Problem): Problem {
	const [width, height, depth] = problem.container.limits;
	return {
		...problem,
		container: { ...problem.container, limits: [width, problem.container.isOneLayer ? height : Infinity, depth] },
	};
}
