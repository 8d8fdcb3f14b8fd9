// One annealing run on many workers, by speculative moves (Witte, Chamberlain and Franklin, 1991). Most moves are
// rejected, so several workers try theirs on copies of one layout. The few that they accept are then tried again, in
// a fixed order, on the layout itself.
import type { Approvals } from '../collision/pair-review.js';
import type { CollisionScene } from '../collision/scene.js';
import { invert, multiply, normalizeQuat } from '../math/quaternion.js';
import { Random } from '../math/random.js';
import { add, pointAt, subtract } from '../math/vector.js';
import { type Layout, rotationOf } from '../model/layout.js';
import { bySize } from '../model/problem.js';
import { accept, type Change, isSamePlace, posesOf } from './accept.js';
import { type Chain, relaxAll, resume, type Snapshot, suspend } from './chain.js';
import { ANNEAL_CONFIG } from './config.js';
import { mapFreeSpace } from './holes.js';
import { evict, insert, type Prices } from './insertion.js';
import { Moves } from './moves.js';
import { type Conditions, conditionsAt, spacingOf } from './schedule.js';
import { tryMove } from './try-move.js';

/** One worker's part of a sweep. */
export interface Assignment {
	/** The items that its moves are about. */
	sources: number[];
	/** The items that it should insert. */
	waiting: Prices;
	work: number;
	seed: number;
}

export interface Proposal {
	changes: Change[];
	prices: Prices;
	approvals: Approvals;
}

/** Tries moves on a copy of the layout, and returns those that are worth merging. */
export function propose(
	scene: CollisionScene,
	layout: Layout,
	snapshot: Snapshot,
	{ sources, waiting, work, seed }: Assignment,
): Proposal {
	const { progress, due, energies, freeSpace } = snapshot;
	const conditions = conditionsAt(scene.problem, spacingOf(scene.problem, layout), progress);
	const random = new Random(seed);
	const prices = new Map(waiting);
	const hasWork = (): boolean => scene.work < work;
	scene.restart(layout, seed);
	scene.freeSpace.load(freeSpace);

	// However long that takes: an item that is put off until the end of the run finds only a poor place.
	const tried = [...waiting.keys()].map((item) => insert(scene, conditions, random, item, prices));
	const moves = new Moves(scene, random, due, energies);
	while (sources.length && hasWork()) {
		tried.push(tryMove(scene, conditions, moves.about(sources), conditions.temperature * random.exponential()));
	}
	const changes = tried.filter((change) => change !== undefined);
	const moved = changes.flatMap((change) => change.moved);
	return { changes, prices, approvals: scene.pairs.save(conditions.held, moved) };
}

/** Applies the proposed changes that still pay, and relaxes everything. */
export function merge(
	scene: CollisionScene,
	start: Chain,
	proposals: Proposal[],
	{ progress, seed, audit }: { progress: number; seed: number; audit: boolean },
): Chain {
	const conditions = conditionsAt(scene.problem, spacingOf(scene.problem, start.layout), progress);
	const prices = new Map([...start.prices, ...proposals.flatMap((proposal) => [...proposal.prices])]);
	const approvals = [...start.approvals, ...proposals.map((proposal) => proposal.approvals)];
	const chain = { ...start, prices, approvals };
	resume(scene, chain, seed);
	for (const change of proposals.flatMap(({ changes }) => changes)) {
		const before = posesOf(scene, change.moved);
		if (change.moved.some((item) => !isSamePlace(scene, item, before.get(item), change.before.get(item)))) continue;
		const after = new Map(change.moved.map((item) => [item, change.after.get(item)]));
		const stages = [{ steps: ANNEAL_CONFIG.replaySteps, patience: 1 }];
		const makeWay = (neighbours: number[]): void => displaceAgain(scene, change, neighbours);
		accept(scene, conditions, { before, after, allowed: change.allowed, stages, makeWay });
	}
	const random = new Random(seed);
	insertAgain(scene, conditions, random, proposals, prices);

	const { due, energies, faults, isSolved } = relaxAll(
		scene,
		conditions,
		chain,
		random,
		ANNEAL_CONFIG.mergeSteps,
		audit,
	);
	evict(scene, conditions, faults, audit);
	// An audit takes several times as long as the merges that follow it.
	const work = audit ? Math.min(scene.work, start.snapshot?.work ?? Infinity) : scene.work;
	const snapshot = { progress, due, energies, freeSpace: scene.freeSpace.save(), work };
	return { ...suspend(scene, conditions, chain, isSolved), snapshot };
}

/** Holes are scarce, so proposers often choose the same one. An item that has lost its hole must not wait for long. */
function insertAgain(
	scene: CollisionScene,
	conditions: Conditions,
	random: Random,
	proposals: Proposal[],
	prices: Prices,
): void {
	const entered = proposals.flatMap(({ changes, prices: own }) =>
		changes.flatMap(({ moved }) => moved.filter((item) => own.has(item))),
	);
	const lost = new Set(entered.filter((item) => !scene.present[item]));
	if (lost.size) mapFreeSpace(scene, conditions);
	for (const item of bySize(scene.problem).filter((each) => lost.has(each))) {
		prices.delete(item);
		insert(scene, conditions, random, item, prices);
	}
}

/** Shifts and turns the neighbours by as much as they made way when the change was found. */
function displaceAgain(scene: CollisionScene, { moved, before, after }: Change, neighbours: number[]): void {
	for (const item of neighbours) {
		const [from, to] = [before.get(item), after.get(item)];
		if (!from || !to || !scene.present[item] || moved.includes(item)) continue;
		const now = scene.poseOf(item);
		const position = add(pointAt(now, 0), subtract(pointAt(to, 0), pointAt(from, 0)));
		const rotation = multiply(multiply(rotationOf(to), invert(rotationOf(from))), rotationOf(now));
		scene.place(item, [...position, ...normalizeQuat(rotation)]);
	}
}
