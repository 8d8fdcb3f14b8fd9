// How many copies go into a closed site. No pattern tells that beforehand, so a short search with a surplus does.
import { LIMITS } from '../api/limits.js';
import type { Copies } from '../api/types.js';
import { sumOf, tidied } from '../api/weights.js';
import { power } from '../math/roots.js';
import { embedPacking, nothingPacked, type Packing } from '../model/layout.js';
import { type Problem, solidityOf, subproblem } from '../model/problem.js';
import { isPlainRoom, roomVolume } from '../model/site.js';
import { type Job, stateProblem } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import { calmDown, leavingTime } from '../search/calm.js';
import { fillUp } from '../search/fill-up.js';
import { searchFor } from '../search/portfolio.js';
import { copyJob, inTurn } from './copy-job.js';
import { type Filled, SURPLUS, tooMany } from './fill.js';

const SITE_FILL = {
	/** The share of the room that items are likely to fill. */
	density: { least: 0.45, usual: 0.65, most: 0.8 },
	/** When the turns are over, the gaps get up to this many more of each item. */
	stragglers: 60,
};

export class SiteFiller {
	private copyOf: number[] = [];
	private problem!: Problem;

	/** As for `Filler`. */
	constructor(
		private readonly job: Job,
		private readonly copies: readonly Copies[],
		private readonly maxWeight: number,
		private readonly executor: Executor,
		private readonly onBetter: (filled: Filled) => void,
	) {}

	async fill(place: string): Promise<Filled> {
		const { job, executor } = this;
		const required = this.offer(place);
		const { copyOf, problem } = this;
		const brief = { problem, shapes: job.shapes, seed: job.options.seed };
		const found = copyOf.length ? await this.search(required) : nothingPacked(problem.items.length);
		const show = (packing: Packing): void => this.onBetter({ copyOf, problem, packing });
		show(found);
		if (!copyOf.length) return { copyOf: [...problem.items.keys()], problem, packing: found };
		const full = await fillUp(brief, found, executor, show);
		return { copyOf, problem, packing: await calmDown(brief, full, executor.budget.lastLevel, executor) };
	}

	/** Lists all that could go in: the copies that were asked for by number, whose count it returns, and then the turns. */
	private offer(place: string): number {
		const { job, copies } = this;
		const alone = stateProblem(job);
		const room = roomVolume(alone.container);
		const open = [...copies.keys()].filter((item) => copies[item] === 'max' && alone.items[item].orientations.length);
		const rounds = room / sumOf(open, (item) => alone.items[item].value);
		const likely = Math.floor(SITE_FILL.density.usual * rounds * open.length);
		if (likely > LIMITS.items) throw tooMany(likely, place);
		const quota = (item: number): number =>
			Math.ceil(Math.min(room / alone.items[item].value, rounds + SITE_FILL.stragglers)) + 1;
		const required = inTurn(copies.map((count) => (count === 'max' ? 0 : count)));
		const turns = inTurn(copies.map((_, item) => (open.includes(item) ? quota(item) : 0)));
		let weight = 0;
		const isBorne = (item: number): boolean => {
			const heavier = tidied(weight + (job.weights[item] ?? 0));
			if (heavier <= this.maxWeight) weight = heavier;
			return heavier <= this.maxWeight;
		};
		const first = required.filter(isBorne);
		this.copyOf = [...first, ...turns.filter(isBorne)].slice(0, LIMITS.items);
		this.problem = this.copyOf.length ? stateProblem(copyJob(job, this.copyOf)) : alone;
		return first.length;
	}

	private async search(required: number): Promise<Packing> {
		const { problem, copies } = this;
		const { lastLevel } = this.executor.budget;
		const countFor = (value: number): number => {
			let [count, sum] = [0, 0];
			while (count < problem.items.length && (count < required || sum <= value)) sum += problem.items[count++].value;
			return count;
		};
		const [room, isPlain] = [roomVolume(problem.container), isPlainRoom(problem.container)];
		const isOneKind = copies.length === 1;
		// The search for a site chooses how many to try. That for a box, and the turns of several kinds, must be told.
		const isFinal = isOneKind && !isPlain;
		let count = countFor((isOneKind && isPlain ? 1 : SITE_FILL.density.most) * room);
		const first = await this.run(count, isFinal ? lastLevel : Math.min(lastLevel, 0) - 1);
		let best = first;
		let isOver = isFinal && first.present.subarray(0, count).includes(0);
		// A search does best when nearly all that it is offered can fit, and then the items get about equal turns too.
		for (let surplus = SURPLUS.later; !isOver && this.executor.hasTime; surplus = power(surplus, 3)) {
			const least = isOneKind ? 0 : SITE_FILL.density.least * room * solidityOf(problem);
			count = countFor(Math.max(least, surplus * best.value));
			const packing = await this.run(count, lastLevel);
			if (packing.value > best.value || (!isOneKind && best === first)) best = packing;
			isOver = count === problem.items.length || packing.present.subarray(0, count).includes(0);
		}
		// Further copies must not take the place of those that were asked for.
		return best.present.subarray(0, required).includes(0) ? this.run(required, lastLevel) : best;
	}

	/** Packs the first `count` items. */
	private async run(count: number, level: number): Promise<Packing> {
		const { job, copyOf, problem } = this;
		const members = [...copyOf.keys()].slice(0, count);
		const ofAll = (packing: Packing): Packing => embedPacking(packing, members, copyOf.length);
		const search = searchFor({ problem: subproblem(problem, members), shapes: job.shapes, seed: job.options.seed });
		search.onBest = (packing) => this.onBetter({ copyOf, problem, packing: ofAll(packing) });
		const packing = await search.finish(level, leavingTime(this.executor, problem.support));
		if (!packing) throw new Error('No packing passed the exact checks. This is a bug in gltf-transform-pack.');
		return ofAll(packing);
	}
}
