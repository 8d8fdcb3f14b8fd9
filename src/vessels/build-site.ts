// States the site of a compartment, or of a box with obstacles, in scene units.
import type { Side } from '../api/lengths.js';
import { sumOf } from '../api/weights.js';
import { type Bounds, inset, middleOf, sizeOf, standingBox } from '../geometry/bounds.js';
import { IDENTITY, rotate } from '../math/quaternion.js';
import { cubeRoot, power } from '../math/roots.js';
import { add, product, scale, subtract, type Vec3, vec3 } from '../math/vector.js';
import { type Role, resizeSite, type Site } from '../model/site.js';
import { type Job, radiiOf, typicalRadius } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import type { Triangles } from '../shapes/types.js';
import { reachAbove } from '../sites/clip.js';
import type { SiteFrame } from '../sites/static-shape.js';
import type { Solid, SurveyOrder } from '../sites/survey.js';
import type { Compartment, StaticShape } from '../sites/types.js';

/** Along an open side, obstacles are looked at closely over this many times the length that the items need. */
const LIKELY_REACH = 2.5;

export interface Scale {
	/** A typical item's radius, in scene units. */
	unit: number;
	/** Of the smallest item's hull, in those. */
	leastVolume: number;
}

export function scaleOf(job: Job): Scale {
	const radii = radiiOf(job);
	const unit = typicalRadius(radii);
	const volumes = job.uses.map(({ source }, item) => job.shapes[source].hull.volume * power(radii[item] / unit, 3));
	return { unit, leastVolume: volumes.reduce((a, b) => Math.min(a, b)) };
}

/** The scene's point for the middle of the floor of these bounds. */
export const floorOf = ({ origin, turn, unit }: SiteFrame, bounds: Bounds): Vec3 =>
	add(origin, rotate(turn, scale(middleOf(bounds).with(1, bounds.low[1]) as Vec3, unit)));

export interface Enclosure {
	frame: SiteFrame;
	compartment: Compartment;
	role: 'vessel' | 'volume';
	portion: number;
}

/** The job for one compartment. Undefined if the padding leaves it no room. */
export async function inCompartment(
	job: Job,
	{ frame, compartment, role, portion }: Enclosure,
	obstacles: Solid<Triangles>[],
	executor: Executor,
): Promise<Job | undefined> {
	const { walls, membrane, opening, bounds, tightBounds } = compartment;
	const gap = job.options.padding / frame.unit;
	const room = inset(bounds, gap);
	if (sizeOf(room).some((side) => side <= 0)) return undefined;
	const own = [{ shape: walls, role, gap }, ...(membrane ? [{ shape: membrane, role: 'membrane' as const, gap }] : [])];
	const plan = { frame, bounds: room, likely: room, outer: inset(tightBounds, gap), own, opening, portion };
	const site = await buildSite(job, plan, obstacles, executor);
	return {
		...job,
		site: { ...site, position: floorOf(frame, bounds) },
		options: { ...job.options, container: scale(sizeOf(bounds), frame.unit) },
	};
}

/** The x beyond which no obstacle stands on the floor at this height. */
export const reachOf = (job: Job, obstacles: Triangles, floor = job.options.origin[1]): number =>
	reachAbove(obstacles, floor + 1e-4 * scaleOf(job).unit);

/** The site of a box with these sides that stands on the options' origin. */
export async function boxSite(
	job: Job,
	sides: readonly Side[],
	obstacles: Triangles,
	executor: Executor,
): Promise<Site> {
	const { shapes, uses, options } = job;
	const { unit } = scaleOf(job);
	const radii = radiiOf(job);
	const gap = options.padding / unit;
	const size = vec3((axis) => (sides[axis] === 'auto' ? Infinity : sides[axis] / unit));
	const boxes = sumOf([...uses.keys()], (item) =>
		product(vec3((axis) => (2 * shapes[uses[item].source].half[axis] * radii[item] + options.clearance) / unit)),
	);
	const rest = boxes / product(vec3((axis) => (size[axis] < Infinity ? size[axis] : 1)));
	const needed = [0, rest, Math.sqrt(rest), cubeRoot(rest)][size.filter((side) => side === Infinity).length];
	const reach = LIKELY_REACH * Math.max(needed, (2 * radii.reduce((a, b) => Math.max(a, b))) / unit) + 2 * gap;
	const roomOf = (outer: Vec3): Bounds => inset(standingBox(outer), gap);
	const [bounds, likely] = [roomOf(size), roomOf(vec3((axis) => (size[axis] < Infinity ? size[axis] : reach)))];
	const frame = { origin: options.origin, turn: IDENTITY, unit };
	const plan = { frame, bounds, likely, outer: bounds, own: [], portion: 1 };
	const site = await buildSite(job, plan, [{ shape: obstacles, gap: options.clearance }], executor);
	return { ...site, clearFrom: reachOf(job, obstacles) - options.origin[0] };
}

interface SitePlan extends Pick<SurveyOrder, 'frame' | 'bounds' | 'likely'>, Pick<Site, 'opening' | 'portion'> {
	outer: Bounds;
	own: (Solid<StaticShape> & { role: Role })[];
}

/** The gaps of `obstacles` are in scene units. */
async function buildSite(job: Job, plan: SitePlan, obstacles: Solid<Triangles>[], executor: Executor): Promise<Site> {
	const { frame, bounds, likely, outer, own, opening, portion } = plan;
	const { unit } = frame;
	const ofItems = scaleOf(job);
	const survey = await executor.prepare('surveyRoom', {
		...{ frame, bounds, likely, walls: own },
		obstacles: obstacles.map(({ shape, gap }) => ({ shape, gap: gap / unit })),
		clearance: job.options.clearance / unit,
		leastVolume: ofItems.leastVolume * power(ofItems.unit / unit, 3),
	});
	const floor = middleOf(likely).with(1, likely.low[1]) as Vec3;
	const fromFloor = ({ low, high }: Bounds): Bounds => ({ low: subtract(low, floor), high: subtract(high, floor) });
	const bodies = [...own, ...survey.obstacles.map((each) => ({ ...each, role: 'obstacle' as const }))];
	const site: Site = {
		bodies: bodies.map(({ shape, role, gap }) => ({ shape: executor.addStatic(shape), role, gap })),
		anchor: scale(floor, -1),
		radius: 1,
		isBox: !own.length,
		opening: opening && {
			...opening,
			mouth: subtract(opening.mouth, floor),
			spillsFrom: opening.spillsFrom - floor[1],
		},
		innerBoxes: survey.innerBoxes.map(fromFloor),
		outerBox: fromFloor(outer),
		layers: survey.layers,
		lift: 0,
		portion,
		position: frame.origin,
		turn: frame.turn,
	};
	return resizeSite(site, unit);
}
