// How the energy and the temperature change over an annealing run. Lengths are in typical item radii.
import type { Energy } from '../collision/energy.js';
import { geometricMix } from '../math/roots.js';
import { product, vec3 } from '../math/vector.js';
import { isClosed, openAxes, spacingIn } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { freeShare } from '../model/site.js';
import { ANNEAL_CONFIG } from './config.js';

export const SCHEDULE = {
	/** The pressure, as the depth of a typical contact. Soft items slip into new places, and hard ones tell the truth. */
	depth: { first: 0.04, last: 0.007 },
	/** In a closed container the pressure is the worth of a place in it, and must end low enough to leave no overlap. */
	closedDepth: { first: 0.1, last: 0.00002 },
	/** A move that costs this share of one item's space is taken one time in e. It falls to zero. */
	temperature: 0.1,
	/** Fixed walls harden. They would otherwise hide a row of items that is too long, which nothing can clear. */
	wallStiffness: { first: 2, last: 30 },
	/** Between fixed walls the container cannot give way later, so items keep this much room from the start. */
	fixedGap: 0.004,
	/** See `Energy`. It covers the error of the fields. */
	draft: 0.01,
	/** Where the items are wanted low, lifting one by its spacing costs this share of its space. */
	weight: 0.3,
	/** Caching samples this far ahead pays for itself within a few steps of a relaxation. */
	cacheReach: 0.03,
};

/** The state of the schedule at one point of a run. */
export interface Conditions {
	/** From 0 to 1. */
	progress: number;
	/** Whether the constraints that are costly to ask are kept too. */
	isAudited: boolean;
	/** The side of the cube that each item has to itself. */
	spacing: number;
	/** The energy of one item's share of the container. */
	itemCost: number;
	temperature: number;
	/** The energy gained by placing a unit of value in a closed container. Zero if every item must be placed. */
	reward: number;
	/** With the sides held, for one item that moves far in each step. */
	descending: Energy;
	/** With the sides held. */
	held: Energy;
	/** With the open sides under pressure. */
	squeezed: Energy;
}

/**
 * The height that costs an item its share of `weight`. A site has no lid to press loose items together, so there they
 * always sink, but so gently that a place at the very top is still worth having.
 */
function liftOf({ container, hasGravity, support }: Problem, spacing: number): number {
	if (hasGravity) return spacing;
	const { site, limits, isOneLayer } = container;
	const height = site && (site.trueExtent ?? limits)[1];
	return height && support === 'stable' && !isOneLayer ? Math.max(spacing, 0.6 * height) : Infinity;
}

export function conditionsAt(problem: Problem, spacing: number, progress: number): Conditions {
	const { container, items } = problem;
	const closed = isClosed(container);
	const isFree = openAxes(container).length === 3;
	const { first, last } = closed ? SCHEDULE.closedDepth : SCHEDULE.depth;
	const depth = geometricMix(first, last, closed ? progress * progress : progress);
	const pressure = (2 * depth) / (spacing * spacing);
	const itemCost = pressure * spacing * spacing * spacing;
	const isFromTop = container.loadFrom === 'top';
	// Repelling from one depth apart leaves items about touching. What lies above what is clear only with more.
	const depths = isFromTop ? 1.5 : container.loadFrom && container.site?.opening ? 2 : 1;
	const gap = closed ? 0 : depths * depth + (isFree ? 0 : SCHEDULE.fixedGap);
	const wallStiffness = geometricMix(SCHEDULE.wallStiffness.first, SCHEDULE.wallStiffness.last, isFree ? 0 : progress);
	const descending: Energy = {
		model: 'fields',
		gap,
		wallStiffness,
		cacheReach: 0,
		draft: isFromTop ? (closed ? 0 : SCHEDULE.draft) : undefined,
		weight: (SCHEDULE.weight * itemCost) / liftOf(problem, spacing),
	};
	const held = { ...descending, cacheReach: SCHEDULE.cacheReach };
	const meanValue = items.reduce((sum, item) => sum + item.value, 0) / items.length;
	return {
		progress,
		isAudited: progress >= ANNEAL_CONFIG.audit.from,
		spacing,
		itemCost,
		temperature: SCHEDULE.temperature * itemCost * (1 - progress),
		reward: closed ? itemCost / meanValue : 0,
		descending,
		held,
		squeezed: closed ? held : { ...held, pressure },
	};
}

/** The spacing of a layout, kept in bounds for flat or sparse ones. */
export function spacingOf({ clearance, container }: Problem, { extent, present }: Layout): number {
	const size = vec3((axis) => extent[axis] + container.padding + clearance);
	// A site that grows is filled during the run.
	const count = Math.max(1, container.site?.trueExtent ? present.length : present.filter(Boolean).length);
	const spacing = product(size) > 0 ? spacingIn(size, count / freeShare(container)) : 0;
	return Math.min(Math.max(spacing, 0.3), 2 + clearance);
}
