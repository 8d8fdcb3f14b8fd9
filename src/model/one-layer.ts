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
import { resizeSite, type Site } from './site.js';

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
	const slice = site && !site.isBox ? widestSlice(site, limits[1], tallest) : undefined;
	const height = slice?.height ?? Math.min(limits[1], tallest + HEADROOM);
	// The limit on the aspect is meant for the floor's sides, but is reckoned from the volume.
	const side = Math.sqrt(sumOf(sizes, ([x, , z]) => (x + problem.clearance) * (z + problem.clearance)));
	const container: Container = {
		...problem.container,
		limits: [limits[0], height, limits[2]],
		maxAspect: maxAspect * Math.max(1, cubeRoot(side / (height + 2 * padding))),
		isOneLayer: true,
		...(site && slice && { site: resizeSite(site, 1, slice.floor) }),
	};
	return { ...problem, items: lying, container };
}

/** In a vessel the layer is laid out where there is most room, and of such places in the highest. It is then let down. */
function widestSlice({ layers, outerBox }: Site, whole: number, tallest: number): { floor: number; height: number } {
	const count = Math.max(1, Math.min(layers.length, Math.ceil((tallest / whole) * layers.length)));
	const rooms = layers.slice(count - 1).map((_, first) => sumOf(layers.slice(first, first + count), Number));
	const first = rooms.findLastIndex((room) => room >= 0.97 * Math.max(...rooms));
	const [low, high] = [outerBox.low[1], outerBox.high[1]];
	const margin = Math.max(0, Math.min(HEADROOM, (high - low - tallest) / 3));
	const wanted = first === rooms.length - 1 ? Infinity : (whole * first) / layers.length;
	const floor = Math.max(low, Math.min(Math.max(wanted, low + 2 * margin), high - tallest - margin));
	return { floor, height: Math.min(whole - floor, tallest + margin / 2) };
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
