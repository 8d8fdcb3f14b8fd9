import { certify, type Rejection } from '../exact/certify.js';
import { tighten } from '../exact/tighten.js';
import { isFixed } from '../problem/container.js';
import type { Layout, Packing } from '../problem/layout.js';
import type { World } from '../problem/world.js';
import { appendOutside } from './append.js';
import { bySize } from './arrivals.js';
import type { Budget } from './budget.js';
import { SEARCH_CONFIG } from './config.js';
import { refit } from './refit.js';
import { rehouse } from './rehouse.js';

/**
 * Makes a proven packing of a layout with shallow overlaps. Items that cannot be cleared or unloaded where they are
 * get a new place, or stay out if they may. The repairs are tried from the cheapest in volume while there is time.
 */
export function finish(world: World, layout: Layout, rounds: number, budget: Budget): Packing | undefined {
	const { repairs, mostLateness, fewLocks, forcedRepairs, healingShare } = SEARCH_CONFIG;
	const { byClock, seconds } = budget.allowance;
	const { container, mayPassOn } = world.problem;
	const mayStayOut = mayPassOn || isFixed(container);
	const hurry = paceOf(budget);
	world.restart(layout, 0);
	let exact: Layout | undefined;
	let [retries, forced] = [0, 0];
	for (let attempt = 0; attempt <= repairs && world.present.includes(1); attempt++) {
		const tightened = exact
			? { layout: exact, stuck: [] }
			: tighten(world, Math.ceil(rounds / (1 + 2 * retries)), hurry);
		const outcome = tightened.layout && certify(world, tightened.layout);
		if (outcome && 'volume' in outcome) return outcome;
		if (!outcome && byClock && budget.used > mostLateness) break;

		// One item out often unjams the rest, so later attempts take out more.
		const culprits = outcome
			? culpritsOf(outcome)
			: mostStrained(world, tightened.stuck).slice(0, 1 + attempt * attempt);
		const homeless = new Map(culprits.map((item) => [item, world.poseOf(item)]));
		if (outcome) for (const item of refit(world, culprits, attempt)) homeless.delete(item);
		for (const item of homeless.keys()) world.remove(item);
		exact = undefined;
		const isLate = (byClock || mayPassOn) && budget.used > 1;
		const mayRetry = !isLate && !forced && retries < SEARCH_CONFIG.retries;
		if (outcome && homeless.size && homeless.size <= fewLocks && mayRetry) {
			// Most locks are by a hair, and another tightening does not make them.
			world.restart(layout, ++retries);
		} else if (!homeless.size || mayStayOut || (outcome && isLate)) {
			if (homeless.size && !mayStayOut) appendAbsent(world);
			if (outcome && culprits.length) exact = world.save();
		} else {
			if (forced++ < forcedRepairs) rehouse(world, homeless, !outcome, healingShare * seconds, attempt);
			appendAbsent(world);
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

function appendAbsent(world: World): void {
	const absent = bySize(world.problem).filter((item) => !world.present[item]);
	if (absent.length) appendOutside(world, absent);
}

function culpritsOf({ locked, enclosed, tooClose }: Rejection): number[] {
	return [...new Set([...locked, ...[...enclosed, ...tooClose].map(([item]) => item)])];
}

/** The stuck items, or else all that overlap anything, by the strain on them for what they are worth. */
function mostStrained(world: World, stuck: number[]): number[] {
	const energies = world.itemEnergies();
	const strainOn = (item: number): number => energies[item] / world.problem.items[item].value;
	const suspects = stuck.length ? [...new Set(stuck)] : world.presentItems.filter((item) => energies[item] > 0);
	return suspects.sort((a, b) => strainOn(b) - strainOn(a));
}
