// States the job in the solver's terms: lengths in typical radii, and a frame that does not depend on the input's.

import type { ResolvedOptions } from '../api/options.js';
import type { LoadFrom, RotationRule } from '../api/types.js';
import { IDENTITY, invert, multiply, normalizeQuat, QUARTER_TURNS, type Quat, rotate } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { steady } from '../math/steady.js';
import { AXES, type Vec3, vec3 } from '../math/vector.js';
import type { ShapeUse } from '../shapes/distinct-shapes.js';
import type { PreparedShape } from '../shapes/types.js';
import type { ContainerRule } from './container.js';
import { fittingOrientations, type Orientation, representative, squareOrientations } from './orientations.js';

export interface ProblemItem {
	shape: number;
	radius: number;
	rule: RotationRule;
	/** A rotation that the rule allows, with the item square to the walls. */
	base: Quat;
	/** Empty if the item cannot fit the container even alone. */
	orientations: Orientation[];
	/** What placing it is worth, when not all items fit: its volume. */
	value: number;
}

export interface Problem {
	shapes: PreparedShape[];
	items: ProblemItem[];
	container: ContainerRule;
	clearance: number;
	/** How the items must be able to go in. Undefined if they may interlock. */
	loadFrom: LoadFrom | undefined;
	/** For a section of a larger problem: no item may leave against this direction, where others stand. Zero for the first. */
	exitSide?: Vec3;
	/** For a section: items that would need a costly repair may be left out, for a later section to take. */
	mayPassOn?: boolean;
	/** Scene units in one of the solver's. */
	unit: number;
	/** The quarter turn from the solver's frame to the scene's. Undefined if the result may be stood on any side. */
	toScene: Quat | undefined;
}

/** An open mesh encloses no definite volume, and is worth at least this share of its hull's. */
const OPEN_MESH_WORTH = 0.1;

/** The item's rotation in the input, as a rotation of its shape. */
export const givenRotation = (use: ShapeUse, shape: PreparedShape): Quat => multiply(use.turn, invert(shape.turn));

export function stateProblem(
	shapes: PreparedShape[],
	uses: ShapeUse[],
	rules: RotationRule[],
	options: ResolvedOptions,
): Problem {
	const radii = uses.map((use) => use.scale * shapes[use.source].radius);
	const unit = typicalRadius(radii);
	const padding = steady(options.padding / unit);
	const sceneLimits = vec3((axis) => {
		const side = options.container[axis];
		return side === 'auto' ? Infinity : steady(side / unit) - 2 * padding;
	});
	const turnsFreely = rules.every((rule) => rule === 'free' || rule === 'axis');
	const toScene = turnsFreely ? turnToSorted(sceneLimits) : IDENTITY;
	const limits = sidesBefore(toScene, sceneLimits);
	const container: ContainerRule = { limits, padding, maxAspect: options.maxAspect, forcedSide: 0 };

	const squareByKey = new Map<string, Orientation[]>();
	const fittingByKey = new Map<string, Orientation[]>();
	const items = uses.map((use, index): ProblemItem => {
		const [shape, rule, radius] = [
			shapes[use.source],
			rules[index],
			steady(radii[index] / unit) || radii[index] / unit,
		];
		const allowed = normalizeQuat(representative(rule, givenRotation(use, shape)).map(steady) as Quat);
		const key = [use.source, rule, ...allowed.map((part) => Math.round(part * 1e7))].join();
		const square = cached(squareByKey, key, () => squareOrientations(shape, rule, allowed));
		const orientations = cached(fittingByKey, `${key} ${radius}`, () =>
			fittingOrientations(shape, rule, square, radius, container),
		);
		const value = solidWorth(shape) * radius * radius * radius;
		return { shape: use.source, radius, rule, base: square[0].rotation, orientations, value };
	});
	container.forcedSide = items.reduce((side, item) => Math.max(side, longestAutoSide(item, limits)), 0) + 2 * padding;
	const loadFrom = options.allowInterlock ? undefined : options.loadFrom;
	const standsAnyhow = turnsFreely && loadFrom !== 'top' && limits.every((limit) => limit === Infinity);
	return {
		shapes,
		items,
		container,
		clearance: steady(options.clearance / unit),
		loadFrom,
		unit,
		toScene: standsAnyhow ? undefined : toScene,
	};
}

function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
	if (!cache.has(key)) cache.set(key, make());
	return cache.get(key) as T;
}

/** Never zero, so that flat items are worth placing too. */
function solidWorth({ solidVolume, hull, mesh }: PreparedShape): number {
	return Math.max(Math.min(solidVolume, hull.volume), mesh.closed ? 0 : OPEN_MESH_WORTH * hull.volume, 1e-6);
}

/** The cubic mean, so that a crowd of specks does not set the scale at which large items are handled. */
function typicalRadius(radii: number[]): number {
	const largest = radii.reduce((a, b) => Math.max(a, b));
	const cubes = radii.reduce((sum, radius) => sum + (radius / largest) * (radius / largest) * (radius / largest), 0);
	return largest * cubeRoot(cubes / radii.length);
}

function longestAutoSide({ orientations }: ProblemItem, limits: Vec3): number {
	const longest = orientations.map(({ size }) =>
		Math.max(...AXES.map((axis) => (limits[axis] === Infinity ? size[axis] : 0))),
	);
	return orientations.length ? Math.min(...longest) : 0;
}

/** The sides of a box that has `sides` after a quarter turn. */
export function sidesBefore(turn: Quat, sides: Vec3): Vec3 {
	const sources = rotate(invert(turn), [1, 2, 3]);
	return vec3((axis) => sides[Math.abs(Math.round(sources[axis])) - 1]);
}

/** The quarter turn before which the sides are sorted x ≥ z ≥ y, so that their order cannot affect what fits. */
function turnToSorted(sides: Vec3): Quat {
	return QUARTER_TURNS.find((turn) => {
		const [x, y, z] = sidesBefore(turn, sides);
		return x >= z && z >= y;
	}) as Quat;
}

/** A container that may stand on any side stands on its largest. */
export function standing({ toScene }: Problem, extent: Vec3): { toScene: Quat } {
	return { toScene: toScene ?? invert(turnToSorted(extent)) };
}

/** The direction of gravity in the solver's frame, for a layout that goes to the scene by `toScene`. */
export function downOf({ toScene = IDENTITY }: { toScene: Quat | undefined }): Vec3 {
	const gravity = rotate(invert(toScene), [0, -1, 0]);
	return vec3((axis) => Math.round(gravity[axis]) + 0);
}
