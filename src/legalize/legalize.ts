import type { CollisionScene } from '../collision/scene.js';
import type { Layout, Packing } from '../model/layout.js';
import { certify, type Scrutiny } from './certify.js';
import { compact } from './compact.js';
import { bringInAbsent, type Failure, REPAIRS } from './repairs.js';
import { stand } from './stand.js';

const MOST_ATTEMPTS = 10;
/** The costly repairs end at this many times the work that the first attempt was given, or took. */
const REPAIR_WORK = 3;
/** The tries at making it stand end at this share. The best packing gets more at the end of the search. */
const STANDING_WORK = 0.6;

/**
 * Makes a proven packing of a layout with shallow overlaps: compacts it in about `work`, certifies it, and repairs what
 * fails. Undefined if it cannot be made to pass. `mostWork` is what a time limit leaves for all of that.
 */
export function legalize(
	scene: CollisionScene,
	start: Layout,
	work: number,
	scrutiny: Scrutiny = {},
	mostWork = Infinity,
): Packing | undefined {
	const used = REPAIRS.map(() => 0);
	let deadline = scene.work + REPAIR_WORK * work;
	let [isClear, attemptWork] = [false, 0];
	scene.restart(start, 0);
	bringInAbsent(scene);
	for (let attempt = 0; attempt < MOST_ATTEMPTS && scene.present.includes(1); attempt++) {
		scene.reset(attempt);
		const { layout, stuck } = isClear ? { layout: scene.save(), stuck: [] } : compact(scene, attempt ? work / 2 : work);
		const { packing, culprits } = layout
			? certify(scene, layout, undefined, scrutiny)
			: { culprits: mostStrained(scene, stuck, attempt) };
		if (packing) return scrutiny.isProvisional ? packing : stand(scene, packing, STANDING_WORK * work);

		if (!attempt) [deadline, attemptWork] = [Math.max(deadline, REPAIR_WORK * scene.work), scene.work];
		// There must be time for a slow repair, and for the last resort after it.
		const hasTime = scene.work + 2 * attemptWork < mostWork;
		const isAffordable = { low: true, slow: hasTime, costly: hasTime && scene.work <= deadline };
		const failure: Failure = {
			layout: scene.save(),
			culprits,
			isClear: Boolean(layout) && culprits.length > 0,
			work,
			seed: attempt,
		};
		REPAIRS.some(({ apply, uses, cost }, k) => {
			const isDone = used[k] < uses && isAffordable[cost] && apply(scene, failure);
			if (isDone) used[k]++;
			return isDone;
		});
		isClear = failure.isClear;
	}
	return undefined;
}

/** Of a jammed layout. One item out often frees the rest, so later attempts name more. */
function mostStrained(scene: CollisionScene, stuck: number[], attempt: number): number[] {
	const energies = scene.optimizer.itemEnergies();
	const strainOn = (item: number): number => energies[item] / scene.problem.items[item].value;
	const suspects = stuck.length ? [...new Set(stuck)] : scene.presentItems.filter((item) => energies[item] > 0);
	return suspects.sort((a, b) => strainOn(b) - strainOn(a)).slice(0, 1 + attempt * attempt);
}
