// The 24 quarter turns by their numbers in `QUARTER_TURNS`, so that they compose and act on vectors without rounding.
import { QUARTER_TURNS, rotate } from '../../math/quaternion.js';
import { type Vec3, vec3 } from '../../math/vector.js';

export type Turn = number;

export const TURNS: Turn[] = [...QUARTER_TURNS.keys()];

/** For each turn and each axis of its result, the axis that it comes from, counted from 1 and with its sign. */
const SOURCES = QUARTER_TURNS.map((turn) => rotate(turn, [1, 2, 3]).map(Math.round) as Vec3);

export function turnVector(turn: Turn, vector: Vec3): Vec3 {
	const sources = SOURCES[turn];
	return vec3((axis) => (sources[axis] > 0 ? vector[sources[axis] - 1] : -vector[-sources[axis] - 1]));
}

/** The axis that a turn carries onto this one. */
export const sourceAxis = (turn: Turn, axis: number): number => Math.abs(SOURCES[turn][axis]) - 1;

export const turnSides = (turn: Turn, sides: Vec3): Vec3 => vec3((axis) => sides[sourceAxis(turn, axis)]);

const turnWith = (sources: Vec3): Turn => SOURCES.findIndex((own) => own.every((from, k) => from === sources[k]));
const PRODUCTS = TURNS.map((second) => TURNS.map((first) => turnWith(turnVector(second, SOURCES[first]))));

/** The turn `first` followed by the turn `second`. */
export const compose = (second: Turn, first: Turn): Turn => PRODUCTS[second][first];

export const inverseOf = (turn: Turn): Turn => PRODUCTS[turn].indexOf(0);

/** No turn, and the half turns about y, x and z. They leave a box as it is. */
export const HALF_TURNS = [turnWith([1, 2, 3]), turnWith([-1, 2, -3]), turnWith([1, -2, -3]), turnWith([-1, -2, 3])];

export const QUARTER_ABOUT_Y = turnWith([3, 2, -1]);

/** One turn for each order of a box's sides. */
export const SIDE_ORDERS = TURNS.filter((turn) => HALF_TURNS.every((half) => compose(half, turn) >= turn));
