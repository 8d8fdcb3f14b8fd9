// How low and tidy a layout is, with y up. Once the container is settled, this is what is left to gain.
import type { Poise } from '../geometry/resting.js';
import { invert, multiply, rotate } from '../math/quaternion.js';
import { add, pointAt, scale, type Vec3 } from '../math/vector.js';
import { type Layout, poseIn, rotationOf } from './layout.js';
import type { Orientation } from './orientations.js';
import type { Problem, ProblemItem } from './problem.js';

/** An item that does not lie firmly counts as this many of its radii higher. */
const UNEASE: Record<Poise, number> = { firm: 0, rolls: 0.5, topples: 0.6 };
/** The cosine of 3°: an item that is tilted by more is no longer in its orientation. */
const LEVEL = 0.9986;

/** What each item's height counts for, in all 1: half by mass, and half alike, so that light items matter too. */
export function importances({ items }: Problem): number[] {
	const total = items.reduce((sum, { mass }) => sum + mass, 0);
	return items.map(({ mass }) => (mass / total + 1 / items.length) / 2);
}

/** From the low corner of an orientation's box to the centre of mass. */
export function centroidInBox({ centroid, radius }: ProblemItem, { rotation, size, center }: Orientation): Vec3 {
	return add(scale(rotate(rotation, centroid), radius), add(scale(size, 0.5), scale(center, -1)));
}

const uneaseOf = ({ radius }: ProblemItem, poise: Poise = 'firm'): number => UNEASE[poise] * radius;

/** The items' mean height, and more for each that is not in a firm orientation. Lower is calmer. */
export function unrestOf(problem: Problem, layout: Layout): number {
	return importances(problem).reduce((sum, importance, index) => {
		const [item, pose] = [problem.items[index], poseIn(layout, index)];
		const rotation = rotationOf(pose);
		const height = pointAt(pose, 0)[1] + layout.extent[1] / 2 + item.radius * rotate(rotation, item.centroid)[1];
		const alike = item.orientations.filter(
			(each) => rotate(multiply(rotation, invert(each.rotation)), [0, 1, 0])[1] > LEVEL,
		);
		const unease = Math.min(uneaseOf(item, 'topples'), ...alike.map(({ poise }) => uneaseOf(item, poise)));
		return sum + importance * (height + unease);
	}, 0);
}

/** Of the item alone on the floor. */
export const unrestOnFloor = (item: ProblemItem, orientation: Orientation): number =>
	centroidInBox(item, orientation)[1] + uneaseOf(item, orientation.poise);

/** The same, in its calmest orientation. */
export const leastUnrest = (item: ProblemItem): number =>
	Math.min(...item.orientations.map((each) => unrestOnFloor(item, each)));

/** No layout has a lower `unrestOf`. */
export const unrestBound = (problem: Problem): number =>
	importances(problem).reduce((sum, importance, item) => sum + importance * leastUnrest(problem.items[item]), 0);

/** Nor than this, which the items would have if they were liquids that lie in layers. */
export function unrestOfLiquids(problem: Problem): number {
	const { items, container } = problem;
	const counts = importances(problem);
	const depths = items.map(({ solidVolume }) => solidVolume / (container.limits[0] * container.limits[2]));
	let level = 0;
	return [...items.keys()]
		.sort((a, b) => counts[b] * depths[a] - counts[a] * depths[b])
		.reduce((sum, item) => {
			level += depths[item];
			return sum + counts[item] * (level - depths[item] / 2);
		}, 0);
}

/** About what annealing the true shapes could reach, with none of them square. */
export function unrestOfHeap(problem: Problem): number {
	const { items, container, clearance } = problem;
	const heapHeight =
		items.reduce((sum, { hullVolume, radius }) => sum + hullVolume * (1 + (3 * clearance) / radius), 0) /
		(container.limits[0] * container.limits[2]);
	return importances(problem).reduce((sum, importance, index) => {
		const item = items[index];
		const lowest = Math.min(...item.orientations.map((each) => centroidInBox(item, each)[1]));
		return sum + importance * (Math.max(lowest, heapHeight / 2) + uneaseOf(item, 'topples'));
	}, 0);
}
