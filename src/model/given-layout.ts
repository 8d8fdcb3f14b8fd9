// The items as they lie in the input, which may be a packing already.
import { type Bounds, middleOf, sizeOf, unionOf } from '../geometry/bounds.js';
import { boundsAfter } from '../geometry/calipers.js';
import { IDENTITY, invert, multiply, type Quat, rotate } from '../math/quaternion.js';
import { AXES, add, scale, subtract, vec3 } from '../math/vector.js';
import { isClosed, withFixedSides } from './container.js';
import { sidesAfter } from './frame.js';
import { emptyLayout, type Layout, poseIn, rotationOf, turnLayout } from './layout.js';
import { lossBound, lossOf } from './objective.js';
import type { Problem, ProblemItem } from './problem.js';
import { givenCenter, givenRotation, type Job } from './state-problem.js';

/** A stored packing may pass a wall, or a bound, by this share. */
const ROUNDING = 1e-5;

/** Under a rule for which side is up, the way that an item lies in the input need not be allowed. */
const isAllowed = ({ bases, turns }: ProblemItem, rotation: Quat): boolean =>
	turns.quarterTurns === 24 || bases.some((base) => rotate(multiply(rotation, invert(base)), [0, 1, 0])[1] > 1 - 1e-9);

/** Undefined if it plainly is no packing. Whether the items overlap is not looked at. */
export function givenLayout({ shapes, uses, options }: Job, problem: Problem): Layout | undefined {
	const { container, unit, items } = problem;
	// Copies of one item all lie in its place.
	if (new Set(uses).size < uses.length) return undefined;
	const toScene = container.toScene ?? IDENTITY;
	const limits = scale(sidesAfter(toScene, container.limits), 1 + ROUNDING);
	const { position, turn } = container.site ?? { position: options.origin, turn: IDENTITY };
	const layout = emptyLayout(items.length, [0, 0, 0]);
	const boxes = uses.map((use, item): Bounds => {
		const shape = shapes[use.source];
		const rotation = multiply(invert(turn), givenRotation(use, shape));
		const center = scale(rotate(invert(turn), subtract(givenCenter(use, shape), position)), 1 / unit);
		poseIn(layout, item).set([...center, ...rotation]);
		const box = boundsAfter(shape.hull.points, rotation);
		const [middle, half] = [
			add(center, scale(box.center, items[item].radius)),
			scale(box.size, items[item].radius / 2),
		];
		return { low: subtract(middle, half), high: add(middle, half) };
	});

	const fits = (bounds: Bounds): boolean => AXES.every((axis) => sizeOf(bounds)[axis] <= limits[axis]);
	let inside = [...items.keys()].filter((item) => items[item].orientations.length);
	// What lies in a site is known by its place.
	const floor = container.padding + (container.site?.lift ?? 0);
	const room: Bounds = {
		low: [-limits[0] / 2, floor - ROUNDING, -limits[2] / 2],
		high: [limits[0] / 2, floor + limits[1], limits[2] / 2],
	};
	const isInRoom = ({ low, high }: Bounds): boolean =>
		AXES.every((axis) => low[axis] >= room.low[axis] && high[axis] <= room.high[axis]);
	if (container.site) inside = inside.filter((item) => isInRoom(boxes[item]));
	else if (isClosed(container) && !fits(unionOf(inside.map((item) => boxes[item])))) {
		// Items that did not fit were set down to the right of the container, which stands on the origin.
		inside = inside.filter((item) => boxes[item].low[0] < limits[0] / 2 + options.padding / unit);
	}
	if (!inside.every((item) => isAllowed(items[item], rotationOf(poseIn(layout, item))))) return undefined;
	const all = unionOf(inside.map((item) => boxes[item]));
	if (!inside.length || !fits(all)) return undefined;
	const reach = vec3((axis) => (axis === 1 ? all.high[1] - floor : 2 * Math.max(all.high[axis], -all.low[axis])));
	const extent = container.site ? withFixedSides(container, reach) : sizeOf(all);
	const middle = container.site ? [0, floor + extent[1] / 2, 0] : middleOf(all);
	for (const item of inside) {
		for (const axis of AXES) poseIn(layout, item)[axis] -= middle[axis];
		layout.present[item] = 1;
	}
	const given = turnLayout({ ...layout, extent }, invert(toScene));
	return lossOf(problem, given) * (1 + ROUNDING) >= lossBound(problem) ? given : undefined;
}
