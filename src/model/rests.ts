// The ways in which an item may lie on a floor, within its rule for turning. Here y is up.
import { type Poise, poiseOf, restHeight, restingUps } from '../geometry/resting.js';
import { invert, multiply, QUARTER_TURNS, type Quat, rotate } from '../math/quaternion.js';
import type { Vec3 } from '../math/vector.js';
import type { PreparedShape } from '../shapes/types.js';
import { baseRotation } from './orientations.js';
import type { ProblemItem } from './problem.js';
import { aboutVertical, turnToUp } from './rotations.js';

export interface Rest {
	/** With the item square to the walls. */
	rotation: Quat;
	poise: Poise;
	/** Of its centre of mass, in its own radii. */
	height: number;
}

/** More ways to lie add nothing that the search could use. */
const MOST_FIRM = 6;

const known = new WeakMap<PreparedShape, Map<string, Rest[]>>();

/** Lowest first. There is at least one, though it may topple. */
export function restsOf(shape: PreparedShape, { bases, turns }: Pick<ProblemItem, 'bases' | 'turns'>): Rest[] {
	const ofShape = known.get(shape) ?? new Map<string, Rest[]>();
	known.set(shape, ofShape);
	const key = `${turns.quarterTurns} ${turns.freeAxis} ${bases}`;
	if (!ofShape.has(key)) ofShape.set(key, findRests(shape, bases, turns));
	return ofShape.get(key) as Rest[];
}

function findRests({ hull, centroid }: PreparedShape, bases: Quat[], turns: ProblemItem['turns']): Rest[] {
	const restIn = (rotation: Quat): Rest => {
		const up: Vec3 = rotate(invert(rotation), [0, 1, 0]);
		return { rotation, poise: poiseOf(hull, centroid, up), height: restHeight(hull, centroid, up) };
	};
	const onSides = QUARTER_TURNS.filter((_, k) => k % 4 === 0 && k < turns.quarterTurns);
	const square = bases.flatMap((base) => onSides.map((turn) => multiply(turn, base)));
	const natural = turns.freeAxis === 'any' ? restingUps(hull, centroid).map(turnToUp) : [];
	if (!natural.length) return square.map(restIn).sort((a, b) => a.height - b.height);
	const all = natural.map(restIn);
	const firstOf = (poise: Poise, count: number): Rest[] => all.filter((rest) => rest.poise === poise).slice(0, count);
	return [...firstOf('firm', MOST_FIRM), ...firstOf('rolls', 1), ...firstOf('topples', 2)]
		.map((rest) => ({ ...rest, rotation: baseRotation(hull, aboutVertical(turns), rest.rotation) }))
		.sort((a, b) => a.height - b.height);
}

/** Those that do not topple, or else the lowest. */
export function steadyRests(rests: Rest[]): Rest[] {
	const steady = rests.filter(({ poise }) => poise !== 'topples');
	return steady.length ? steady : rests.slice(0, 1);
}
