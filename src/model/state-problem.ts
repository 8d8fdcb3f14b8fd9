// States a job in the solver's terms, which depend neither on the scene's units nor on where the items lay.
import type { ResolvedOptions } from '../api/options.js';
import type { RotationRule } from '../api/types.js';
import { IDENTITY, invert, multiply, normalizeQuat, type Quat } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { steady } from '../math/steady.js';
import { AXES, type Vec3, vec3 } from '../math/vector.js';
import type { ShapeUse } from '../shapes/distinct-shapes.js';
import type { PreparedShape } from '../shapes/types.js';
import type { Container } from './container.js';
import { sidesBefore, turnToSorted } from './frame.js';
import { baseRotation, fittingOrientations, type Orientation } from './orientations.js';
import type { Problem, ProblemItem } from './problem.js';
import { representative, TURNS } from './rotations.js';

/** A call to pack, checked and with its shapes prepared. The lists but `shapes` have an entry for each item. */
export interface Job {
	shapes: PreparedShape[];
	uses: ShapeUse[];
	rules: RotationRule[];
	/** In kilograms. */
	weights: (number | undefined)[];
	/** The items that get a carton to themselves. */
	alone?: number[];
	options: ResolvedOptions;
}

/** An open mesh encloses no definite volume, and is worth at least this share of its hull's. */
const OPEN_MESH_VALUE = 0.1;

/** The item's rotation in the input, as a rotation of its shape. */
export const givenRotation = (use: ShapeUse, shape: PreparedShape): Quat => multiply(use.turn, invert(shape.turn));

export function stateProblem({ shapes, uses, rules, options }: Job, sides = options.container): Problem {
	const radii = uses.map((use) => use.scale * shapes[use.source].radius);
	const unit = typicalRadius(radii);
	const kinds = new Map<string, ProblemItem>();
	const items = uses.map((use, index): ProblemItem => {
		const { hull, mesh, solidVolume } = shapes[use.source];
		const radius = steady(radii[index] / unit) || radii[index] / unit;
		const turns = TURNS[rules[index]];
		const allowed = normalizeQuat(representative(turns, givenRotation(use, shapes[use.source])).map(steady) as Quat);
		const key = [use.source, rules[index], radius, ...allowed.map((part) => Math.round(part * 1e7))].join();
		const cube = radius * radius * radius;
		// Shells that overlap each other would count twice.
		const solid = Math.min(solidVolume, hull.volume);
		const item = kinds.get(key) ?? {
			shape: use.source,
			radius,
			kind: kinds.size,
			base: baseRotation(hull, turns, allowed),
			turns,
			orientations: [],
			value: Math.max(solid, mesh.closed ? 0 : OPEN_MESH_VALUE * hull.volume, 1e-6) * cube,
			solidVolume: mesh.closed ? solid * cube : 0,
			hullVolume: hull.volume * cube,
		};
		kinds.set(key, item);
		return item;
	});

	const padding = steady(options.padding / unit);
	const limits = vec3((axis) => (sides[axis] === 'auto' ? Infinity : steady(sides[axis] / unit) - 2 * padding));
	const loadFrom = options.allowInterlock ? undefined : options.loadFrom;
	const container: Container = { limits, padding, maxAspect: options.maxAspect, forcedSide: 0, loadFrom };
	const clearance = steady(options.clearance / unit);
	return withLimits({ items, container, clearance, unit, objective: 'complete' }, shapes, limits);
}

/** The same items in a box with other limits, which are given in the scene's frame. */
export function withLimits(problem: Problem, shapes: readonly PreparedShape[], inScene: Vec3): Problem {
	const mayTipOver = problem.items.every(({ turns }) => turns.quarterTurns === 24);
	const toScene = mayTipOver ? turnToSorted(inScene) : IDENTITY;
	const limits = sidesBefore(toScene, inScene);
	const standsAnyhow =
		mayTipOver && problem.container.loadFrom !== 'top' && limits.every((limit) => limit === Infinity);
	const container = { ...problem.container, limits, toScene: standsAnyhow ? undefined : toScene };

	const kinds: ProblemItem[] = [];
	const items = problem.items.map((item) => {
		kinds[item.kind] ??= { ...item, orientations: fittingOrientations(shapes[item.shape].hull, item, container) };
		return kinds[item.kind];
	});
	const longest = kinds.reduce((side, { orientations }) => Math.max(side, longestOpenSide(orientations, limits)), 0);
	return { ...problem, items, container: { ...container, forcedSide: longest + 2 * container.padding } };
}

/** The cubic mean, so that a crowd of specks does not set the scale at which large items are handled. */
function typicalRadius(radii: number[]): number {
	const largest = radii.reduce((a, b) => Math.max(a, b));
	const cubes = radii.reduce((sum, radius) => sum + (radius / largest) * (radius / largest) * (radius / largest), 0);
	return largest * cubeRoot(cubes / radii.length);
}

function longestOpenSide(orientations: Orientation[], limits: Vec3): number {
	const longest = orientations.map(({ size }) =>
		Math.max(...AXES.map((axis) => (limits[axis] === Infinity ? size[axis] : 0))),
	);
	return orientations.length ? Math.min(...longest) : 0;
}
