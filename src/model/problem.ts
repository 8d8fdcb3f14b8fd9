// What is to be packed into what, in the solver's frame and with lengths in typical item radii.

import type { SupportRule } from '../api/types.js';
import { sumOf } from '../api/weights.js';
import type { Quat } from '../math/quaternion.js';
import type { Vec3 } from '../math/vector.js';
import { product } from '../math/vector.js';
import type { Container } from './container.js';
import type { Orientation } from './orientations.js';
import type { Turns } from './rotations.js';

export interface ProblemItem {
	/** Index into the job's shapes. */
	shape: number;
	radius: number;
	/** Equal for items that are interchangeable. */
	kind: number;
	/** Allowed rotations, with the item square to the walls, and how it may turn from any of them. */
	bases: Quat[];
	turns: Turns;
	/** Empty if the item cannot fit the container even alone. */
	orientations: Orientation[];
	/** What placing it is worth, when not all items fit: about its volume, and never zero. */
	value: number;
	/** Volume that no other item can share. An open mesh promises none. */
	solidVolume: number;
	hullVolume: number;
	/** Its centre of mass, and half the sides of its smallest box, in its shape's frame and radii. */
	centroid: Vec3;
	half: Vec3;
	/** As a share of the heaviest item's. An item without a weight is as dense as those with one. */
	mass: number;
	/** In kilograms. The weight is 0 if it is unknown, and the limit is Infinity if there is none. */
	weight: number;
	maxLoad: number;
}

export interface Problem {
	items: ProblemItem[];
	container: Container;
	clearance: number;
	support: SupportRule;
	/** Whether annealing wants the items low, besides the container small. Then y is up. */
	hasGravity?: boolean;
	/** Scene units in one of the solver's. */
	unit: number;
}

/** The items that can fit, largest first. */
export function bySize(problem: Problem): number[] {
	return [...problem.items.keys()]
		.filter((item) => problem.items[item].orientations.length)
		.sort((a, b) => bulkOf(problem.items[b]) - bulkOf(problem.items[a]));
}

/** The hull's volume and a little more, so that flat items still differ in size. */
export const bulkOf = ({ hullVolume, radius }: ProblemItem): number => hullVolume + 0.01 * radius * radius * radius;

/** Of the smallest box round the item, among its orientations. */
export const boxVolumeOf = ({ orientations }: ProblemItem): number =>
	Math.min(...orientations.map(({ size }) => product(size)));

/** The share of their boxes that the items fill. */
export function boxFillOf({ items }: Problem): number {
	const fitting = items.filter(({ orientations }) => orientations.length);
	return Math.min(1, sumOf(fitting, ({ value }) => value) / sumOf(fitting, boxVolumeOf) || 1);
}

/** The share of the items' hulls that they fill. */
export const solidityOf = ({ items }: Problem): number =>
	sumOf(items, ({ value }) => value) / sumOf(items, ({ value, hullVolume }) => Math.max(value, hullVolume));

/** The job's shapes that the problem uses. */
export const shapesOf = ({ items }: Problem): number[] => [...new Set(items.map(({ shape }) => shape))];

/** The job's static shapes that it uses. */
export const staticShapesOf = ({ container }: Problem): number[] =>
	container.site?.bodies.map(({ shape }) => shape) ?? [];

/** The problem of packing only these items, renumbered from 0. */
export const subproblem = (problem: Problem, items: readonly number[]): Problem => ({
	...problem,
	items: items.map((item) => problem.items[item]),
});

/** Changes each kind of item once, so that copies stay one object. */
export function mapKinds(items: readonly ProblemItem[], change: (item: ProblemItem) => ProblemItem): ProblemItem[] {
	const kinds: ProblemItem[] = [];
	return items.map((item) => {
		kinds[item.kind] ??= change(item);
		return kinds[item.kind];
	});
}

/** Whether some item could be given more to bear than it may. */
export function hasLoadLimits({ items, container }: Problem): boolean {
	const total = items.reduce((sum, { weight }) => sum + weight, 0);
	return !container.isOneLayer && items.some(({ maxLoad, weight }) => !maxLoad || maxLoad < total - weight);
}

/** Whether a layout is as good on any of its sides. */
export const mayTipOver = (problem: Problem): boolean =>
	!problem.container.site &&
	!needsStacks(problem) &&
	problem.items.every(({ turns }) => turns.quarterTurns === 24) &&
	!hasLoadLimits(problem);

/** Whether only what is stacked can stand. A jumble needs walls to lean on. */
export const needsStacks = ({ container, support }: Problem): boolean =>
	Boolean(container.isFreestanding) && support === 'stable' && !container.isOneLayer;
