// Vessels and volumes: each compartment is a container of its own to the search, and each model one in the result.
import { PackError } from '../api/errors.js';
import type { Copies, PackContainer, PackLayout, PackPose } from '../api/types.js';
import { sumOf } from '../api/weights.js';
import { copyJob } from '../copies/copy-job.js';
import { type Bounds, boxOf, inset, sharedLength, sizeOf, unionOf } from '../geometry/bounds.js';
import { movePoints } from '../math/points.js';
import { invert, rotate } from '../math/quaternion.js';
import { power } from '../math/roots.js';
import { AXES, dot, scale } from '../math/vector.js';
import type { Job } from '../model/state-problem.js';
import { describeLayout, placedHull } from '../report/describe-layout.js';
import type { Solution } from '../report/solution.js';
import type { Executor } from '../runtime/executor.js';
import type { Watch } from '../runtime/supervise.js';
import type { Triangles } from '../shapes/types.js';
import type { Vessel } from '../sites/compartments.js';
import type { Model, Models } from '../sites/models.js';
import { joinTriangles, type SiteFrame } from '../sites/static-shape.js';
import type { Solid } from '../sites/survey.js';
import { type Enclosure, floorOf, inCompartment, reachOf, scaleOf } from './build-site.js';
import { type Filling, fillInTurn, join, type Place, type Solver } from './in-turn.js';

/** A way in is taken to be at most this many times as far across an opening as along it. */
const SLANT = 10;

export async function fillVessels(
	job: Job,
	copies: Copies[],
	models: Models,
	solve: Solver,
	executor: Executor,
	watch: Watch<PackLayout>,
): Promise<Solution> {
	const { holders, role, obstacles } = models;
	const { clearance, padding } = job.options;
	const vessels = await Promise.all(holders.map((model) => lookInto(job, model, role, executor)));
	const total = sumOf(vessels, ({ compartments }) => sumOf(compartments, ({ volume }) => volume));
	const enclosures = vessels.flatMap(({ frame, compartments }, vessel) =>
		compartments.map((compartment) => ({ frame, compartment, role, portion: compartment.volume / total, vessel })),
	);
	const places = enclosures.map(
		(enclosure): Place => ({
			portion: enclosure.portion,
			jobFor(own, filled) {
				const solids: [Triangles[], number][] = [
					[[...obstacles, ...itemsInTheWay(job, enclosure, filled)], clearance],
					[role === 'vessel' ? holders.filter((_, other) => other !== enclosure.vessel) : [], padding],
				];
				const present = solids.flatMap(([parts, gap]): Solid<Triangles>[] =>
					parts.length ? [{ shape: joinTriangles(parts), gap }] : [],
				);
				return inCompartment(own, enclosure, present, executor);
			},
		}),
	);

	const all = unionOf(holders.map(({ points }) => boxOf(points)));
	all.high[0] = Math.max(all.high[0], ...obstacles.map((obstacle) => reachOf(job, obstacle, all.low[1])));
	const show = (filled: (Filling | undefined)[]): PackLayout => {
		const { containers, copyOf, ...joined } = join(job, copies, filled, () => all);
		const copied = copyJob(job, copyOf);
		const partsOf = (vessel: number): PackContainer[] =>
			containers.filter((_, k) => enclosures[k].vessel === vessel).flat();
		return {
			...joined,
			...(copies.some((count) => count !== 1) && { copyOf }),
			containers: vessels.map((vessel, k) => containerOf(copied, vessel, partsOf(k), joined.poses)),
		};
	};
	const filled = await fillInTurn(job, copies, places, solve, executor, watch, show);
	const layout = show(filled);
	const interrupted = filled.some((each) => each?.layout.interrupted);
	return { ...describeLayout(layout.copyOf ? copyJob(job, layout.copyOf) : job, layout), interrupted };
}

async function lookInto(
	job: Job,
	{ label, ...triangles }: Model,
	role: Models['role'],
	executor: Executor,
): Promise<Vessel> {
	// Quarter turns in a frame at an angle would not be those of the scene.
	const mayTurn = job.rules.every((rule) => rule === 'free' || rule === 'upright');
	const vessel = await executor.prepare('findCompartments', { triangles, role, mayTurn, ...scaleOf(job) });
	const refuse = (problem: string): never => {
		throw new PackError('INVALID_INPUT', `The ${label} ${problem}.`);
	};
	if (!vessel.compartments.length) {
		if (role === 'volume')
			refuse('is not closed, so it has no inside. If it is open at the top, pack into it as a vessel');
		refuse(
			'holds nothing as it stands: it has no basin and no shelf. If it is a closed mesh, pack into it as a volume',
		);
	}
	if (job.options.loadFrom !== 'top' || job.options.allowInterlock || role === 'volume') return vessel;
	const compartments = vessel.compartments.filter(({ opening }) => opening?.direction[1]);
	return compartments.length
		? { ...vessel, compartments }
		: refuse('opens only at the side, so it cannot be loaded from the top');
}

/** Points of the scene in a vessel's frame. They are changed in place. */
const boundsIn = ({ origin, turn, unit }: SiteFrame, points: Float64Array): Bounds =>
	boxOf(movePoints(points, invert(turn), rotate(invert(turn), origin), unit));

/** The hulls of the items of earlier compartments that come near this one, or lie outside its opening. */
function itemsInTheWay(
	job: Job,
	{ frame, compartment }: Enclosure,
	filled: readonly (Filling | undefined)[],
): Triangles[] {
	const { bounds, opening } = compartment;
	const gap = job.options.clearance / frame.unit;
	const outward = ({ low, high }: Bounds): number =>
		opening ? Math.max(dot(low, opening.direction), dot(high, opening.direction)) : 0;
	// A slanted way out may pass to the side of the opening by as much as it has gone beyond it.
	const isInTheWay = (box: Bounds): boolean => {
		const reach = gap + Math.max(0, outward(box) - outward(bounds)) * SLANT;
		return AXES.every((axis) => sharedLength(box, bounds, axis) > -reach);
	};
	return filled.flatMap((filling) => {
		if (!filling) return [];
		const { layout, sources } = filling;
		return layout.containers[0].items.flatMap((k) => {
			const points = placedHull(job, sources[k], layout.poses[k]);
			const { triangles: corners } = job.shapes[job.uses[sources[k]].source].hull;
			return isInTheWay(boundsIn(frame, points.slice())) ? { points, corners } : [];
		});
	});
}

/** The box round all that a vessel holds, with the contents of its compartments. */
function containerOf(
	job: Job,
	{ frame, compartments }: Vessel,
	parts: PackContainer[],
	poses: PackPose[],
): PackContainer {
	const { padding, allowInterlock } = job.options;
	const items = parts.flatMap((part) => part.items).sort((a, b) => a - b);
	const bounds = unionOf([
		...compartments.map(({ tightBounds }) => tightBounds),
		...items.map((item) => inset(boundsIn(frame, placedHull(job, item, poses[item])), -padding / frame.unit)),
	]);
	const loading = parts.flatMap(({ loading: steps = [] }, k) => {
		const before = sumOf(parts.slice(0, k), (part) => part.loading?.length ?? 0);
		return steps.map((step) => (step.holdUntil === undefined ? step : { ...step, holdUntil: before + step.holdUntil }));
	});
	return {
		size: scale(sizeOf(bounds), frame.unit),
		position: floorOf(frame, bounds),
		...(frame.turn[3] !== 1 && { rotation: frame.turn }),
		volume: sumOf(compartments, ({ volume }) => volume) * power(frame.unit, 3),
		items,
		...(!allowInterlock && { loading }),
	};
}
