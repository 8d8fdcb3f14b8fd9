import { AXES, vec3 } from '../math/vector.js';
import type { Layout, Packing } from '../problem/layout.js';
import type { World } from '../problem/world.js';
import { boundsOf, boundsOfAll, shrinkWrap } from './bounds.js';
import { certify } from './certify.js';
import { EXACT_CONFIG } from './config.js';
import { tighten } from './tighten.js';

/**
 * Makes a proven packing of a layout with shallow overlaps. Items that cannot be cleared where they are go to
 * the end of an auto side, or stay out if all sides are fixed. See `tighten` for `rounds` and `hurry`.
 */
export function finish(world: World, layout: Layout, rounds: number, hurry: () => number): Packing | undefined {
	world.restart(layout, 0);
	for (let attempt = 0; attempt <= EXACT_CONFIG.repairs && world.present.includes(1); attempt++) {
		const tightened = tighten(world, rounds, hurry);
		let culprits = tightened.stuck;
		if (tightened.layout) {
			const outcome = certify(world, tightened.layout);
			if ('volume' in outcome) return outcome;
			culprits = [...outcome.enclosed, ...outcome.tooClose].map(([item]) => item);
		} else {
			// One item out often unjams the rest, so later attempts take out more.
			culprits = mostStrained(world, culprits).slice(0, 1 + attempt * attempt);
		}
		evict(world, new Set(culprits));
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

function evict(world: World, items: Set<number>): void {
	const { container, clearance } = world.problem;
	const openAxis = AXES.find((axis) => container.limits[axis] === Infinity);
	if (openAxis === undefined) {
		for (const item of items) world.remove(item);
		return;
	}
	for (const item of items) {
		const { stances } = world.problem.items[item];
		const { rotation, center } = stances.reduce((a, b) => (b.size[openAxis] < a.size[openAxis] ? b : a));
		world.remove(item);
		const end = boundsOfAll(world).high[openAxis] + clearance + EXACT_CONFIG.firstGap;
		world.place(item, [...vec3((axis) => -center[axis]), ...rotation]);
		const start = boundsOf(world, item).low[openAxis];
		world.shift(
			item,
			vec3((axis) => (axis === openAxis ? end - start : 0)),
		);
	}
	shrinkWrap(world);
}
