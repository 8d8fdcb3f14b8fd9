// What can be done about items that cannot be cleared, or that break a constraint, where they are.
import { startChain, suspend } from '../anneal/chain.js';
import { annealEpoch } from '../anneal/epoch.js';
import { yieldingAxis } from '../anneal/give-way.js';
import { anywhere, mapFreeSpace, placeInHole } from '../anneal/holes.js';
import { insert } from '../anneal/insertion.js';
import { type Conditions, conditionsAt, spacingOf } from '../anneal/schedule.js';
import { EXACT } from '../collision/energy.js';
import type { CollisionScene } from '../collision/scene.js';
import type { Constraint } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { appendOutside } from '../construct/append.js';
import { Random } from '../math/random.js';
import type { Vec3 } from '../math/vector.js';
import { isClosed } from '../model/container.js';
import type { Layout } from '../model/layout.js';
import { bulkOf, bySize } from '../model/problem.js';
import { easeIn, separate, spread } from './compact.js';

/** A repair updates `culprits` and `isClear`, for the next repair and the next attempt. */
export interface Failure {
	/** As it was when it failed. */
	readonly layout: Layout;
	culprits: number[];
	/** Whether the other items are clear of each other and of the walls, and need no more compaction. */
	isClear: boolean;
	readonly work: number;
	readonly seed: number;
}

interface Repair {
	/** Returns whether it has dealt with the failure. */
	apply(scene: CollisionScene, failure: Failure): boolean;
	uses: number;
	/** A `slow` one is left out when time is short, and a `costly` one also once the repairs have had their work. */
	cost: 'low' | 'slow' | 'costly';
}

/** In order of the volume that they usually cost. */
export const REPAIRS: Repair[] = [
	{ apply: moveToHoles, uses: Infinity, cost: 'low' },
	{ apply: unjam, uses: 2, cost: 'low' },
	{ apply: loosenTo(0.007), uses: 1, cost: 'slow' },
	{ apply: loosenTo(0.015), uses: 1, cost: 'slow' },
	{ apply: moveToRecesses, uses: 1, cost: 'low' },
	{ apply: loosenTo(0.025), uses: 1, cost: 'costly' },
	{ apply: forceIn, uses: 1, cost: 'costly' },
	{ apply: loosenTo(0.012), uses: 1, cost: 'slow' },
	{ apply: forceIn, uses: 1, cost: 'costly' },
	{ apply: setAside, uses: Infinity, cost: 'low' },
];

/** An item looks for a hole this often, and tries the best few in which it overlaps by less than this many items' space. */
const HOLES = { looks: 12, tries: 4, mostOverlap: 1.5 };
/** In radii of the item, the room that it is then offered beyond an open side. */
const RECESSES = [0.15, 0.3, 0.55];
/** After a hole is forced open, the layout goes through the end of an annealing run, from this point. */
const HEALING_FROM = 0.8;

/** Takes the culprits out. They stay in the free-space field, or each would go back to where it was. */
function takeOut(scene: CollisionScene, culprits: number[]): Conditions {
	const conditions = conditionsAt(scene.problem, spacingOf(scene.problem, scene.save()), 1);
	mapFreeSpace(scene, conditions);
	for (const item of culprits) scene.remove(item);
	return conditions;
}

/** Moves no other item. Compacting all again would take far longer, and would interlock others in turn. */
function moveToHoles(scene: CollisionScene, failure: Failure): boolean {
	if (!failure.isClear) return false;
	const { items } = scene.problem;
	const conditions = takeOut(scene, failure.culprits);
	const random = new Random(failure.seed);
	failure.culprits = failure.culprits
		.toSorted((a, b) => bulkOf(items[b]) - bulkOf(items[a]))
		.filter((item) => !fitInHole(scene, conditions, random, item));
	return !failure.culprits.length;
}

/** As `moveToHoles`, with more and more room beyond an open side. */
function moveToRecesses(scene: CollisionScene, failure: Failure): boolean {
	const [axis, { extent }] = [yieldingAxis(scene), scene];
	if (axis === undefined || !failure.isClear || isClosed(scene.problem.container)) return false;
	const radius = Math.max(...failure.culprits.map((item) => scene.problem.items[item].radius));
	return RECESSES.some((share) => {
		scene.extent = extent.with(axis, extent[axis] + 2 * share * radius) as Vec3;
		return moveToHoles(scene, failure);
	});
}

/** Without the items that are stuck, the others may come clear, and then have holes for them. */
function unjam(scene: CollisionScene, failure: Failure): boolean {
	if (failure.isClear || !failure.culprits.length) return false;
	for (const item of failure.culprits) scene.remove(item);
	const isClear = scene.present.includes(1) && Boolean(separate(scene).layout);
	failure.isClear = isClear && moveToHoles(scene, { ...failure, isClear });
	if (!failure.isClear) scene.load(failure.layout);
	return failure.isClear;
}

/** Puts an absent item into a hole of a clear layout, if it finds one. The free space must be mapped. */
export function fitInHole(
	scene: CollisionScene,
	conditions: Conditions,
	random: Random,
	item: number,
	isLowestBest = false,
): boolean {
	const holes = Array.from({ length: HOLES.looks }, () => {
		const energy = placeInHole(scene, conditions, anywhere(scene, random, item), Infinity);
		return { energy, pose: scene.poseOf(item) };
	}).filter(({ energy }) => energy < HOLES.mostOverlap * conditions.itemCost);
	holes.sort((a, b) => (isLowestBest ? a.pose[1] - b.pose[1] : a.energy - b.energy));
	for (const { pose } of holes.slice(0, isLowestBest ? HOLES.looks : HOLES.tries)) {
		scene.place(item, pose);
		const isBarred = (rule: Constraint): boolean => rule.findCulprits(scene, [item], conditions.held).length > 0;
		if ((scene.statics.length && constraintsOf(scene.problem).some(isBarred)) || !easeIn(scene, item)) continue;
		const near = scene.itemsNear(pose, scene.problem.items[item].radius, 1);
		if (constraintsOf(scene.problem).some((rule) => rule.findCulprits(scene, near, EXACT).length)) continue;
		scene.freeSpace.add(item);
		return true;
	}
	scene.remove(item);
	return false;
}

/** Most interlocks are very slight, and a little play between all items undoes them. `gap` is in typical radii. */
function loosenTo(gap: number): Repair['apply'] {
	return (scene, failure) => {
		if (!failure.isClear) return false;
		scene.load(failure.layout);
		spread(scene, gap);
		failure.isClear = Boolean(separate(scene).layout);
		return true;
	};
}

/** Inserts the culprits as the annealing would, and lets the layout recover. */
function forceIn(scene: CollisionScene, failure: Failure): boolean {
	const { culprits, work, seed } = failure;
	if (isClosed(scene.problem.container) || !culprits.length) return false;
	const conditions = takeOut(scene, culprits);
	const chain = startChain(scene.save());
	const random = new Random(seed);
	scene.pairs.approveAll(conditions.held);
	for (const item of culprits) insert(scene, conditions, random, item, chain.prices);
	annealEpoch(scene, suspend(scene, conditions, chain), { from: HEALING_FROM, to: 1, work: work / 2, seed });
	failure.isClear = false;
	bringInAbsent(scene);
	return true;
}

/** Leaves the culprits out if that is allowed, and otherwise puts them at an open end, which cannot fail. */
function setAside(scene: CollisionScene, { culprits }: Failure): boolean {
	for (const item of culprits) scene.remove(item);
	bringInAbsent(scene);
	return true;
}

/** Puts the absent items at an open end, unless they may be left out. */
export function bringInAbsent(scene: CollisionScene): void {
	if (isClosed(scene.problem.container)) return;
	const absent = bySize(scene.problem).filter((item) => !scene.present[item]);
	if (absent.length) appendOutside(scene, absent);
}
