// How a run's time is shared out. With `effort`, seconds are counted work, so the plan is the same on any machine.

import { bySize, hullVolumeOf } from '../anneal/insertion.js';
import type { ResolvedOptions } from '../api/options.js';
import type { Effort } from '../api/types.js';
import { product, type Vec3, vec3 } from '../math/vector.js';
import { isFixed } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import type { Problem } from '../model/problem.js';

export const EFFORT_LEVELS: Record<Effort, { time: number; lanes: number; fieldNodes: number; rounds: number }> = {
	fast: { time: 0.15, lanes: 2, fieldNodes: 30_000, rounds: 4 },
	normal: { time: 1, lanes: 2, fieldNodes: 80_000, rounds: 8 },
	best: { time: 4, lanes: 4, fieldNodes: 200_000, rounds: 16 },
};

export const PLAN = {
	/** All fields together have the nodes of at most this many, so that many distinct shapes stay cheap. */
	fullFields: 60,
	fewestNodes: 4000,
	/** Under a time limit of fewer seconds, fields are as coarse as at fast effort. */
	shortLimit: 5,
	/** Proxies take about this share of the exact ones' time, and are of no use unless this much is then left. */
	softCost: 0.6,
	leastSoftSeconds: { least: 0.15, perItem: 0.01 },
	/** The cuboid packer's units of work in a second, and what it needs to find exact fits among a few dozen. */
	boxWorkPerSecond: 800,
	exactFitWork: 300,
	/** A first try with less work would find nothing that the quick packing did not. */
	leastTrialWork: 30,
	/** Items that fill their boxes this well are packed as boxes, all at once, and only nudged afterwards. */
	boxLike: 0.85,
	/** The cuboid packer's share of the time for stacks of copies. */
	stackShare: 0.03,
	/** Stacks that need less than this share of the loose items' volume may beat a cooling, and are compacted. */
	stackGain: 0.8,
	/** The share of the volume, in the smallest items, that joins during the cooling. */
	deferred: 0.35,
	/** The time to set aside for each item that joins late, among thin shells and among solids, where holes are rare. */
	secondsPerArrival: { hollow: 0.015, solid: 0.085 },
	/** With less than this share of that time for every item, a cooling from the start loses to the cuboids. */
	leastArrivalShare: 0.25,
	/** Cuboids keep their order if the cooling starts here. They get at most this share of the time. */
	squareFrom: 0.6,
	mostBoxShare: 0.7,
	/** No cooling begins with less time left than this many exact stages. */
	leastFinishes: 0.7,
	/** However late it is by the clock, the exact stage takes this share of its usual time. */
	hurriedFinish: 0.5,
	/** Short coolings come first, so that there is a good result early on. These are their shares of the time left. */
	earlyShares: [0.03, 0.1],
	/** If both are too short for their exact stage, there is one that is just long enough, up to this share. */
	mostEarlyShare: { counted: 0.2, byClock: 0.3 },
	/** A cooling gains little from more seconds than this for each pair of items, and a fresh start gains more. */
	mostCoolingSeconds: { perPair: 0.016, least: 3 },
	/** Lanes compare their layouts this many times in a cooling, and the worse half go on from the better. */
	epochs: 8,
	/** A round of the exact stage costs about this many verifications. The stage gets at most a share of a cooling. */
	roundCost: 1.3,
	mostFinishShare: 0.4,
	/** Cuboids touch in few places and verify quickly, so it gets at least the lesser of a share and a time. */
	leastFinish: { share: 0.18, seconds: 0.15, perItem: 0.01 },
	/** More items than this are packed in sections. Lanes get a section each only if it has the second number. */
	mostInSection: 350,
	fewestInSection: 120,
	/** Sections are laid out for this share of the cuboids' volume, or a multiple if an item needs a wider row. */
	sectionVolumes: [0.8, 1.6, 3.2],
	/** For each item that the last sections leave out. They form a thin layer, which more time hardly improves. */
	leftoverSeconds: 0.03,
	/** Many boxes that fill less than this have a container that a few wide items set. It gets a share of the time. */
	sparseFill: 0.4,
	sparseShare: 0.1,
	/** A repair that ends too late loses its cooling, so this share of a time limit is kept for repairs. */
	lateShare: 0.06,
	/** Lanes that begin the exact stage early keep this much in hand, which is enough to move an item that locks. */
	lead: { verifications: 8, mostShare: 0.15 },
	/** A fixed container is left open at one end while the items need at most this many times its length. */
	hopefulLength: 1.2,
	/** Within this many times its length, the exact stage may squeeze them in. */
	nearMiss: 1.02,
};

export function fieldNodes({ effort, timeLimit = Infinity }: ResolvedOptions, shapeCount: number): number {
	const level = timeLimit < PLAN.shortLimit ? 'fast' : effort;
	return Math.max(PLAN.fewestNodes, EFFORT_LEVELS[level].fieldNodes * Math.min(1, PLAN.fullFields / shapeCount));
}

export function canSoften(itemCount: number, exactSeconds: number, secondsLeft: number): boolean {
	const { least, perItem } = PLAN.leastSoftSeconds;
	return secondsLeft - PLAN.softCost * exactSeconds > least + perItem * itemCount;
}

/** The exact stage may end this long after a time limit, and a command that then writes still ends within 10% or 0.5 s. */
export const graceSeconds = (timeLimit: number): number => Math.max(0.08 * timeLimit - 0.22, 0.18);

/** Seconds of work for each lane: 1.3 for ten items, 11 for a hundred and 40 for each thousand, at normal effort. */
export function effortSeconds(effort: Effort, itemCount: number): number {
	return (
		EFFORT_LEVELS[effort].time * Math.min(0.13 * itemCount, Math.max(1.1 * Math.sqrt(itemCount), 0.04 * itemCount))
	);
}

/** How much of their smallest boxes the items' hulls fill. */
export function boxFill({ items, shapes }: Problem): number {
	let hulls = 0;
	let boxes = 0;
	for (const { shape, radius, orientations } of items) {
		if (!orientations.length) continue;
		const [x, y, z] = orientations[0].size;
		// A hollow or L-shaped item can do better than its box, however full the box looks from outside.
		const { hull, solidVolume } = shapes[shape];
		hulls += Math.min(hull.volume, 2 * solidVolume) * radius * radius * radius;
		boxes += x * y * z;
	}
	return boxes > 0 ? hulls / boxes : 1;
}

export function isLargeAndSparse({ items, clearance, container }: Problem, { extent }: Layout): boolean {
	const bulk = (size: Vec3): number => product(vec3((axis) => size[axis] + clearance));
	const boxes = items.reduce((sum, { orientations }) => sum + (orientations.length && bulk(orientations[0].size)), 0);
	return items.length > PLAN.mostInSection && !isFixed(container) && boxes < PLAN.sparseFill * bulk(extent);
}

/** The share of a cooling's time for the cuboid packer, which is the better tool the more the items fill their boxes. */
export const boxShare = (fill: number): number => Math.min(PLAN.mostBoxShare, Math.max(0.02, 1.8 * (fill - 0.6)));

export function coolingCount({ items }: Problem, secondsLeft: number): number {
	const { perPair, least } = PLAN.mostCoolingSeconds;
	const pairs = (items.length * items.length) / 2;
	return Math.max(1, Math.round(secondsLeft / Math.max(least, perPair * pairs)));
}

/** The lengths of the short coolings that come first. By the clock they also insure against a late last one. */
export function earlyCoolings(secondsLeft: number, finishSeconds: number, byClock: boolean): number[] {
	const mostShare = PLAN.mostEarlyShare[byClock ? 'byClock' : 'counted'];
	const shortest = 0.3 + 1.5 * finishSeconds;
	const lengths = PLAN.earlyShares.map((share) => share * secondsLeft).filter((seconds) => seconds > shortest);
	return lengths.length || shortest > mostShare * secondsLeft ? lengths : [shortest];
}

function secondsPerArrival(problem: Problem): number {
	const { hollow, solid } = PLAN.secondsPerArrival;
	const hulls = problem.items.reduce((sum, _, item) => sum + hullVolumeOf(problem, item), 0);
	const solidity = problem.items.reduce((sum, { value }) => sum + value, 0) / hulls;
	return hollow + (solid - hollow) * solidity * solidity;
}

export const leastCoolingSeconds = (problem: Problem): number =>
	PLAN.leastArrivalShare * secondsPerArrival(problem) * problem.items.length;

/** The share of the volume to leave out at first, if there is time to bring those items in. */
export function deferredShare(problem: Problem, seconds: number): number {
	const order = bySize(problem);
	const volumeOf = (items: number[]): number => items.reduce((sum, item) => sum + hullVolumeOf(problem, item), 0);
	const affordable = order.slice(Math.max(1, order.length - Math.floor(seconds / secondsPerArrival(problem))));
	return Math.min(PLAN.deferred, volumeOf(affordable) / volumeOf(order));
}
