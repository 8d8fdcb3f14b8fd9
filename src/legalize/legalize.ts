import { ANNEAL_CONFIG } from '../anneal/config.js';
import { bySize } from '../anneal/insertion.js';
import type { CollisionScene } from '../collision/scene.js';
import { appendOutside } from '../construct/append.js';
import { isFixed } from '../model/container.js';
import type { Layout, Packing } from '../model/layout.js';
import type { Budget } from '../search/budget.js';
import { refit } from '../search/refit.js';
import { rehouse } from '../search/rehouse.js';
import { certify, type Rejection } from './certify.js';
import { compact } from './compact.js';

/**
 * Makes a proven packing of a layout with shallow overlaps. Items that cannot be cleared or unloaded where they are
 * get a new place, or stay out if they may. The repairs are tried from the cheapest in volume while there is time.
 */
export function legalize(scene: CollisionScene, layout: Layout, rounds: number, budget: Budget): Packing | undefined {
	const { repairs, mostLateness, fewLocks, forcedRepairs, healingShare } = ANNEAL_CONFIG;
	const { byClock, seconds } = budget.allowance;
	const { container, mayPassOn } = scene.problem;
	const mayStayOut = mayPassOn || isFixed(container);
	const hurry = paceOf(budget);
	scene.restart(layout, 0);
	let exact: Layout | undefined;
	let [retries, forced] = [0, 0];
	for (let attempt = 0; attempt <= repairs && scene.present.includes(1); attempt++) {
		const compacted = exact
			? { layout: exact, stuck: [] }
			: compact(scene, Math.ceil(rounds / (1 + 2 * retries)), hurry);
		const outcome = compacted.layout && certify(scene, compacted.layout);
		if (outcome && 'volume' in outcome) return outcome;
		if (!outcome && byClock && budget.used > mostLateness) break;

		// One item out often unjams the rest, so later attempts take out more.
		const culprits = outcome
			? culpritsOf(outcome)
			: mostStrained(scene, compacted.stuck).slice(0, 1 + attempt * attempt);
		const homeless = new Map(culprits.map((item) => [item, scene.poseOf(item)]));
		if (outcome) for (const item of refit(scene, culprits, attempt)) homeless.delete(item);
		for (const item of homeless.keys()) scene.remove(item);
		exact = undefined;
		const isLate = (byClock || mayPassOn) && budget.used > 1;
		const mayRetry = !isLate && !forced && retries < ANNEAL_CONFIG.retries;
		if (outcome && homeless.size && homeless.size <= fewLocks && mayRetry) {
			// Most locks are by a hair, and another tightening does not make them.
			scene.restart(layout, ++retries);
		} else if (!homeless.size || mayStayOut || (outcome && isLate)) {
			if (homeless.size && !mayStayOut) appendAbsent(scene);
			if (outcome && culprits.length) exact = scene.save();
		} else {
			if (forced++ < forcedRepairs) rehouse(scene, homeless, !outcome, healingShare * seconds, attempt);
			appendAbsent(scene);
		}
	}
	return undefined;
}

/** The share of the time that is gone. The checks cost about as much as the first round, so a clock counts that twice. */
function paceOf(budget: Budget): () => number {
	let firstRound: number | undefined;
	return () => {
		firstRound ??= budget.allowance.byClock ? budget.used : 0;
		return budget.used + firstRound;
	};
}

function appendAbsent(scene: CollisionScene): void {
	const absent = bySize(scene.problem).filter((item) => !scene.present[item]);
	if (absent.length) appendOutside(scene, absent);
}

function culpritsOf({ locked, enclosed, tooClose }: Rejection): number[] {
	return [...new Set([...locked, ...[...enclosed, ...tooClose].map(([item]) => item)])];
}

/** The stuck items, or else all that overlap anything, by the strain on them for what they are worth. */
function mostStrained(scene: CollisionScene, stuck: number[]): number[] {
	const energies = scene.itemEnergies();
	const strainOn = (item: number): number => energies[item] / scene.problem.items[item].value;
	const suspects = stuck.length ? [...new Set(stuck)] : scene.presentItems.filter((item) => energies[item] > 0);
	return suspects.sort((a, b) => strainOn(b) - strainOn(a));
}
