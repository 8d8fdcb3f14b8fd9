import type { CollisionScene } from '../collision/scene.js';
import type { Vec3 } from '../math/vector.js';
import { ANNEAL_CONFIG } from './config.js';
import { placeInHole } from './holes.js';
import { findInterlocks, findInterpenetrations } from './interpenetration.js';
import type { Move } from './moves.js';
import type { Conditions } from './schedule.js';

/** The poses of some items, undefined for those that are absent. */
type Poses = Map<number, Float64Array | undefined>;

const posesOf = (scene: CollisionScene, items: Iterable<number>): Poses =>
	new Map([...items].map((item) => [item, scene.present[item] ? scene.poseOf(item) : undefined]));

function setPoses(scene: CollisionScene, poses: Poses): void {
	for (const [item, pose] of poses) {
		if (pose) scene.place(item, pose);
		else scene.remove(item);
	}
}

function worthOf(scene: CollisionScene, poses: Poses): number {
	return [...poses].reduce((sum, [item, pose]) => sum + (pose ? scene.problem.items[item].value : 0), 0);
}

/** The items about the old and new places, or all if they are few. */
function neighboursOf(scene: CollisionScene, ...places: Poses[]): Set<number> {
	const { neighbourhood, fewItems } = ANNEAL_CONFIG;
	const { items } = scene.problem;
	if (items.length <= fewItems) return new Set(items.keys());
	const near = new Set<number>();
	for (const [item, pose] of places.flatMap((poses) => [...poses])) {
		near.add(item);
		if (!pose) continue;
		const reach = neighbourhood * items[item].radius + scene.problem.clearance;
		for (const other of scene.itemsNear(pose, reach, neighbourhood)) near.add(other);
	}
	return near;
}

/**
 * Makes a move and lets the neighbours make way. Keeps it if the energy rises by less than `allowed` and nothing
 * is tangled, and otherwise puts everything back.
 */
export function tryMove(scene: CollisionScene, conditions: Conditions, move: Move, allowed: number): boolean {
	const { call } = scene;
	const moved = new Set([...move.out, ...move.in.map(({ item }) => item)]);
	const before = posesOf(scene, moved);
	scene.configure(conditions.held);
	scene.free(move.out);
	let rejectionBound = ANNEAL_CONFIG.hopeless * (conditions.itemCost + Math.max(allowed, 0)) + 2 * call.measure();
	for (const item of move.out) {
		call.liftFromFreeSpace(item);
		scene.remove(item);
	}
	const undo = (entered: Move['in'], poses: Poses): false => {
		for (const { item } of entered) call.liftFromFreeSpace(item);
		setPoses(scene, poses);
		for (const item of move.out) call.addToFreeSpace(item);
		return false;
	};
	for (const [count, { item, from, reach }] of move.in.entries()) {
		rejectionBound -= placeInHole(scene, conditions, item, from, reach, rejectionBound);
		if (!(rejectionBound >= 0)) return undo(move.in.slice(0, count), before);
		call.addToFreeSpace(item);
	}
	const after = posesOf(scene, moved);

	const neighbours = neighboursOf(scene, before, after);
	scene.configure(scene.problem.items.length <= ANNEAL_CONFIG.fewItems ? conditions.squeezed : conditions.held);
	setPoses(scene, before);
	scene.free(neighbours);
	const energy = call.relax(2, ANNEAL_CONFIG.maxStep, 0);
	const overlap = call.overlapEnergy();
	const original = posesOf(scene, neighbours);
	const extent: Vec3 = scene.extent;

	setPoses(scene, after);
	scene.free(neighbours);
	const slack = allowed + conditions.reward * (worthOf(scene, after) - worthOf(scene, before));
	if (relaxesBelow(scene, energy + slack, overlap + Math.max(slack, 0))) {
		scene.free(moved);
		if (!findInterpenetrations(scene, 1).length && !(conditions.vetoesLocks && addsInterlock(scene, neighbours, moved)))
			return true;
	}
	setPoses(scene, after);
	scene.extent = extent;
	return undo(move.in, original);
}

/** Under loading from the top no lock is let pass. Otherwise only those count that the moved items are part of. */
function addsInterlock(scene: CollisionScene, neighbours: Set<number>, moved: Set<number>): boolean {
	const near = [...neighbours].filter((item) => scene.present[item]);
	const locks = findInterlocks(scene, near).length;
	if (!locks || scene.problem.loadFrom === 'top') return locks > 0;
	const others = near.filter((item) => !moved.has(item));
	return locks > findInterlocks(scene, others).length;
}

/** `scale` is the size of the energies in play, which tells how far above the goal there is still rejectionBound. */
function relaxesBelow(scene: CollisionScene, goal: number, scale: number): boolean {
	for (const { steps, patience } of ANNEAL_CONFIG.stages) {
		const energy = scene.call.relax(steps, ANNEAL_CONFIG.maxStep, 1e-4 * scale);
		if (!(energy < goal + (patience - 1) * scale)) return false;
	}
	return true;
}
