// Divides a large problem into sections that stand side by side, and joins their packings. Each section's items rest
// on its own floor and leave on the side away from the sections before it, so joining moves nothing within one.
import type { PackStep } from '../api/types.js';
import { IDENTITY } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { AXES, product, type Vec3, vec3 } from '../math/vector.js';
import { type Container, fitsLimits } from '../model/container.js';
import { downOf } from '../model/frame.js';
import { gapIn } from '../model/gaps.js';
import { embedLayout, emptyLayout, type Layout, type Packing, renumberSteps } from '../model/layout.js';
import { bySize, mapKinds, type Problem, subproblem } from '../model/problem.js';

export interface Division {
	/** The level axis along which the sections stand. */
	axis: number;
	/** Whether the row may grow, and so has room for one more section. */
	isOpen: boolean;
	/** Of each section. */
	limits: Vec3;
	/** Each section's items. */
	members: number[][];
}

export const SECTIONS = {
	mostItems: 350,
	/** They are laid out for this share of the boxes' volume, or a multiple if an item needs a wider row. */
	volumes: [0.8, 1.6, 3.2],
	/** A longer row has less wall between its sections. This share of `maxAspect` leaves room for a poor estimate. */
	aspect: 0.8,
	/** Beyond this aspect, the row's own walls cost more than that saves. */
	longestRow: 3,
	/** In typical radii. Between closer walls, too much room is lost along them. */
	narrowest: 4,
};

/** Undefined if the items are few, or sections would be too cramped. `boxes` is a packing of the items' boxes. */
export function divideProblem(problem: Problem, boxes: Layout): Division | undefined {
	if (problem.container.exitSide) return undefined;
	const order = bySize(problem);
	for (let count = Math.ceil(order.length / SECTIONS.mostItems); count > 1; count--) {
		for (const share of SECTIONS.volumes) {
			const division = divideInto(problem, order, count, share * product(boxes.extent));
			if (division) return division;
		}
	}
	return undefined;
}

/** Deals `order` out to `count` sections, for items that need about `volume`. */
function divideInto(problem: Problem, order: number[], count: number, volume: number): Division | undefined {
	const { limits, maxAspect } = problem.container;
	const down = downOf(problem.container);
	const [axis] = AXES.filter((k) => !down[k]).sort(
		(a, b) => Number(limits[b] > limits[a]) - Number(limits[b] < limits[a]),
	);
	let room = vec3((k) => (k === axis ? (limits[k] + gapIn(problem)) / count - gapIn(problem) : limits[k]));
	if (room[axis] === Infinity) {
		const open = AXES.filter((k) => k !== axis && limits[k] === Infinity);
		const row = Math.max(1, SECTIONS.aspect * Math.min(maxAspect, SECTIONS.longestRow)) * cubeRoot(volume);
		const rest = volume / row / product(vec3((k) => (limits[k] < Infinity ? limits[k] : 1)));
		const side = Math.min(open.length === 2 ? Math.sqrt(rest) : rest, Math.max(row, Math.sqrt(rest * row)));
		room = vec3((k) => (open.some((other) => other === k) ? side : room[k]));
	}
	const container = { ...problem.container, limits: room };
	const fits = (item: number): boolean =>
		problem.items[item].orientations.some(({ size }) => fitsLimits(container, size));
	if (room[axis] < SECTIONS.narrowest || !order.every(fits)) return undefined;

	// To and fro, so that each section gets about the same volume and mix of sizes.
	const members = Array.from({ length: count }, (): number[] => []);
	order.forEach((item, rank) => {
		const turn = rank % (2 * count);
		members[Math.min(turn, 2 * count - 1 - turn)].push(item);
	});
	return { axis, isOpen: limits[axis] === Infinity, limits: room, members };
}

/** A section of the division may leave items out. One that is added after them may not. */
export function sectionProblem(problem: Problem, division: Division, members: number[], section: number): Problem {
	const container: Container = {
		...problem.container,
		limits: division.limits,
		toScene: problem.container.toScene ?? IDENTITY,
		exitSide: vec3((k) => Number(k === division.axis && section > 0)),
	};
	const items = mapKinds(subproblem(problem, members).items, (item) => ({
		...item,
		orientations: item.orientations.filter(({ size }) => fitsLimits(container, size)),
	}));
	const mayPassOn = division.isOpen && section < division.members.length;
	return { ...problem, items, container, objective: mayPassOn ? 'dense' : 'complete' };
}

export function joinSections(
	problem: Problem,
	axis: number,
	members: number[][],
	packings: Packing[],
): { layout: Layout; loading: PackStep[] } {
	const down = downOf(problem.container);
	const length = packings.reduce((sum, { extent }) => sum + extent[axis] + gapIn(problem), -gapIn(problem));
	const extent = vec3((k) => (k === axis ? length : Math.max(...packings.map((packing) => packing.extent[k]))));
	const layout = emptyLayout(problem.items.length, extent);
	let start = -length / 2;
	packings.forEach((packing, section) => {
		const own = packing.extent;
		const shift = vec3((k) => (k === axis ? start + own[k] / 2 : (down[k] * (extent[k] - own[k])) / 2));
		embedLayout(layout, packing, members[section], shift);
		start += own[axis] + gapIn(problem);
	});
	const steps = packings.flatMap(({ loading = [] }, section) => renumberSteps(loading, members[section]));
	return { layout, loading: steps.map(({ holdUntil: _, ...step }) => step) };
}
