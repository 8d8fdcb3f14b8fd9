import type { Vec3 } from '../math/vector.js';
import type { World } from '../problem/world.js';
import type { Climate } from './climate.js';
import { SEARCH_CONFIG } from './config.js';
import type { Move } from './moves.js';
import { placeInHole } from './reinsert.js';
import { findLocks, findTangles } from './tangles.js';

/** The poses of some items, undefined for those that are absent. */
type Poses = Map<number, Float64Array | undefined>;

const posesOf = (world: World, items: Iterable<number>): Poses =>
	new Map([...items].map((item) => [item, world.present[item] ? world.poseOf(item) : undefined]));

function setPoses(world: World, poses: Poses): void {
	for (const [item, pose] of poses) {
		if (pose) world.place(item, pose);
		else world.remove(item);
	}
}

function worthOf(world: World, poses: Poses): number {
	return [...poses].reduce((sum, [item, pose]) => sum + (pose ? world.problem.items[item].value : 0), 0);
}

/** The items about the old and new places, or all if they are few. */
function neighboursOf(world: World, ...places: Poses[]): Set<number> {
	const { neighbourhood, fewItems } = SEARCH_CONFIG;
	const { items } = world.problem;
	if (items.length <= fewItems) return new Set(items.keys());
	const near = new Set<number>();
	for (const [item, pose] of places.flatMap((poses) => [...poses])) {
		near.add(item);
		if (!pose) continue;
		const reach = neighbourhood * items[item].radius + world.problem.clearance;
		for (const other of world.itemsNear(pose, reach, neighbourhood)) near.add(other);
	}
	return near;
}

/**
 * Makes a move and lets the neighbours make way. Keeps it if the energy rises by less than `allowed` and nothing
 * is tangled, and otherwise puts everything back.
 */
export function tryMove(world: World, climate: Climate, move: Move, allowed: number): boolean {
	const { call } = world;
	const moved = new Set([...move.out, ...move.in.map(({ item }) => item)]);
	const before = posesOf(world, moved);
	world.configure(climate.held);
	world.free(move.out);
	let hope = SEARCH_CONFIG.hopeless * (climate.itemCost + Math.max(allowed, 0)) + 2 * call.measure();
	for (const item of move.out) {
		call.liftFromRoom(item);
		world.remove(item);
	}
	const undo = (entered: Move['in'], poses: Poses): false => {
		for (const { item } of entered) call.liftFromRoom(item);
		setPoses(world, poses);
		for (const item of move.out) call.addToRoom(item);
		return false;
	};
	for (const [count, { item, from, reach }] of move.in.entries()) {
		hope -= placeInHole(world, climate, item, from, reach, hope);
		if (!(hope >= 0)) return undo(move.in.slice(0, count), before);
		call.addToRoom(item);
	}
	const after = posesOf(world, moved);

	const neighbours = neighboursOf(world, before, after);
	world.configure(world.problem.items.length <= SEARCH_CONFIG.fewItems ? climate.squeezed : climate.held);
	setPoses(world, before);
	world.free(neighbours);
	const energy = call.relax(2, SEARCH_CONFIG.maxStep, 0);
	const overlap = call.overlapEnergy();
	const original = posesOf(world, neighbours);
	const extent: Vec3 = world.extent;

	setPoses(world, after);
	world.free(neighbours);
	const slack = allowed + climate.reward * (worthOf(world, after) - worthOf(world, before));
	if (relaxesBelow(world, energy + slack, overlap + Math.max(slack, 0))) {
		world.free(moved);
		if (!findTangles(world, 1).length && !(climate.vetoesLocks && addsLock(world, neighbours, moved))) return true;
	}
	setPoses(world, after);
	world.extent = extent;
	return undo(move.in, original);
}

/** Under loading from the top no lock is let pass. Otherwise only those count that the moved items are part of. */
function addsLock(world: World, neighbours: Set<number>, moved: Set<number>): boolean {
	const near = [...neighbours].filter((item) => world.present[item]);
	const locks = findLocks(world, near).length;
	if (!locks || world.problem.loadFrom === 'top') return locks > 0;
	const others = near.filter((item) => !moved.has(item));
	return locks > findLocks(world, others).length;
}

/** `scale` is the size of the energies in play, which tells how far above the goal there is still hope. */
function relaxesBelow(world: World, goal: number, scale: number): boolean {
	for (const { steps, patience } of SEARCH_CONFIG.stages) {
		const energy = world.call.relax(steps, SEARCH_CONFIG.maxStep, 1e-4 * scale);
		if (!(energy < goal + (patience - 1) * scale)) return false;
	}
	return true;
}
