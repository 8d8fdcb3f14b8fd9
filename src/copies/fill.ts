// How many copies go into one closed container.
import { noPacking, PackError } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import type { Copies } from '../api/types.js';
import { sumOf, tidied } from '../api/weights.js';
import { product } from '../math/vector.js';
import { nothingPacked, type Packing } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { type Job, stateProblem } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import { calmDown } from '../search/calm.js';
import { searchFor } from '../search/portfolio.js';
import { capacityFor } from '../search/regular-packing.js';
import { FIRST_LEVEL, type Search } from '../search/scheduler.js';
import { copyJob, grouped, inTurn } from './copy-job.js';

/** A packing of some of the copies that were offered. */
export interface Filled {
	copyOf: number[];
	problem: Problem;
	packing: Packing;
}

/** How many times the estimate is offered at first, and how many times what has gone in after that. */
export const SURPLUS = { first: 1.25, later: 1.06 };

export const placedIn = ({ packing }: Pick<Filled, 'packing'>): number => sumOf([...packing.present], Number);

export class Filler {
	private best: Filled | undefined;
	private isUnrivalled = false;
	private readonly alone: Problem;

	/** The job has each item once, and the container. `onBetter` gets packings as they are proven. */
	constructor(
		private readonly job: Job,
		private readonly copies: readonly Copies[],
		private readonly maxWeight: number,
		private readonly executor: Executor,
		private readonly onBetter: (filled: Filled) => void,
	) {
		this.alone = stateProblem(job);
	}

	/** `place` names the container in a message. */
	async fill(place: string): Promise<Filled> {
		const { job, copies, alone } = this;
		const brief = { problem: alone, shapes: job.shapes, seed: job.options.seed };
		const capacities = await Promise.all(copies.map((_, item) => capacityFor(brief, item, this.executor)));
		const fixed = copies.map((count) => (count === 'max' ? 0 : count));
		const open = [...copies.keys()].filter((item) => copies[item] === 'max' && capacities[item] > 0);
		const estimate = this.estimate(fixed, open, capacities);
		if (sumOf(fixed, Number) + estimate > LIMITS.items) throw tooMany(sumOf(fixed, Number) + estimate, place);

		if (copies.length === 1 && estimate) await this.withSurplus(estimate);
		else await this.inTurn(fixed, open, capacities);
		const best = this.best as Filled;
		if (placedIn(best) >= LIMITS.items && this.bears([...best.copyOf, open[0]])) throw tooMany(LIMITS.items + 1, place);
		const { problem, packing } = best;
		// A container that is full of an unrivalled pattern has no room to spare.
		if (this.isUnrivalled && !packing.unstable.length) return best;
		const { lastLevel } = this.executor.budget;
		return { ...best, packing: await calmDown({ ...brief, problem }, packing, lastLevel, this.executor) };
	}

	/** How many more of the `open` items would fit, taken in turn, if each took its share of a container of its own. */
	private estimate(counts: number[], open: number[], capacities: number[]): number {
		const weightOf = (item: number): number => this.job.weights[item] ?? 0;
		const all = [...counts.keys()];
		const room = 1 - sumOf(all, (item) => counts[item] && counts[item] / (capacities[item] || Infinity));
		const spare = this.maxWeight - sumOf(all, (item) => counts[item] * weightOf(item));
		const byRoom = room / open.reduce((sum, item) => sum + 1 / capacities[item], 0);
		const rounds = Math.min(byRoom, sumOf(open, weightOf) ? spare / sumOf(open, weightOf) : Infinity);
		return open.length && Math.max(0, Math.floor(open.length * rounds + 1e-6));
	}

	/** For copies of one item. The search is offered more than fit, and takes what it can. */
	private async withSurplus(estimate: number): Promise<void> {
		const [{ solidVolume }] = this.alone.items;
		const [weight] = this.job.weights;
		const byWeight = weight ? Math.floor(tidied(this.maxWeight / weight)) : Infinity;
		const most = Math.min(
			LIMITS.items,
			byWeight,
			Math.floor((1.001 * product(this.alone.container.limits)) / solidVolume),
		);
		const { lastLevel } = this.executor.budget;
		const offer = (count: number): Trial => this.trial(inTurn([Math.min(most, Math.ceil(count) + 1)]));

		const first = offer(SURPLUS.first * estimate);
		let placed = await this.run(first, Math.min(lastLevel, 0) - 1);
		if (first.search.setting?.patterns?.unrivalled && placed < first.copyOf.length) {
			this.isUnrivalled = true;
			await this.run(first, lastLevel);
			return;
		}
		// A search does best when nearly all that it is offered can fit.
		for (let surplus = SURPLUS.later; placed < most; surplus *= surplus) {
			const trial = offer(surplus * placed);
			placed = await this.run(trial, lastLevel);
			if (placed < trial.copyOf.length) break;
		}
	}

	/** Bisects on how far the turns can go on. An item that no longer fits drops out, and the others go on. */
	private async inTurn(fixed: number[], open: number[], capacities: number[]): Promise<void> {
		const { lastLevel } = this.executor.budget;
		const required = inTurn(fixed);
		let offered = withinWeight(this.job, required, this.maxWeight);
		if (!offered.length) this.take(nothingIn(this.alone));
		else if ((await this.run(this.trial(offered), lastLevel)) < required.length) return;

		const stride = (): number => {
			const counts = fixed.map((_, item) => offered.filter((other) => other === item).length);
			return Math.max(1, Math.ceil(this.estimate(counts, turns, capacities) / 2));
		};
		let turns = open;
		for (let step = stride(), isNear = false; turns.length; ) {
			const more = [...offered, ...Array.from({ length: step }, (_, k) => turns[k % turns.length])];
			// The last few places are worth a search on the true shapes.
			const level = Math.min(lastLevel, 0) - (step > 1 ? 2 : 1);
			if (more.length <= LIMITS.items && this.bears(more) && (await this.holdsAll(more, level))) {
				offered = more;
				turns = [...turns.slice(step % turns.length), ...turns.slice(0, step % turns.length)];
				step = isNear ? Math.ceil(step / 2) : Math.max(stride(), offered.length > 2 * step ? step : 2 * step);
			} else if (step > 1) [step, isNear] = [Math.floor(step / 2), true];
			else {
				turns = turns.slice(1);
				[step, isNear] = [stride(), false];
			}
		}
	}

	private bears(copyOf: number[]): boolean {
		return sumOf(copyOf, (item) => this.job.weights[item] ?? 0) <= this.maxWeight;
	}

	private trial(copyOf: number[]): Trial {
		const { job } = this;
		const problem = stateProblem(copyJob(job, copyOf));
		return { copyOf, problem, search: searchFor({ problem, shapes: job.shapes, seed: job.options.seed }) };
	}

	/** Returns how many went in. */
	private async run({ copyOf, problem, search }: Trial, level: number): Promise<number> {
		search.onBest = (packing) => this.onBetter({ copyOf, problem, packing });
		const packing = await search.finish(level, this.executor);
		if (!packing) throw noPacking();
		this.take({ copyOf, problem, packing });
		return placedIn({ packing });
	}

	/** The search gets less work the farther it is from a place for every item. */
	private async holdsAll(offered: number[], level: number): Promise<boolean> {
		const { copyOf, problem, search } = this.trial(offered);
		if (sumOf(problem.items, ({ solidVolume }) => solidVolume) > 1.001 * product(problem.container.limits))
			return false;
		let packing = await search.finish(FIRST_LEVEL, this.executor);
		for (let at = FIRST_LEVEL + 1; packing?.present.includes(0) && at <= level - search.lagBehindComplete; at++) {
			packing = await search.finish(at, this.executor);
		}
		if (!packing || packing.present.includes(0)) return false;
		this.take({ copyOf, problem, packing });
		return true;
	}

	private take(filled: Filled): void {
		if (this.best && placedIn(filled) <= placedIn(this.best)) return;
		this.best = filled;
		this.onBetter(filled);
	}
}

interface Trial {
	copyOf: number[];
	problem: Problem;
	search: Search;
}

/** The copies in their order, without each that would take the total over the limit. */
export function withinWeight({ weights }: Job, copyOf: readonly number[], maxWeight: number): number[] {
	let weight = 0;
	return copyOf.filter((item) => {
		const heavier = tidied(weight + (weights[item] ?? 0));
		if (heavier <= maxWeight) weight = heavier;
		return heavier <= maxWeight;
	});
}

function nothingIn(problem: Problem): Filled {
	return { copyOf: [...problem.items.keys()], problem, packing: nothingPacked(problem.items.length) };
}

export function tooMany(estimate: number, place: string): PackError {
	const amount = estimate > LIMITS.items + 1 ? `About ${grouped(estimate)}` : `More than ${grouped(LIMITS.items)}`;
	return new PackError('LIMIT_EXCEEDED', `${amount} items fit ${place}, and the limit is ${grouped(LIMITS.items)}.`);
}
