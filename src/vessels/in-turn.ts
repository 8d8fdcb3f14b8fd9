// Fills several places one after another, each with what the earlier ones have left, and joins their results.
import type { Copies, PackContainer, PackLayout, PackPose, UnplacedItem } from '../api/types.js';
import { copyJob, inTurn, leastCounts } from '../copies/copy-job.js';
import { type Bounds, middleOf, sizeOf } from '../geometry/bounds.js';
import { nothingPacked, renumberSteps } from '../model/layout.js';
import { type Job, stateProblem } from '../model/state-problem.js';
import type { Solution } from '../report/solution.js';
import { toScene } from '../report/to-scene.js';
import type { Executor } from '../runtime/executor.js';
import type { Watch } from '../runtime/supervise.js';

export type Solver = (job: Job, copies: Copies[], executor: Executor, watch: Watch<PackLayout>) => Promise<Solution>;

export interface Place {
	/** Its share of the time. Those of all places add up to 1. */
	portion: number;
	/** States the job for this place, if it has any room. `filled` has an entry for each earlier place. */
	jobFor(job: Job, filled: readonly (Filling | undefined)[]): Promise<Job | undefined>;
	/** Whether an item of the whole job may go here. */
	takes?(item: number): boolean;
}

/** What went into one place. */
export interface Filling<Layout extends PackLayout = PackLayout> {
	layout: Layout;
	/** For each of its poses, the item of the whole job. */
	sources: number[];
}

/** A layout of the whole job, without containers as yet. */
export interface Joined<Container> extends Omit<PackLayout, 'containers'> {
	copyOf: number[];
	/** Those of each place, with the whole's numbers for the items. */
	containers: Container[][];
}

/** Returns what went into each place. `show` gets the same whenever there is more of it. */
export async function fillInTurn(
	job: Job,
	copies: Copies[],
	places: Place[],
	solve: Solver,
	executor: Executor,
	watch: Watch<PackLayout>,
	show: (filled: (Filling | undefined)[]) => PackLayout,
): Promise<(Filling<Solution> | undefined)[]> {
	const filled: (Filling<Solution> | undefined)[] = [];
	const left = [...copies];
	let done = 0;
	for (const place of places) {
		const members = [...left.keys()].filter((item) => left[item] && (place.takes?.(item) ?? true));
		const own = members.length ? await place.jobFor(copyJob(job, members), filled) : undefined;
		const fillingOf = <Layout extends PackLayout>(layout: Layout): Filling<Layout> => ({
			layout,
			sources: layout.copyOf?.map((k) => members[k]) ?? members,
		});
		let latest: { best: PackLayout; shown: PackLayout } | undefined;
		const report = (fraction: number, best: PackLayout | undefined): void => {
			if (best && best !== latest?.best) latest = { best, shown: show([...filled, fillingOf(best)]) };
			if (latest || !done) watch.report(done + fraction * place.portion, latest?.shown);
		};
		const part = executor.part().forShare(done, done + place.portion);
		const counts = members.map((item) => left[item]);
		const filling = own && fillingOf(await solve(own, counts, part, { ...watch, report }).finally(() => part.cancel()));
		for (const item of filling ? placedIn(filling) : []) {
			if (left[item] !== 'max') left[item]--;
		}
		filled.push(filling);
		done += place.portion;
	}
	return filled;
}

const placedIn = ({ layout, sources }: Filling): number[] =>
	layout.containers.flatMap(({ items }) => items.map((k) => sources[k]));

/** Items that are in no place are set down beside the bounds that `around` gives. */
export function join<Layout extends PackLayout>(
	job: Job,
	copies: Copies[],
	filled: readonly (Filling<Layout> | undefined)[],
	around: (containers: PackContainer[]) => Bounds,
): Joined<Layout['containers'][number]> {
	const counts = copies.map(() => 0);
	for (const item of filled.flatMap((each) => (each ? placedIn(each) : []))) counts[item]++;
	const copyOf = inTurn(leastCounts(copies).map((least, item) => Math.max(least, counts[item])));
	const free = copies.map((): number[] => []);
	for (let id = copyOf.length - 1; id >= 0; id--) free[copyOf[id]].push(id);

	const poses: PackPose[] = [];
	const [unstable, loads]: number[][] = [[], copyOf.map(() => 0)];
	const reasons: UnplacedItem['reason'][] = copies.map(() => 'too-large');
	const containers = filled.map((filling) => {
		if (!filling) return [];
		const { layout, sources } = filling;
		const ids: number[] = [];
		for (const k of layout.containers.flatMap(({ items }) => items).sort((a, b) => a - b)) {
			ids[k] = free[sources[k]].pop() as number;
			poses[ids[k]] = layout.poses[k];
			loads[ids[k]] = layout.loads?.[k] ?? 0;
			if (reasons[sources[k]] === 'too-large') reasons[sources[k]] = 'no-room';
		}
		unstable.push(...(layout.unstable ?? []).map((k) => ids[k]));
		for (const { item, reason } of layout.unplaced) if (reason !== 'too-large') reasons[sources[item]] = reason;
		return layout.containers.map((container) => ({
			...container,
			items: container.items.map((k) => ids[k]),
			...(container.loading && { loading: renumberSteps(container.loading, ids) }),
		}));
	});

	const outside = free.flat().sort((a, b) => a - b);
	const beside = setBeside(
		job,
		outside.map((id) => copyOf[id]),
		around(containers.flat()),
	);
	for (const [k, id] of outside.entries()) poses[id] = beside[k];
	return {
		poses,
		copyOf,
		containers,
		unplaced: outside.map((id) => ({ item: id, reason: reasons[copyOf[id]] })),
		...(job.options.support === 'stable' && { unstable: unstable.sort((a, b) => a - b) }),
		...(job.weights.some(Boolean) && { loads }),
	};
}

function setBeside(job: Job, items: number[], bounds: Bounds): PackPose[] {
	if (!items.length) return [];
	const origin = middleOf(bounds);
	origin[1] = bounds.low[1];
	const options = { ...job.options, container: sizeOf(bounds), origin, oneLayer: false };
	const own = { ...copyJob(job, items), options };
	return toScene(own, stateProblem(own, ['auto', 'auto', 'auto']), nothingPacked(items.length)).poses;
}
