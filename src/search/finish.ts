import { certify } from '../exact/certify.js';
import { tighten } from '../exact/tighten.js';
import { isFixed } from '../problem/container.js';
import type { Layout, Packing } from '../problem/layout.js';
import type { World } from '../problem/world.js';
import { appendOutside } from './append.js';
import { bySize } from './arrivals.js';
import { SEARCH_CONFIG } from './config.js';
import { refit } from './refit.js';
import { rehouse } from './rehouse.js';

/**
 * Makes a proven packing of a layout with shallow overlaps. Items that cannot be cleared or unloaded where they are
 * get a new place, or stay out if all sides are fixed. See `tighten` for `rounds` and `hurry`. No repair begins once
 * `hurry` has passed `latest`.
 */
export function finish(
	world: World,
	layout: Layout,
	rounds: number,
	hurry: () => number,
	latest = Infinity,
): Packing | undefined {
	world.restart(layout, 0);
	let exact: Layout | undefined;
	for (let attempt = 0, forced = 0; attempt <= SEARCH_CONFIG.repairs && world.present.includes(1); attempt++) {
		const tightened = exact ? { layout: exact, stuck: [] } : tighten(world, rounds, hurry);
		const outcome = tightened.layout && certify(world, tightened.layout);
		if (outcome && 'volume' in outcome) return outcome;
		if (hurry() > latest) break;
		// One item out often unjams the rest, so later attempts take out more.
		const culprits = new Set(
			outcome
				? [...outcome.locked, ...[...outcome.enclosed, ...outcome.tooClose].map(([item]) => item)]
				: mostStrained(world, tightened.stuck).slice(0, 1 + attempt * attempt),
		);
		const former = new Map([...culprits].map((item) => [item, world.poseOf(item)]));
		if (outcome) for (const item of refit(world, [...culprits], attempt)) former.delete(item);
		for (const item of former.keys()) world.remove(item);
		const isFull = isFixed(world.problem.container);
		exact = outcome && culprits.size && (isFull || !former.size) ? world.save() : undefined;
		if (isFull || !former.size) continue;
		if (forced++ < SEARCH_CONFIG.forcedRepairs) rehouse(world, former, attempt);
		const homeless = bySize(world.problem).filter((item) => !world.present[item]);
		if (homeless.length) appendOutside(world, homeless);
	}
	return undefined;
}

/** The stuck items, or else all that overlap anything, by the strain on them for what they are worth. */
function mostStrained(world: World, stuck: number[]): number[] {
	const energies = world.itemEnergies();
	const strainOn = (item: number): number => energies[item] / world.problem.items[item].value;
	const suspects = stuck.length ? [...new Set(stuck)] : world.presentItems.filter((item) => energies[item] > 0);
	return suspects.sort((a, b) => strainOn(b) - strainOn(a));
}
