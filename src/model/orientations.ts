// The ways in which an item can stand square to the walls, for the cuboid packer and as the base of its turns.

import type { RotationRule } from '../api/types.js';
import { boundsAfter } from '../geometry/calipers.js';
import type { Hull } from '../geometry/convex-hull.js';
import { fitRotation } from '../geometry/fit-rotation.js';
import { smallestBox } from '../geometry/smallest-box.js';
import { movePoints } from '../math/points.js';
import { IDENTITY, invert, multiply, normalizeQuat, QUARTER_TURNS, type Quat, rotate } from '../math/quaternion.js';
import { scale, type Vec3, vec3 } from '../math/vector.js';
import type { PreparedShape } from '../shapes/types.js';
import { type ContainerRule, fitsLimits } from './container.js';

/** A rotation of a shape, and its bounding box after that. */
export interface Orientation {
	rotation: Quat;
	size: Vec3;
	center: Vec3;
}

const orderAfter = (turn: Quat): string =>
	rotate(turn, [1, 2, 3])
		.map((side) => Math.abs(Math.round(side)))
		.join();
/** One quarter turn for each order of a box's sides. The first two turn about y. */
const SIDE_ORDERS = QUARTER_TURNS.filter(
	(turn) => turn === QUARTER_TURNS.find((other) => orderAfter(other) === orderAfter(turn)),
);
const ORDER_COUNT: Record<RotationRule, number> = { free: 6, axis: 6, upright: 2, none: 1 };

/** Choosing among cartons asks for the same few turns of a shape again and again, and each is slow to find. */
const knownTurns = new WeakMap<PreparedShape, Map<string, Quat | undefined>>();

function remembered<Turn extends Quat | undefined>(shape: PreparedShape, key: string, find: () => Turn): Turn {
	const turns = knownTurns.get(shape) ?? new Map<string, Quat | undefined>();
	knownTurns.set(shape, turns);
	if (!turns.has(key)) turns.set(key, find());
	return turns.get(key) as Turn;
}

function turnedHull(hull: Hull, rotation: Quat): Hull {
	return { ...hull, points: movePoints(hull.points.slice(), rotation, [0, 0, 0], 1) };
}

/** A rotation that the rule allows, the same for all items to which the rule offers the same rotations. */
export function representative(rule: RotationRule, asGiven: Quat): Quat {
	if (rule === 'free') return IDENTITY;
	if (rule !== 'upright') return asGiven;
	const [x, y, z] = rotate(invert(asGiven), [0, 1, 0]);
	// The shortest turn that brings the shape's own up to y. Going through a half turn keeps it accurate.
	return y >= 0 ? normalizeQuat([-z, 0, x, 1 + y]) : multiply(normalizeQuat([z, 0, x, 1 - y]), [1, 0, 0, 0]);
}

function inEveryOrder(shape: PreparedShape, rule: RotationRule, rotation: Quat): Orientation[] {
	const { size, center } = boundsAfter(shape.hull.points, rotation);
	return SIDE_ORDERS.slice(0, ORDER_COUNT[rule]).map((turn) => {
		const turned = rotate(turn, size);
		return { rotation: multiply(turn, rotation), size: vec3((k) => Math.abs(turned[k])), center: rotate(turn, center) };
	});
}

/** The orientations with the smallest box that the rule allows, for a shape of radius 1. */
export function squareOrientations(shape: PreparedShape, rule: RotationRule, allowed: Quat): Orientation[] {
	const bestYaw = (): Quat => smallestBox(turnedHull(shape.hull, allowed), 'upright').rotation;
	const yaw = rule === 'upright' ? remembered(shape, `${allowed}`, bestYaw) : IDENTITY;
	return inEveryOrder(shape, rule, multiply(yaw, allowed));
}

/** Those of the orientations that fit the container at this radius, or else slanted ones that do. None if it is too large. */
export function fittingOrientations(
	shape: PreparedShape,
	rule: RotationRule,
	square: Orientation[],
	radius: number,
	container: ContainerRule,
): Orientation[] {
	const fitting = (orientations: Orientation[]): Orientation[] =>
		orientations
			.map(({ rotation, size, center }) => ({ rotation, size: scale(size, radius), center: scale(center, radius) }))
			.filter(({ size }) => fitsLimits(container, size));
	const squarely = fitting(square);
	if (squarely.length || rule === 'axis' || rule === 'none') return squarely;
	const { rotation, size } = square[0];
	if (rule === 'upright' && !fitsLimits(container, [0, size[1] * radius, 0])) return [];
	// Rounded, so that the room is the same whichever other items set the unit.
	const room = vec3((axis) => Number((container.limits[axis] / radius).toPrecision(10)));
	const slant = remembered(shape, `${rule} ${rotation} ${room}`, () =>
		fitRotation(turnedHull(shape.hull, rotation), rule, room),
	);
	return slant ? fitting(inEveryOrder(shape, rule, multiply(slant, rotation))) : [];
}
