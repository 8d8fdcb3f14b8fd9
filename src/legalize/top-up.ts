// Once a packing has come to rest there is room at its top, and in the corners of a vessel, that no run has seen.
import { mapFreeSpace } from '../anneal/holes.js';
import { conditionsAt, spacingOf } from '../anneal/schedule.js';
import type { CollisionScene } from '../collision/scene.js';
import { Random } from '../math/random.js';
import { emptyLayout, type Layout, type Packing, withoutItems } from '../model/layout.js';
import { isOpenAtSide } from '../model/site.js';
import { certifyBoxes } from './certify-boxes.js';
import { fitInHole } from './repairs.js';
import { shakeDown } from './shake-down.js';

/** A kind of item is given up after this many searches in a row that find no hole. */
const SEARCHES = 2;

/** Puts absent items into the lowest holes, in their order, and moves no other. Returns the items that went in. */
function fillHoles(scene: CollisionScene, layout: Layout, seed: number, deadline: number): number[] {
	const { problem } = scene;
	const conditions = conditionsAt(problem, spacingOf(problem, layout), 1);
	const random = new Random(seed);
	const failures = new Map<number, number>();
	scene.restart(layout, seed);
	mapFreeSpace(scene, conditions);
	return [...problem.items.keys()].filter((item) => {
		const { kind, orientations } = problem.items[item];
		if (scene.present[item] || !orientations.length) return false;
		for (let failed = failures.get(kind) ?? 0; failed < SEARCHES && scene.work < deadline; failed++) {
			if (fitInHole(scene, conditions, random, item, true)) return true;
			failures.set(kind, failed + 1);
		}
		return false;
	});
}

/** The packing with more items, if any find a hole in which they stand. */
export function topUp(scene: CollisionScene, start: Packing, work: number, seed: number): Packing | undefined {
	const added = fillHoles(scene, start, seed, work / 3);
	if (!added.length) return undefined;
	const dropped = certifyBoxes(scene, scene.save(), { isCushioned: true });
	if (!dropped || !isOpenAtSide(scene.problem.container)) return dropped && shakeDown(scene, dropped, work / 2);
	// On a shelf, one that comes down takes others with it.
	const loose = dropped.unstable.filter((item) => added.includes(item));
	return loose.length ? certifyBoxes(scene, withoutItems(dropped, loose), { isCushioned: true }) : dropped;
}

/** Those of the items that find no place, or no way in, even alone. */
export function findMisfits(scene: CollisionScene, items: number[]): number[] {
	const { problem } = scene;
	const empty = emptyLayout(problem.items.length, problem.container.limits);
	// As finely as in a full container.
	const conditions = conditionsAt(problem, 1, 1);
	const fits = new Map<number, boolean>();
	scene.restart(empty, 0);
	return items.filter((item) => {
		const { kind, orientations } = problem.items[item];
		if (!fits.has(kind)) {
			const random = new Random(kind);
			mapFreeSpace(scene, conditions);
			const tries = Array.from({ length: orientations.length && 3 * SEARCHES });
			fits.set(
				kind,
				tries.some(() => fitInHole(scene, conditions, random, item)),
			);
			scene.remove(item);
		}
		return !fits.get(kind);
	});
}
