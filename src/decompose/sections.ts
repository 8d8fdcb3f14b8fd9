// Divides a large problem into sections that stand on the floor in rows. Each section's items rest on its own floor and
// leave on the sides away from the sections before it, so joining moves nothing within one.
import { sumOf } from '../api/weights.js';
import { IDENTITY } from '../math/quaternion.js';
import { cubeRoot } from '../math/roots.js';
import { AXES, product, type Vec3, vec3 } from '../math/vector.js';
import { type Container, fitsLimits } from '../model/container.js';
import { downOf } from '../model/frame.js';
import { gapIn } from '../model/gaps.js';
import type { Layout } from '../model/layout.js';
import { bySize, mapKinds, type Problem, subproblem } from '../model/problem.js';

interface Grid {
	/** The level axes along and across the rows. */
	along: number;
	across: number;
	/** How many sections there are along each axis. */
	counts: Vec3;
	/** The sides that each section is expected to have, and its limits, of which at most one is open. */
	cell: Vec3;
	limits: Vec3;
}

export interface Division extends Grid {
	/** Each section's items. */
	members: number[][];
	/** See `Container`. */
	exitSide: Vec3;
}

export const SECTIONS = {
	/** More than this are divided, into sections of about `items`. Smaller ones lose more at their walls, and larger ones interlock. */
	mostItems: 350,
	items: 100,
	/** They are laid out for this share of the boxes' volume, or a multiple if an item needs more room. */
	volumes: [0.8, 1.6, 3.2],
	/** This share of `maxAspect` leaves room for a poor estimate. */
	aspect: 0.85,
	/** In typical radii. Between closer walls, too much room is lost along them. */
	narrowest: 3.5,
};

/** Undefined if the items are few, or sections would be too cramped. `boxes` is a packing of the items' boxes. */
export function divideProblem(problem: Problem, boxes: Layout): Division | undefined {
	const order = bySize(problem);
	if (problem.container.exitSide || order.length <= SECTIONS.mostItems) return undefined;
	const kinds = [...new Set(order.map((item) => problem.items[item]))];
	const isRoomy = ({ along, across, counts, cell, limits }: Grid): boolean =>
		[along, across].every((axis) => counts[axis] === 1 || cell[axis] >= SECTIONS.narrowest) &&
		kinds.every(({ orientations }) =>
			orientations.some(({ size }) => fitsLimits({ ...problem.container, limits }, size)),
		);
	for (let count = Math.round(order.length / SECTIONS.items); count > 1; count--) {
		const grids = SECTIONS.volumes.flatMap((share) => gridsOf(problem, count, share * product(boxes.extent)));
		const grid = grids.find(isRoomy);
		if (!grid) continue;
		const exitSide = vec3((axis) => Number(grid.counts[axis] > 1));
		return { ...grid, exitSide, members: deal(order, product(grid.counts)) };
	}
	return undefined;
}

/** The ways to set out about `count` sections for items that need about `volume`, those with the least wall first. */
function gridsOf(problem: Problem, count: number, volume: number): Grid[] {
	const { limits } = problem.container;
	const down = downOf(problem.container);
	const [along, across] = AXES.filter((k) => !down[k]).sort(
		(a, b) => Number(limits[b] > limits[a]) - Number(limits[b] < limits[a]),
	);
	const open = [along, 3 - along - across].find((axis) => limits[axis] === Infinity);
	const grids = Array.from({ length: Math.floor(Math.sqrt(count)) }, (_, k) => {
		// An even number keeps two workers busy to the end.
		const [rows, step] = [k + 1, k % 2 ? 1 : 2];
		const counts = vec3((axis) =>
			axis === along ? step * Math.round(count / rows / step) : axis === across ? rows : 1,
		);
		const sides = sidesFor(problem.container, counts, volume);
		const cell = vec3((axis) => (sides[axis] + gapIn(problem)) / counts[axis] - gapIn(problem));
		const wall = sumOf(AXES, (axis) => counts[axis] / sides[axis]) / cubeRoot(product(counts));
		return { along, across, counts, cell, limits: vec3((axis) => (axis === open ? Infinity : cell[axis])), wall };
	});
	return grids.sort((a, b) => a.wall - b.wall);
}

/** The container's sides, with the open ones as near to these proportions as its aspect allows. */
function sidesFor({ limits, maxAspect }: Container, proportions: Vec3, volume: number): Vec3 {
	const longest = Math.max(1, SECTIONS.aspect * maxAspect) * cubeRoot(volume);
	const sides: Vec3 = [...limits];
	const open = AXES.filter((axis) => limits[axis] === Infinity).sort((a, b) => proportions[b] - proportions[a]);
	for (const [done, axis] of open.entries()) {
		const rest = volume / product(vec3((k) => (sides[k] < Infinity ? sides[k] : proportions[k])));
		const left = open.length - done;
		const side = proportions[axis] * (left === 3 ? cubeRoot(rest) : left === 2 ? Math.sqrt(rest) : rest);
		// Fixed sides may force the open ones beyond the aspect, and those are then equal.
		const equal = left === 2 ? Math.sqrt(rest * proportions[axis] * proportions[open[done + 1]]) : 0;
		sides[axis] = left === 1 ? side : Math.min(side, Math.max(longest, equal));
	}
	return sides;
}

/** To and fro, so that each of `count` hands gets about the same sum and mix of what is sorted by size. */
export function deal(sorted: number[], count: number): number[][] {
	const hands = Array.from({ length: count }, (): number[] => []);
	sorted.forEach((each, rank) => {
		const turn = rank % (2 * count);
		hands[Math.min(turn, 2 * count - 1 - turn)].push(each);
	});
	return hands;
}

export function sectionProblem(problem: Problem, { limits, exitSide }: Division, members: number[]): Problem {
	const container: Container = {
		...problem.container,
		limits,
		toScene: problem.container.toScene ?? IDENTITY,
		exitSide,
	};
	const items = mapKinds(subproblem(problem, members).items, (item) => ({
		...item,
		orientations: item.orientations.filter(({ size }) => fitsLimits(container, size)),
	}));
	return { ...problem, items, container };
}
