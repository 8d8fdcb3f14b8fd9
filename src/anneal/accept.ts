// Judges a move by the energy after its neighbours have made way: basin hopping (Wales and Doye, 1997), kept local.
import type { Energy } from '../collision/energy.js';
import type { CollisionScene } from '../collision/scene.js';
import { invert, multiply } from '../math/quaternion.js';
import { length, pointAt, subtract } from '../math/vector.js';
import { rotationOf } from '../model/layout.js';
import { ANNEAL_CONFIG } from './config.js';
import { isVetoed } from './faults.js';
import type { Conditions } from './schedule.js';

/** The poses of some items, undefined for those that are absent. */
export type Poses = Map<number, Float64Array | undefined>;

/** A move that was accepted. The poses are those of the moved items and their neighbours. */
export interface Change {
	moved: number[];
	before: Poses;
	after: Poses;
	/** By how much it was allowed to raise the energy. */
	allowed: number;
}

export interface Trial {
	/** Of the moved items. */
	before: Poses;
	after: Poses;
	allowed: number;
	stages: readonly { steps: number; patience: number }[];
	/** Gives the neighbours a head start in making way. */
	makeWay?: (neighbours: number[]) => void;
}

export const posesOf = (scene: CollisionScene, items: Iterable<number>): Poses =>
	new Map([...items].map((item) => [item, scene.present[item] ? scene.poseOf(item) : undefined]));

export function setPoses(scene: CollisionScene, poses: Poses): void {
	for (const [item, pose] of poses) {
		if (pose) scene.place(item, pose);
		else scene.remove(item);
	}
}

/** An item that is displaced by less than this share of its radius has only made way, and not moved. */
const SAME_PLACE = 0.2;

export function isSamePlace({ problem }: CollisionScene, item: number, a?: Float64Array, b?: Float64Array): boolean {
	if (!a || !b) return a === b;
	const shift = length(subtract(pointAt(a, 0), pointAt(b, 0))) / problem.items[item].radius;
	const turn = 2 * length(pointAt(multiply(rotationOf(a), invert(rotationOf(b))), 0));
	return shift + turn < 2 * SAME_PLACE;
}

/** Keeps the move if the energy rises by less than is allowed and nothing vetoes it, and otherwise puts all back. */
export function accept(scene: CollisionScene, conditions: Conditions, trial: Trial): Change | undefined {
	const { before, after, allowed } = trial;
	const { optimizer, problem } = scene;
	const { fewItems, maxStep } = ANNEAL_CONFIG;
	const isFew = problem.items.length <= fewItems;
	const energy = isFew ? conditions.squeezed : conditions.held;
	const neighbours = isFew ? [...problem.items.keys()] : neighboursOf(scene, before, after);
	setPoses(scene, before);
	const start = optimizer.relax(energy, neighbours, { steps: 2, maxStep, tolerance: 0 });
	const { overlap } = optimizer;
	const [original, extent] = [posesOf(scene, neighbours), scene.extent];

	trial.makeWay?.(neighbours);
	setPoses(scene, after);
	const moved = [...after.keys()];
	const slack = allowed + conditions.reward * (valueIn(scene, after) - valueIn(scene, before));
	const isLow = relaxesBelow(scene, energy, neighbours, trial, start + slack, overlap + Math.max(slack, 0));
	if (
		isLow &&
		!isVetoed(
			scene,
			conditions,
			moved,
			neighbours,
			moved.some((item) => !before.get(item)),
		)
	) {
		return { moved, before: original, after: posesOf(scene, neighbours), allowed };
	}
	setPoses(scene, original);
	scene.extent = extent;
	return undefined;
}

function valueIn({ problem }: CollisionScene, poses: Poses): number {
	return [...poses].reduce((sum, [item, pose]) => sum + (pose ? problem.items[item].value : 0), 0);
}

/** The moved items, and those about their old and new places. */
function neighboursOf(scene: CollisionScene, ...places: Poses[]): number[] {
	const { neighbourhood } = ANNEAL_CONFIG;
	const { items, clearance } = scene.problem;
	const near = new Set<number>();
	for (const [item, pose] of places.flatMap((poses) => [...poses])) {
		near.add(item);
		const reach = neighbourhood * items[item].radius + clearance;
		if (pose) for (const other of scene.itemsNear(pose, reach, neighbourhood)) near.add(other);
	}
	return [...near];
}

/** `scale` is the size of the energies in play, which tells how far above the goal it is still worth going on. */
function relaxesBelow(
	scene: CollisionScene,
	energy: Energy,
	movers: number[],
	{ stages }: Trial,
	goal: number,
	scale: number,
): boolean {
	return stages.every(({ steps, patience }) => {
		const descent = { steps, maxStep: ANNEAL_CONFIG.maxStep, tolerance: 1e-4 * scale };
		return scene.optimizer.relax(energy, movers, descent) < goal + (patience - 1) * scale;
	});
}
