// Divides a large problem into sections that stand side by side, and joins their packings. Each section's items rest
// on its own floor and leave on the side away from the sections before it, so joining moves nothing within one.

import type { PackStep } from '../api/types.js';
import { EXACT_CONFIG } from '../legalize/config.js';
import { IDENTITY } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { AXES, product, type Vec3, vec3 } from '../math/vector.js';
import { type ContainerRule, fitsLimits } from '../model/container.js';
import { emptyLayout, type Layout, type Packing, POSE_SIZE } from '../model/layout.js';
import type { Orientation } from '../model/orientations.js';
import { downOf, type Problem } from '../model/problem.js';

export interface Division {
	/** The level axis along which the sections stand. */
	axis: number;
	/** Of each section. */
	container: ContainerRule;
	/** Each section's items. */
	members: number[][];
	/** The sections before this one may pass items on. Zero if the row has a fixed length, and no room for more. */
	passing: number;
}

/** A longer row has less wall between its sections. This share of `maxAspect` leaves room for a poor estimate. */
const ROW_ASPECT = 0.8;
/** Beyond this aspect, the row's own walls cost more than that saves. */
const LONGEST_ROW = 3;
/** In typical radii. Between closer walls, too much room is lost along them. */
const NARROWEST = 4;

const gapIn = (problem: Problem): number => problem.clearance + EXACT_CONFIG.lastGap;

/** Deals `order` out to `count` sections, for items that need about `volume`. Undefined if they would be too cramped. */
export function divideProblem(problem: Problem, order: number[], count: number, volume: number): Division | undefined {
	const { limits, maxAspect } = problem.container;
	const down = downOf(problem);
	const [axis] = AXES.filter((k) => !down[k]).sort(
		(a, b) => Number(limits[b] > limits[a]) - Number(limits[b] < limits[a]),
	);
	let room = vec3((k) => (k === axis ? (limits[k] + gapIn(problem)) / count - gapIn(problem) : limits[k]));
	if (room[axis] === Infinity) {
		const open = AXES.filter((k) => k !== axis && limits[k] === Infinity);
		const row = Math.max(1, ROW_ASPECT * Math.min(maxAspect, LONGEST_ROW)) * cubeRoot(volume);
		const rest = volume / row / product(vec3((k) => (limits[k] < Infinity ? limits[k] : 1)));
		const side = Math.min(open.length === 2 ? Math.sqrt(rest) : rest, Math.max(row, Math.sqrt(rest * row)));
		room = vec3((k) => (open.some((other) => other === k) ? side : room[k]));
	}
	const container = { ...problem.container, limits: room };
	const fits = (item: number): boolean =>
		problem.items[item].orientations.some(({ size }) => fitsLimits(container, size));
	if (room[axis] < NARROWEST || !order.every(fits)) return undefined;

	// To and fro, so that each section gets about the same volume and mix of sizes.
	const members = Array.from({ length: count }, (): number[] => []);
	order.forEach((item, rank) => {
		const turn = rank % (2 * count);
		members[Math.min(turn, 2 * count - 1 - turn)].push(item);
	});
	return { axis, container, members, passing: limits[axis] === Infinity ? count : 0 };
}

export function sectionProblem(problem: Problem, division: Division, section: number): Problem {
	const { axis, container, members, passing } = division;
	const used = [...new Set(members[section].map((item) => problem.items[item].shape))];
	// Copies share one list of orientations, by which they are known.
	const fitting = new Map<Orientation[], Orientation[]>();
	const items = members[section].map((index) => {
		const item = problem.items[index];
		const orientations =
			fitting.get(item.orientations) ?? item.orientations.filter(({ size }) => fitsLimits(container, size));
		fitting.set(item.orientations, orientations);
		return { ...item, shape: used.indexOf(item.shape), orientations };
	});
	return {
		...problem,
		shapes: used.map((shape) => problem.shapes[shape]),
		items,
		container,
		toScene: problem.toScene ?? IDENTITY,
		exitSide: vec3((k) => Number(k === axis && section > 0)),
		mayPassOn: section < passing,
	};
}

export function joinSections(
	problem: Problem,
	{ axis, members }: Division,
	packings: Packing[],
): { layout: Layout; loading: PackStep[] } {
	const down = downOf(problem);
	const length = packings.reduce((sum, { extent }) => sum + extent[axis] + gapIn(problem), -gapIn(problem));
	const extent = vec3((k) => (k === axis ? length : Math.max(...packings.map((packing) => packing.extent[k]))));
	const layout = emptyLayout(problem.items.length, extent);
	let start = -length / 2;
	packings.forEach(({ poses, present, extent: own }, section) => {
		const shift: Vec3 = vec3((k) => (k === axis ? start + own[k] / 2 : (down[k] * (extent[k] - own[k])) / 2));
		members[section].forEach((item, k) => {
			const pose = poses.subarray(POSE_SIZE * k, POSE_SIZE * (k + 1));
			layout.poses.set(
				pose.map((entry, at) => entry + (shift[at] ?? 0)),
				POSE_SIZE * item,
			);
			layout.present[item] = present[k];
		});
		start += own[axis] + gapIn(problem);
	});
	return { layout, loading: packings.flatMap(({ loading = [] }, section) => renumber(loading, members[section])) };
}

function renumber(steps: PackStep[], ids: number[]): PackStep[] {
	return steps.map(({ items, direction, steps: inner }) => ({
		items: items.map((item) => ids[item]),
		direction,
		...(inner && { steps: renumber(inner, ids) }),
	}));
}
