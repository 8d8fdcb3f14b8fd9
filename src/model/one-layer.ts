// A problem in which every item lies on the floor. Each turns only about the vertical, from one of its rests, and its
// box is as tall as the container, so that no box can lie on another.
import { sumOf } from '../api/weights.js';
import { cubeRoot } from '../math/roots.js';
import type { PreparedShape } from '../shapes/types.js';
import type { Container } from './container.js';
import { fittingOrientations, type Orientation } from './orientations.js';
import { mapKinds, type Problem, type ProblemItem } from './problem.js';
import { restsOf, steadyRests } from './rests.js';
import { aboutVertical } from './rotations.js';
import { resizeSite } from './site.js';

/** In typical radii: the room over the tallest item under an open lid, which keeps flat items' container from being flat. */
const HEADROOM = 0.1;

/** The items of `problem` may still take any pose that their rules allow, and y is up. */
export function inOneLayer(problem: Problem, shapes: readonly PreparedShape[]): Problem {
	const lying = mapKinds(problem.items, (item) => lieDown(shapes[item.shape], item, problem.container));
	const sizes = lying.flatMap(({ orientations }) => orientations.slice(0, 1).map(({ size }) => size));
	const tallest = lying.reduce(
		(most, { orientations }) => Math.max(most, ...orientations.map(({ size }) => size[1])),
		0,
	);
	const { limits, maxAspect, padding, site } = problem.container;
	const lift = site && !site.isBox ? widestSlice(site.layers, tallest / limits[1]) * limits[1] : 0;
	const height = Math.min(limits[1] - lift, tallest + HEADROOM);
	// The limit on the aspect is meant for the floor's sides, but is reckoned from the volume.
	const side = Math.sqrt(sumOf(sizes, ([x, , z]) => (x + problem.clearance) * (z + problem.clearance)));
	const container: Container = {
		...problem.container,
		limits: [limits[0], height, limits[2]],
		maxAspect: maxAspect * Math.max(1, cubeRoot(side / (height + 2 * padding))),
		isOneLayer: true,
		...(site && { site: resizeSite(site, 1, lift) }),
	};
	return { ...problem, items: lying, container };
}

/**
 * In a vessel the layer is laid out where there is most room, and then let down. Returns the height of its floor. Both
 * that and `thickness` are shares of the vessel's height.
 */
function widestSlice(layers: number[], thickness: number): number {
	const count = Math.max(1, Math.min(layers.length, Math.ceil(thickness * layers.length)));
	const rooms = layers.slice(count - 1).map((_, first) => sumOf(layers.slice(first, first + count), Number));
	const first = rooms.findLastIndex((room) => room >= 0.97 * Math.max(...rooms));
	// As high as it can be, which keeps it clear of the floor.
	return Math.max(0, first === rooms.length - 1 ? 1 - thickness * (1 + 1e-9) : first / layers.length);
}

/** The orientation's box, made to reach from the item's lowest point up by `height`. */
export const asColumn = ({ rotation, size, center }: Orientation, height: number): Orientation => ({
	rotation,
	size: [size[0], height, size[2]],
	center: [center[0], center[1] + (height - size[1]) / 2, center[2]],
});

function lieDown(shape: PreparedShape, item: ProblemItem, container: Container): ProblemItem {
	const turns = aboutVertical(item.turns);
	const rests = restsOf(shape, item);
	const fitting = (bases: ProblemItem['bases']): ProblemItem => ({
		...item,
		bases,
		turns,
		orientations: fittingOrientations(shape.hull, { ...item, bases, turns }, container),
	});
	const steady = fitting(steadyRests(rests).map(({ rotation }) => rotation));
	// A book that fits only on its edge stands there, if less firmly.
	return steady.orientations.length ? steady : fitting(rests.map(({ rotation }) => rotation));
}
