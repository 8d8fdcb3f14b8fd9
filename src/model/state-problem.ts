// States a job in the solver's terms, which depend neither on the scene's units nor on where the items lay.
import type { ResolvedOptions } from '../api/options.js';
import { sumOf } from '../api/weights.js';
import { IDENTITY, invert, multiply, normalizeQuat, type Quat, rotate } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { steady } from '../math/steady.js';
import { AXES, add, normalize, scale, type Vec3, vec3 } from '../math/vector.js';
import type { ShapeUse } from '../shapes/distinct-shapes.js';
import type { PreparedShape } from '../shapes/types.js';
import type { ItemRules } from '../validate/item-rules.js';
import type { Container } from './container.js';
import { sidesBefore, turnToSorted } from './frame.js';
import { asColumn, inOneLayer } from './one-layer.js';
import { baseRotation, fittingOrientations, type Orientation } from './orientations.js';
import { mapKinds, mayTipOver, type Problem, type ProblemItem } from './problem.js';
import { onFirmRests } from './room.js';
import { aboutVertical, representative, TURNS, turnToUp } from './rotations.js';
import { isOpenAtSide, resizeSite, type Site } from './site.js';

/** A call to pack, checked and with its shapes prepared. The lists but `shapes` have an entry for each item. */
export interface Job extends ItemRules {
	shapes: PreparedShape[];
	uses: ShapeUse[];
	/** The items that get a carton to themselves. */
	alone?: number[];
	/** In scene units. The options' container is then the box round it. */
	site?: Site;
	/** In its place, one for each of the options' cartons. */
	cartonSites?: Site[];
	options: ResolvedOptions;
}

/** An open mesh encloses no definite volume, and is worth at least this share of its hull's. */
const OPEN_MESH_VALUE = 0.1;

/** A site is taken for this much larger than it is, so that items which fill it exactly still have their gaps. */
const SITE_GIVE = 1 + 4e-6;

export const radiiOf = ({ shapes, uses }: Pick<Job, 'shapes' | 'uses'>): number[] =>
	uses.map((use) => use.scale * shapes[use.source].radius);

/** The item's rotation in the input, as a rotation of its shape. */
export const givenRotation = (use: ShapeUse, shape: PreparedShape): Quat => multiply(use.turn, invert(shape.turn));

/** Where the middle of the item's shape is in the input. */
export const givenCenter = (use: ShapeUse, shape: PreparedShape): Vec3 =>
	add(use.origin, rotate(givenRotation(use, shape), scale(shape.center, use.scale)));

export function stateProblem(job: Job, sides = job.options.container): Problem {
	const { shapes, uses, rules, ups, weights, maxLoads, options } = job;
	const radii = radiiOf(job);
	const unit = typicalRadius(radii);
	const kinds = new Map<string, ProblemItem>();
	const items = uses.map((use, index): ProblemItem => {
		const { hull, mesh, solidVolume, centroid, half } = shapes[use.source];
		const radius = steady(radii[index] / unit) || radii[index] / unit;
		const turns = ups[index] ? aboutVertical(TURNS[rules[index]]) : TURNS[rules[index]];
		const given = givenRotation(use, shapes[use.source]);
		const allowed = (ups[index]?.map((up) => multiply(turnToUp(normalize(up)), given)) ?? [given]).map((rotation) =>
			normalizeQuat(representative(turns, rotation).map(steady) as Quat),
		);
		const [weight = 0, maxLoad = Infinity] = [weights[index], maxLoads[index]];
		const parts = allowed.flat().map((part) => Math.round(part * 1e7));
		const key = [use.source, turns.quarterTurns, turns.freeAxis, radius, weights[index], maxLoad, ...parts].join();
		const cube = radius * radius * radius;
		// Shells that overlap each other would count twice.
		const solid = Math.min(solidVolume, hull.volume);
		const item = kinds.get(key) ?? {
			shape: use.source,
			radius,
			kind: kinds.size,
			bases: allowed.map((rotation) => baseRotation(hull, turns, rotation)),
			turns,
			orientations: [],
			value: Math.max(solid, mesh.closed ? 0 : OPEN_MESH_VALUE * hull.volume, 1e-6) * cube,
			solidVolume: mesh.closed ? solid * cube : 0,
			hullVolume: hull.volume * cube,
			centroid,
			half,
			mass: 0,
			weight,
			maxLoad,
		};
		kinds.set(key, item);
		return item;
	});

	setMasses(items, weights);

	const padding = steady(options.padding / unit);
	const give = job.site ? SITE_GIVE : 1;
	const limits = vec3((axis) =>
		sides[axis] === 'auto' ? Infinity : give * (steady(sides[axis] / unit) - 2 * padding),
	);
	const loadFrom = options.allowInterlock ? undefined : options.loadFrom;
	const container: Container = { limits, padding, maxAspect: options.maxAspect, forcedSide: 0, loadFrom };
	if (job.site) container.site = resizeSite(job.site, give / unit);
	const clearance = steady(options.clearance / unit);
	const problem: Problem = { items, container, clearance, support: options.support, unit };
	if (options.oneLayer) return withLimits(inOneLayer(problem, shapes), shapes, limits);
	const isOnShelf = options.support === 'stable' && isOpenAtSide(container);
	return withLimits(isOnShelf ? onFirmRests(problem, shapes) : problem, shapes, limits);
}

function setMasses(items: ProblemItem[], weights: Job['weights']): void {
	const weighed = items.filter((_, index) => weights[index]);
	const density = sumOf(weighed, ({ weight }) => weight) / sumOf(weighed, ({ value }) => value) || 1;
	const masses = items.map(({ value }, index) => weights[index] ?? density * value);
	const heaviest = masses.reduce((a, b) => Math.max(a, b)) || 1;
	items.forEach((item, index) => {
		item.mass = Math.max(steady(masses[index] / heaviest), 1e-6);
	});
}

/** The same items in a box with other limits, which are given in the scene's frame. */
export function withLimits(problem: Problem, shapes: readonly PreparedShape[], inScene: Vec3): Problem {
	const { isOneLayer, loadFrom, padding } = problem.container;
	const toScene = mayTipOver(problem) ? turnToSorted(inScene) : IDENTITY;
	const limits = sidesBefore(toScene, inScene);
	if (isOneLayer) limits[1] = problem.container.limits[1];
	const standsAnyhow = mayTipOver(problem) && loadFrom !== 'top' && limits.every((limit) => limit === Infinity);
	const container = { ...problem.container, limits, toScene: standsAnyhow ? undefined : toScene };
	const items = mapKinds(problem.items, (item) => {
		const orientations = fittingOrientations(shapes[item.shape].hull, item, container);
		return { ...item, orientations: isOneLayer ? orientations.map((each) => asColumn(each, limits[1])) : orientations };
	});
	const longest = [...new Set(items)].reduce(
		(side, each) => Math.max(side, longestOpenSide(each.orientations, limits)),
		0,
	);
	return { ...problem, items, container: { ...container, forcedSide: longest + 2 * padding } };
}

/** The cubic mean, so that a crowd of specks does not set the scale at which large items are handled. */
export function typicalRadius(radii: number[]): number {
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
