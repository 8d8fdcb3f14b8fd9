// One cooling in all lanes, from starts to proven packings.

import { ANNEAL_CONFIG } from '../anneal/config.js';
import { spacingOf } from '../anneal/schedule.js';
import { product, vec3 } from '../math/vector.js';
import { type ContainerRule, fitsLimits, isFixed } from '../model/container.js';
import type { Layout, Packing } from '../model/layout.js';
import type { Proven } from '../runtime/tasks.js';
import { boxFill, boxShare, deferredShare, PLAN } from './plan.js';
import type { Run } from './run.js';

export interface Cooling {
	/** The problem's container, or one like it that is open at one end. */
	container: ContainerRule;
	starts: Layout[];
	/** Where in the cooling to begin, from 0 to 1. */
	from: number;
	/** The share of the items' volume that the starts leave out. */
	deferred: number;
	seconds: number;
}

/** Starts each lane from a cuboid packing of the large items, and cools it while the small ones join. */
export async function smallestContainer(run: Run, container: ContainerRule, seconds: number): Promise<Packing[]> {
	const boxSeconds = Math.min(boxShare(boxFill(run.problem)), 0.25) * seconds;
	// Every item must be in before the exact stage, and on the clock a late one costs the whole cooling.
	const arrivalSeconds = run.byClock ? seconds - boxSeconds - finishReserve(run, seconds) : seconds;
	const deferred = deferredShare(run.problem, arrivalSeconds);
	const order = { work: PLAN.boxWorkPerSecond * boxSeconds, byClock: run.byClock, stacks: run.stacks };
	const starts = await run.inLanes((lane) =>
		run.pool.run('arrange', container, deferred, { ...order, seed: run.nextSeed(lane) }),
	);
	run.count(boxSeconds);
	return cool(run, { container, starts, from: 0, deferred, seconds: seconds - boxSeconds });
}

/** Returns the lanes' packings. Those that fit the problem's own container are offered to the run. */
export async function cool(run: Run, { container, starts, from, deferred, seconds }: Cooling): Promise<Packing[]> {
	const { problem, pool } = run;
	const leftAtEnd = Math.max(0, run.secondsLeft - seconds);
	const finishSeconds = finishReserve(run, seconds);
	const epochs = Math.max(1, Math.min(PLAN.epochs, Math.floor(seconds / (4 * run.verifySeconds + 0.02))));
	const cooledAt = (epoch: number): number => from + ((1 - from) * epoch) / epochs;
	const finish = async (layout: Layout, allowed: number): Promise<Proven> => {
		const proven = await pool.run('finish', layout, run.rounds, run.allow(allowed), container);
		if (proven.packing && fitsLimits(problem.container, proven.packing.extent)) {
			run.offer(proven.packing);
			run.deservesGrace = false;
		}
		return proven;
	};
	// The last rounds, which take the pressure off, come after the allowance.
	const finishAtEnd = (layout: Layout, spare = 0): Promise<Proven> =>
		finish(layout, 0.7 * Math.max(run.secondsLeft - leftAtEnd - spare, run.byClock ? 0 : finishSeconds));
	// A repair that ends after the limit is lost, and the last epoch gains little. So half of the lanes leave it out.
	const isStaggered = run.byClock && !isFixed(container) && cooledAt(epochs - 1) >= ANNEAL_CONFIG.allInBy;
	const lead = isStaggered ? Math.min(PLAN.lead.verifications * run.verifySeconds, PLAN.lead.mostShare * seconds) : 0;
	let early: Promise<Proven>[] = [];
	run.deservesGrace = true;

	let layouts = starts.map((layout) => ({
		...layout,
		extent: vec3((axis) => (container.limits[axis] < Infinity ? container.limits[axis] : layout.extent[axis])),
	}));
	const untangled = new Set<Layout>();
	for (let epoch = 0; epoch < epochs; epoch++) {
		if (isStaggered && epoch === epochs - 1) {
			early = layouts.slice(0, run.lanes >> 1).map((layout) => finishAtEnd(layout, lead));
			// They are awaited only later, and a failure must not count as unhandled until then.
			void Promise.allSettled(early);
		}
		const allowance = run.allow(epochSeconds(run.secondsLeft - leftAtEnd - finishSeconds, epochs - epoch, lead));
		const spacing = spacingOf(
			problem,
			layouts.reduce((a, b) => (product(b.extent) < product(a.extent) ? b : a)),
		);
		const stretch = { spacing, from: cooledAt(epoch), to: cooledAt(epoch + 1), deferred };
		const results = await run.inLanes((lane) => {
			const layout = layouts[lane % layouts.length];
			return pool.run(
				'anneal',
				{ ...stretch, layout, trusted: untangled.has(layout), seeds: [run.nextSeed(lane)] },
				allowance,
				container,
			);
		}, run.lanes - early.length);
		run.count(...results.map((result) => result.seconds));
		for (const { layout, tangled } of results) if (!tangled) untangled.add(layout);
		const ranked = results.toSorted((a, b) => a.score - b.score);
		layouts = ranked
			.slice(0, epoch < epochs - 1 ? Math.ceil(ranked.length / 2) : undefined)
			.map(({ layout }) => layout);
		if (isFixed(container) && ranked[0].complete) {
			run.count((await finish(ranked[0].layout, finishSeconds)).seconds);
			if (run.isPerfect) return [];
		}
	}

	const finished = await Promise.all([...early, ...layouts.map((layout) => finishAtEnd(layout))]);
	run.count(...finished.map((proven) => proven.seconds));
	return finished.flatMap(({ packing }) => packing ?? []);
}

/** An even share of the time, but the last epoch gets at least `lead`. */
function epochSeconds(secondsLeft: number, epochsLeft: number, lead: number): number {
	return epochsLeft > 1 ? Math.min(secondsLeft / epochsLeft, (secondsLeft - lead) / (epochsLeft - 1)) : secondsLeft;
}

/** What a cooling of this length keeps for its exact stage. */
function finishReserve({ problem, finishSeconds, byClock }: Run, seconds: number): number {
	const { share, seconds: base, perItem } = PLAN.leastFinish;
	const least = Math.min(share * seconds, base + perItem * problem.items.length);
	return Math.min(
		PLAN.mostFinishShare * seconds,
		Math.max(least, finishSeconds) + (byClock ? PLAN.lateShare * seconds : 0),
	);
}
