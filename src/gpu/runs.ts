// Drives the chains through annealing runs. After each epoch the worse half of an island goes on from the better half,
// as in `search/annealing-runs.ts`. The host sees only a summary of each chain until a run is over.
import { deferredShare, dueAt } from '../anneal/deferral.js';
import { type Conditions, conditionsAt, spacingOf } from '../anneal/schedule.js';
import type { Random } from '../math/random.js';
import type { Vec3 } from '../math/vector.js';
import type { Layout } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import type { Chains, Summary } from './chains.js';
import type { Width } from './config.js';
import type { Dispatcher } from './dispatcher.js';

/** Lengths are in ticks of one chain. */
const RUNS = {
	/** For each item. Each run is some times as long as the one before, until another run gains more than a longer one. */
	length: { first: 60, growth: 5, longest: 1500 },
	/** A run takes all the time that is left if that is less than this many times its length. */
	stretch: 3,
	/** A run with less than this share of the longest so far would hardly beat it. */
	leastShare: 0.25,
	/** A run has this many epochs, unless they would be too short for a relaxation and a few moves. */
	epochs: { count: 24, shortest: 120 },
	/** The last relaxation, and the most that it may be prolonged for each item that is still out. */
	ending: { relaxing: 60, perItem: 300 },
	/** About as many moves as a unit of the CPU's work has. It says how many items may join late. */
	perWork: 5000,
	/** Chains are added while a dispatch still has room for this many ticks. */
	leastTicks: 8,
};

/** What the runs need from the search that they are part of. */
export interface Course {
	random: Random;
	/** An estimate. Zero once the search is over. */
	secondsLeft(): number;
	/** A layout of these items in which nothing overlaps. */
	start(items: number[]): Promise<Layout>;
	/** Whether a layout of all items with this extent is worth a proof. */
	isContender(extent: Vec3): boolean;
}

export class Runs {
	readonly tally = { moves: 0, evaluations: 0, lookups: 0 };
	/** Of the next run, and of the longest so far. */
	private length: number;
	private longest = 0;

	constructor(
		private readonly problem: Problem,
		private readonly chains: Chains,
		private readonly dispatcher: Dispatcher,
		private readonly width: Width,
		private readonly course: Course,
	) {
		this.length = RUNS.length.first * problem.items.length;
	}

	/** Times the device on a layout of all items, and takes as many chains as leave its dispatches short. */
	async calibrate(start: Layout): Promise<void> {
		const { chains, dispatcher, width, problem } = this;
		const conditions = conditionsAt(problem, spacingOf(problem, start), 0);
		chains.put(0, start);
		for (chains.count = 2 * width.islands; ; chains.count *= 2) {
			chains.load(Array(chains.count).fill(0), conditions, problem.items.length, 0);
			await dispatcher.reset();
			await this.advance(RUNS.leastTicks);
			if (2 * chains.count > width.chains || !dispatcher.affords(2 * RUNS.leastTicks)) return;
		}
	}

	/** Whether there is time for a run that is worth starting. */
	get hasTime(): boolean {
		return this.affordable > Math.max(2 * RUNS.epochs.shortest, RUNS.leastShare * this.longest);
	}

	/** One run. Returns the best layout of each island that is a contender, the best first. */
	async run(): Promise<Layout[]> {
		const { problem, chains, course, width } = this;
		const { length, affordable } = this;
		this.length = Math.min(RUNS.length.growth * length, RUNS.length.longest * problem.items.length);
		const isLast = affordable < RUNS.stretch * length;
		let left = isLast ? affordable : length;
		this.longest = Math.max(this.longest, Math.min(left, length));
		const deferred = deferredShare(problem, left / RUNS.perWork);
		const first = dueAt(problem, deferred, 0);
		const starts = await Promise.all(Array.from({ length: width.islands }, () => course.start(first)));
		for (const [island, start] of starts.entries()) chains.put(island, start);

		let parents = Array.from({ length: chains.count }, (_, chain) => chain % width.islands);
		let [leader, progress] = [{ extent: starts[0].extent, present: first.length }, 0];
		const epoch = async (ticks: number): Promise<{ summaries: Summary[]; order: number[] }> => {
			const present = new Uint8Array(problem.items.length).fill(1, 0, leader.present);
			const conditions = conditionsAt(problem, spacingOf(problem, { ...starts[0], ...leader, present }), progress);
			const due = dueAt(problem, deferred, progress).length;
			chains.load(parents, conditions, due, course.random.below(2 ** 31));
			await this.advance(ticks, progress < 1);
			const summaries = await this.measure();
			const scores = summaries.map((summary) => scoreOf(summary, conditions, due));
			const order = [...scores.keys()].sort((a, b) => scores[a] - scores[b]);
			[parents, leader] = [parentsFrom(order, width.islands), summaries[order[0]]];
			return { summaries, order };
		};

		while (progress < 1) {
			// If time runs short, the run cools faster.
			left = Math.min(isLast ? Infinity : left, this.affordable);
			const wanted = Math.max(RUNS.epochs.shortest, left / (1 - progress) / RUNS.epochs.count);
			if (left > 0) await epoch(Math.min(left, wanted));
			progress = left > 1.001 * wanted ? progress + ((1 - progress) * wanted) / left : 1;
			left -= wanted;
		}
		const isComplete = ({ present }: { present: number }): boolean => present === problem.items.length;
		let overtime = RUNS.ending.perItem * (problem.items.length - leader.present);
		for (; !isComplete(leader) && overtime > 0 && course.secondsLeft() > 0; overtime -= RUNS.epochs.shortest)
			await epoch(RUNS.epochs.shortest);
		if (!isComplete(leader) || !(course.secondsLeft() > 0 || course.isContender(leader.extent))) return [];

		const { summaries, order } = await epoch(RUNS.ending.relaxing);
		const layouts: Layout[] = [];
		for (const chain of order) {
			const summary = summaries[chain];
			const isFirst = chain === order.find((other) => other % width.islands === chain % width.islands);
			if (isFirst && isComplete(summary) && course.isContender(summary.extent))
				layouts.push(await chains.layoutOf(chain, summary));
		}
		return layouts;
	}

	private get affordable(): number {
		return this.course.secondsLeft() / this.dispatcher.secondsPerTick - RUNS.ending.relaxing;
	}

	private async advance(ticks: number, mayStop = false): Promise<void> {
		for (let left = ticks; left > 0 && !(mayStop && this.affordable <= 0); )
			left -= await this.dispatcher.dispatch(left);
	}

	private async measure(): Promise<Summary[]> {
		const summaries = await this.chains.measure();
		for (const { tally } of summaries) {
			for (const name of ['moves', 'evaluations', 'lookups'] as const) this.tally[name] += tally[name];
		}
		return summaries;
	}
}

/** Letting the pressure off gives back as much again as the overlaps hold. A chain that has diverged comes last. */
function scoreOf({ energy, overlap, present }: Summary, { itemCost }: Conditions, due: number): number {
	const score = energy + overlap + itemCost * (due - present);
	return Number.isFinite(score) ? score : Number.MAX_VALUE;
}

/** For each chain, the one that it goes on from. `order` has the best first. */
export function parentsFrom(order: readonly number[], islands: number): number[] {
	const parents: number[] = [];
	for (let island = 0; island < islands; island++) {
		const members = order.filter((chain) => chain % islands === island);
		members.forEach((chain, rank) => {
			parents[chain] = members[rank % Math.ceil(members.length / 2)];
		});
	}
	return parents;
}
