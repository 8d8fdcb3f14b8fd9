// Many hundreds of items are packed in sections, each by one lane. A layout so large gains little from a choice among
// lanes, and it locks in so many places that repairs never end.

import { bySize } from '../anneal/insertion.js';
import { type Division, divideProblem, joinSections } from '../decompose/sections.js';
import { product } from '../math/vector.js';
import type { Layout, Packing } from '../model/layout.js';
import { boxFill, isLargeAndSparse, leastCoolingSeconds, PLAN } from './plan.js';
import type { Run } from './run.js';

/** Undefined if the items are better packed all at once. `boxes` is a cuboid packing of them. */
export function planSections({ problem, lanes, secondsLeft, hasProxies }: Run, boxes: Layout): Division | undefined {
	const order = bySize(problem);
	if (!hasProxies || problem.exitSide || order.length <= PLAN.mostInSection || boxFill(problem) > PLAN.boxLike)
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

/** Sections are packed in waves. The items that one wave leaves out join the next, and at last a section of their own. */
export async function packInSections(run: Run, division: Division): Promise<void> {
	const { members } = division;
	const count = members.length;
	const kept = run.verifySeconds + (run.byClock ? PLAN.lateShare * run.secondsLeft : 0);
	const packings: Packing[] = [];
	while (packings.length < members.length) {
		const first = packings.length;
		const seconds =
			first < count
				? Math.max(0, run.secondsLeft - kept) / Math.ceil((count - first) / run.lanes)
				: leftoverSeconds(run, members[first].length);
		const wave = await run.inLanes(
			(lane) => run.pool.run('packSection', division, first + lane, run.effort, run.nextSeed(lane), run.allow(seconds)),
			Math.min(run.lanes, members.length - first),
		);
		run.count(seconds);
		if (!wave.every((packing) => packing !== undefined)) return;
		packings.push(...wave);
		if (first >= division.passing) continue;
		const leftOut = wave.flatMap(({ present }, lane) => members[first + lane].filter((_, k) => !present[k]));
		if (leftOut.length && packings.length === count) members.push([]);
		dealOut(leftOut, members.slice(packings.length, packings.length + run.lanes));
	}
	const { layout, loading } = joinSections(run.problem, division, packings);
	await run.prove(run.pool.run('certifyJoined', layout, loading));
}

function dealOut(items: number[], sections: number[][]): void {
	for (const [k, item] of items.entries()) sections[k % sections.length].push(item);
}

function leftoverSeconds({ byClock, secondsLeft, verifySeconds }: Run, itemCount: number): number {
	return Math.min(PLAN.leftoverSeconds * itemCount, byClock ? Math.max(0, secondsLeft - verifySeconds) : Infinity);
}
