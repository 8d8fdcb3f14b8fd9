// The problem of arranging a packing's items anew, in the container that it has found.
import { IDENTITY } from '../math/quaternion.js';
import { AXES, type Vec3 } from '../math/vector.js';
import type { PreparedShape } from '../shapes/types.js';
import { type Container, fitsLimits, isClosed, roomAround } from './container.js';
import { sidesAfter } from './frame.js';
import type { Layout, Packing } from './layout.js';
import { asColumn } from './one-layer.js';
import { fittingOrientations, type Orientation } from './orientations.js';
import { mapKinds, type Problem } from './problem.js';
import { restsOf } from './rests.js';
import { aboutVertical } from './rotations.js';
import { emptyBox } from './site.js';

/** An open side that is at most this many times what one item needs is held open by that item. */
const HELD_OPEN = 1.05;

/** Whether the container can be larger than its items need. One whose open sides press on many items is not. */
export function hasSpareRoom({ container }: Problem, { extent }: Layout): boolean {
	const isHeldOpen = (axis: number): boolean =>
		container.limits[axis] === Infinity && extent[axis] + 2 * container.padding <= HELD_OPEN * container.forcedSide;
	return isClosed(container) || AXES.some(isHeldOpen);
}

/** Its container is closed and has y up. Each item's orientations are the ways in which it can lie. */
export function roomProblem(problem: Problem, shapes: readonly PreparedShape[], packing: Packing): Problem {
	const limits = sidesAfter(packing.toScene, roomAround(problem.container, packing.extent));
	const container: Container = { ...problem.container, limits, toScene: IDENTITY };
	const items = mapKinds(problem.items, (item) => {
		const shape = shapes[item.shape];
		const lying = restsOf(shape, item).flatMap(({ rotation, poise }) =>
			fittingOrientations(shape.hull, { ...item, bases: [rotation], turns: aboutVertical(item.turns) }, container).map(
				(each): Orientation => ({ ...(container.isOneLayer ? asColumn(each, limits[1]) : each), poise }),
			),
		);
		// A box that is no way to lie may be the only one that fits.
		const isNew = ({ size }: Orientation): boolean =>
			!lying.some((each) => AXES.every((axis) => Math.abs(each.size[axis] - size[axis]) < 0.01 * item.radius));
		const others = container.isOneLayer ? [] : fittingOrientations(shape.hull, item, container).filter(isNew);
		return { ...item, orientations: [...lying, ...others.map((each): Orientation => ({ ...each, poise: 'topples' }))] };
	});
	return { ...problem, items, container };
}

/** The same items in an empty box of this size within the problem's site, with those of their orientations that fit. */
export function inEmptyBox(problem: Problem, size: Vec3): Problem {
	const container = emptyBox(problem.container, size);
	const items = mapKinds(problem.items, (item) => ({
		...item,
		orientations: item.orientations.filter((each) => fitsLimits(container, each.size)),
	}));
	return { ...problem, items, container };
}

/** What rolls or leans falls off a shelf. So there each item keeps to its firm rests, if one of them fits. */
export function onFirmRests(problem: Problem, shapes: readonly PreparedShape[]): Problem {
	const items = mapKinds(problem.items, (item) => {
		const firm = restsOf(shapes[item.shape], item).filter(({ poise }) => poise === 'firm');
		const lying = { ...item, bases: firm.map(({ rotation }) => rotation), turns: aboutVertical(item.turns) };
		return fittingOrientations(shapes[item.shape].hull, lying, problem.container).length ? lying : item;
	});
	return { ...problem, items };
}
