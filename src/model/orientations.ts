// The ways in which an item can stand square to the walls, for the cuboid packer and as the base of its turns.
import { boundsAfter } from '../geometry/calipers.js';
import type { Hull } from '../geometry/convex-hull.js';
import { fitRotation } from '../geometry/fit-rotation.js';
import type { Poise } from '../geometry/resting.js';
import { smallestBox } from '../geometry/smallest-box.js';
import { movePoints } from '../math/points.js';
import { multiply, QUARTER_TURNS, type Quat, rotate } from '../math/quaternion.js';
import { scale, type Vec3, vec3 } from '../math/vector.js';
import { type Container, fitsLimits } from './container.js';
import type { Turns } from './rotations.js';

/** A rotation of a shape, and its bounding box after that. */
export interface Orientation {
	rotation: Quat;
	size: Vec3;
	center: Vec3;
	/** How well the shape lies on a floor like this, if that has been found out. */
	poise?: Poise;
}

const orderAfter = (turn: Quat): string =>
	rotate(turn, [1, 2, 3])
		.map((side) => Math.abs(Math.round(side)))
		.join();
/** One quarter turn for each order of a box's sides. The first two turn about y. */
const SIDE_ORDERS = QUARTER_TURNS.filter(
	(turn) => turn === QUARTER_TURNS.find((other) => orderAfter(other) === orderAfter(turn)),
);
const ORDER_COUNT = { 1: 1, 4: 2, 24: 6 };

/** Choosing among cartons asks for the same few turns of a shape again and again, and each is slow to find. */
const knownTurns = new WeakMap<Hull, Map<string, Quat | undefined>>();

function remembered<Turn extends Quat | undefined>(hull: Hull, key: string, find: () => Turn): Turn {
	const turns = knownTurns.get(hull) ?? new Map<string, Quat | undefined>();
	knownTurns.set(hull, turns);
	if (!turns.has(key)) turns.set(key, find());
	return turns.get(key) as Turn;
}

function turnedHull(hull: Hull, rotation: Quat): Hull {
	return { ...hull, points: movePoints(hull.points.slice(), rotation, [0, 0, 0], 1) };
}

/** The allowed rotation with the smallest box. A shape's own frame is already that of its smallest box of all. */
export function baseRotation(hull: Hull, { freeAxis }: Turns, allowed: Quat): Quat {
	if (freeAxis !== 'vertical') return allowed;
	const yaw = remembered(hull, `${allowed}`, () => smallestBox(turnedHull(hull, allowed), 'upright').rotation);
	return multiply(yaw, allowed);
}

interface Turnable {
	turns: Turns;
	radius: number;
}

/** The quarter turns of each base that fit the container, or else slanted ones that do. None if the item is too large. */
export function fittingOrientations(
	hull: Hull,
	item: Turnable & { bases: Quat[] },
	container: Container,
): Orientation[] {
	return item.bases.flatMap((base) => fittingTurnsOf(hull, base, item, container));
}

function fittingTurnsOf(hull: Hull, base: Quat, { turns, radius }: Turnable, container: Container): Orientation[] {
	const inEveryOrder = (rotation: Quat): Orientation[] => {
		const box = boundsAfter(hull.points, rotation);
		return SIDE_ORDERS.slice(0, ORDER_COUNT[turns.quarterTurns]).map((turn) => {
			const turned = rotate(turn, box.size);
			const size = vec3((axis) => Math.abs(turned[axis]) * radius);
			return { rotation: multiply(turn, rotation), size, center: scale(rotate(turn, box.center), radius) };
		});
	};
	const fits = ({ size }: Orientation): boolean => fitsLimits(container, size);
	const square = inEveryOrder(base);
	if (square.some(fits) || turns.freeAxis === 'none') return square.filter(fits);
	const rule = turns.freeAxis === 'any' ? 'free' : 'upright';
	if (rule === 'upright' && !fitsLimits(container, [0, square[0].size[1], 0])) return [];
	// Rounded, so that the limits are the same whichever other items set the unit.
	const limits = vec3((axis) => Number((container.limits[axis] / radius).toPrecision(10)));
	const slant = remembered(hull, `${rule} ${base} ${limits}`, () => fitRotation(turnedHull(hull, base), rule, limits));
	return slant ? inEveryOrder(multiply(slant, base)).filter(fits) : [];
}
