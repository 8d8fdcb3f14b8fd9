// Many hundreds of items are packed in sections, each by one lane. A layout so large gains little from a choice among
// lanes, and it locks in so many places that repairs never end.
import { product } from '../math/vector.js';
import type { Layout, Packing } from '../problem/layout.js';
import { type Division, divideProblem, joinSections } from '../problem/sections.js';
import { bySize } from './arrivals.js';
import { boxFill, isLargeAndSparse, leastCoolingSeconds, PLAN } from './plan.js';
import type { Run } from './run.js';

/** Undefined if the items are better packed all at once. `boxes` is a cuboid packing of them. */
export function planSections({ problem, lanes, secondsLeft, isSoft }: Run, boxes: Layout): Division | undefined {
	const order = bySize(problem);
	if (!isSoft || problem.exitSide || order.length <= PLAN.mostInSection || boxFill(problem) > PLAN.boxLike)
		return undefined;
	if (lanes * secondsLeft < leastCoolingSeconds(problem) || isLargeAndSparse(problem, boxes)) return undefined;
	const fewest = Math.ceil(order.length / PLAN.mostInSection);
	const even = Math.min(lanes * Math.ceil(fewest / lanes), Math.floor(order.length / PLAN.fewestInSection));
	for (let count = Math.max(fewest, even); count > 1; count--) {
		for (const share of PLAN.sectionVolumes) {
			const division = divideProblem(problem, order, count, share * product(boxes.extent));
			if (division) return division;
		}
	}
	return undefined;
}

export async function packInSections(run: Run, division: Division): Promise<void> {
	const count = division.members.length;
	const seeds = division.members.map((_, section) => run.nextSeed(section));
	const kept = run.verifySeconds + (run.byClock ? PLAN.lateShare * run.secondsLeft : 0);
	const packings: (Packing | undefined)[] = [];
	for (let first = 0; first < count; first += run.lanes) {
		const seconds = Math.max(0, run.secondsLeft - kept) / Math.ceil((count - first) / run.lanes);
		const wave = seeds
			.slice(first, first + run.lanes)
			.map((seed, lane) => run.pool.run('packSection', division, first + lane, run.effort, seed, run.allow(seconds)));
		packings.push(...(await Promise.all(wave)));
		run.count(seconds);
	}
	if (!packings.every((packing) => packing !== undefined)) return;
	const { layout, loading } = joinSections(run.problem, division, packings);
	await run.prove(run.pool.run('certifyJoined', layout, loading));
}
