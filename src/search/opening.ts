// The first results of a search, which take hardly longer than checking them.
import { sumOf } from '../api/weights.js';
import { IDENTITY } from '../math/quaternion.js';
import { isClosed } from '../model/container.js';
import { type Layout, type Packing, scaleLayout } from '../model/layout.js';
import { isBetter, isOptimal, lossOf } from '../model/objective.js';
import { boxVolumeOf, bulkOf, type Problem } from '../model/problem.js';
import { roomVolume } from '../model/site.js';
import type { Executor } from '../runtime/executor.js';
import { unitWorkFor, workAt } from './allot.js';
import { findStacks } from './known-stacks.js';
import { isHurried } from './pacing.js';
import { firstPatterns } from './strategies/patterns.js';
import type { Brief, Setting } from './strategy.js';

/** Items that were stored touching are moved apart by this share of their distance, which undoes the rounding. */
const SPREAD = 2e-6;
/** A full container takes at most about this many times the items that the quick packing gets in. */
const MOST_GAIN = 2;
/** The share of the usual work that a site's rounds get. Bringing its items to rest, and topping it up, take the rest. */
const SITE_SHARE = 0.6;
/** For each item. The kernels count hardly any work for copies in a pattern, but their proof still takes this much. */
const LEAST_PROOF = 2e-4;

/** In a hurry, annealing beats a search of the boxes if it gets this much work, and the items fill less of their boxes. */
const HURRY = { leastWork: 0.7, boxy: 0.7 };

function isBetterSpentOnShapes({ items, container }: Problem, executor: Executor): boolean {
	const boxes = sumOf(items, boxVolumeOf);
	const isBoxy = sumOf(items, ({ hullVolume }) => hullVolume) > HURRY.boxy * boxes;
	const forProxies = executor.budget.proxyWorkLeft / Math.max(1, executor.workers);
	return isHurried(executor) && executor.workLeft(1, forProxies) > HURRY.leastWork && !isBoxy && !isClosed(container);
}

/** Packs the items' boxes and their patterns, and takes over the given layout if that is a better packing. */
export async function openSearch(
	brief: Brief,
	executor: Executor,
	onPacking: (packing: Packing | undefined) => void,
): Promise<{ setting: Setting; packings: Packing[] }> {
	const { problem } = brief;
	const packed = executor.run('boxLayout', problem, {
		work: 0,
		seed: 0,
		isRough: isBetterSpentOnShapes(problem, executor),
	});
	// An open box is nearly always annealed, and the opening keeps only one worker busy.
	if (!isClosed(problem.container)) executor.part(1).foresee(problem);
	const { result: boxes } = await packed;
	const isContender = brief.given && lossOf(problem, brief.given) <= lossOf(problem, boxes);
	const proof = executor.run('certifyBoxes', problem, boxes);
	const stacks = executor.watch(findStacks(brief, executor));
	const given = isContender ? await adopt(problem, brief.given as Layout, executor) : undefined;
	onPacking(given);
	const { result, work } = await proof;
	const verifyWork = result?.verifyWork ?? work;
	onPacking(result);

	const placed = isClosed(problem.container) ? boxes.present.filter(Boolean).length : Infinity;
	const unitWork = brief.unitWork ?? unitWorkIn(problem, placed);
	const setting = { ...brief, given, unitWork, boxes, stacks: await stacks, verifyWork };
	const packings = [given, result].flatMap((packing) => packing ?? []);
	const best = result && isBetter(problem, result, given) ? result : given;
	const patterns =
		problem.container.site || (best && isOptimal(problem, best))
			? undefined
			: await firstPatterns(setting, executor, best, onPacking);
	if (!patterns) return { setting, packings };
	return {
		setting: {
			...setting,
			patterns,
			unitWork: Math.min(unitWork, patterns.unitWork),
			verifyWork: Math.max(verifyWork, LEAST_PROOF * boxes.present.filter(Boolean).length),
		},
		packings: packings.concat(patterns.packing ?? []),
	};
}

/** `placed` is what the quick packing gets in. A site's inner boxes may be a small part of it, so there the room counts. */
function unitWorkIn({ items, container }: Problem, placed: number): number {
	const { site } = container;
	if (!site) return unitWorkFor(Math.min(items.length, MOST_GAIN * placed));
	const most = Math.max(1, (roomVolume(container) * items.length) / sumOf(items, bulkOf));
	return SITE_SHARE * site.portion * unitWorkFor(Math.min(items.length, most) / site.portion);
}

async function adopt(problem: Problem, given: Layout, executor: Executor): Promise<Packing | undefined> {
	if (!(await executor.run('isNearlyValid', problem, given)).result) return undefined;
	for (const layout of [given, scaleLayout(given, [1 + SPREAD, 1 + SPREAD, 1 + SPREAD])]) {
		const { result } = await executor.run('certify', problem, layout, problem.container.toScene ?? IDENTITY);
		if (result.packing) return result.packing;
	}
	return (await executor.run('legalize', problem, given, workAt(unitWorkFor(problem.items.length), -1))).result;
}
