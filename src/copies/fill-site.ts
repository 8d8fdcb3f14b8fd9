// How many copies go into a closed site. No pattern tells that beforehand, so a short search with a surplus does.
import { noPacking } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import type { Copies } from '../api/types.js';
import { sumOf } from '../api/weights.js';
import { embedPacking, nothingPacked, type Packing } from '../model/layout.js';
import { fullestSteady } from '../model/objective.js';
import { type Problem, solidityOf, subproblem } from '../model/problem.js';
import { isOpenAtSide, isPlainRoom, roomVolume } from '../model/site.js';
import { type Job, stateProblem } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import { calmDown, leavingTime } from '../search/calm.js';
import { fillUp } from '../search/fill-up.js';
import { misfitsOf } from '../search/misfits.js';
import { searchFor } from '../search/portfolio.js';
import { copyJob, inTurn } from './copy-job.js';
import { type Filled, SURPLUS, tooMany, withinWeight } from './fill.js';

const SITE_FILL = {
	/** The share of the room that items are likely to fill. */
	density: { least: 0.45, usual: 0.65, most: 0.8 },
	/** When the turns are over, the gaps get up to this many more of each item. */
	stragglers: 60,
	/** Several kinds get this many searches. After one that fails, the next is offered this share of what went in, or more. */
	trials: 4,
	retreat: 0.85,
};

interface Trial {
	packing: Packing;
	/** The value of the items that it was given. */
	offered: number;
	/** Whether they all went in, and there are more. */
	mayGrow: boolean;
}

export class SiteFiller {
	private copyOf: number[] = [];
	private problem!: Problem;
	/** Of each search, the fullest packing in which every item stands. */
	private readonly steady: Packing[] = [];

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
		const steady = fullestSteady(this.steady.filter(({ present }) => !present.subarray(0, required).includes(0)));
		const full = await fillUp(brief, found, steady, executor, show);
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
		const first = withinWeight(job, required, this.maxWeight);
		this.copyOf = withinWeight(job, [...first, ...turns], this.maxWeight).slice(0, LIMITS.items);
		this.problem = this.copyOf.length ? stateProblem(copyJob(job, this.copyOf)) : alone;
		return first.length;
	}

	private async search(required: number): Promise<Packing> {
		const best = this.copies.length > 1 ? await this.inTurn(required) : await this.ofOneKind();
		// Further copies must not take the place of those that were asked for.
		const { lastLevel } = this.executor.budget;
		return best.present.subarray(0, required).includes(0) ? (await this.run(0, required, lastLevel)).packing : best;
	}

	private async ofOneKind(): Promise<Packing> {
		const { container } = this.problem;
		const { lastLevel } = this.executor.budget;
		// The search for a site chooses how many to try. A jumble in a box does best when nearly all that it is offered can fit.
		const isPlain = isPlainRoom(container) && !isOpenAtSide(container);
		const offered = (isPlainRoom(container) ? 1 : SITE_FILL.density.most) * roomVolume(container);
		let trial = await this.run(offered, 0, isPlain ? Math.min(lastLevel, 0) - 3 : lastLevel);
		let best = trial.packing;
		for (
			let surplus = SURPLUS.later, again = isPlain;
			(again || trial.mayGrow) && this.executor.hasTime;
			surplus *= surplus
		) {
			trial = await this.run(surplus * best.value, 0, lastLevel);
			if (trial.packing.value > best.value) best = trial.packing;
			again = false;
		}
		return best;
	}

	/** A search that is offered more than fit leaves out the awkward kinds. So it looks for the most turns that all fit. */
	private async inTurn(required: number): Promise<Packing> {
		const { problem, executor } = this;
		const { lastLevel } = executor.budget;
		const { density, trials, retreat } = SITE_FILL;
		const found: Packing[] = [];
		let [fits, fails] = [0, Infinity];
		let value = density.least * solidityOf(problem) * roomVolume(problem.container);
		for (let left = trials; left > 0 && fails > 1.03 * fits && (!found.length || executor.hasTime); left--) {
			const { packing, offered, mayGrow } = await this.run(
				value,
				required,
				left > 1 ? Math.min(lastLevel, 0) - 1 : lastLevel,
			);
			found.push(packing);
			if (!packing.present.includes(0)) break;
			if (mayGrow) fits = offered;
			else fails = offered;
			const between = fits ? (fits + fails) / 2 : retreat * Math.max(packing.value, retreat * fails);
			value = fails < Infinity ? between : SURPLUS.first * fits;
		}
		const misfits = await misfitsOf(problem, { present: found.at(-1)?.present as Uint8Array }, executor);
		const kinds = [...new Set(this.copyOf.slice(required).filter((_, k) => !misfits.has(required + k)))];
		const worthOf = ({ value: placed, present }: Packing): number => {
			const counts = kinds.map((kind) => sumOf([...present.keys()], (k) => (this.copyOf[k] === kind ? present[k] : 0)));
			const evenness = (Math.min(...counts) + 0.1) / (Math.max(...counts) + 0.1);
			return placed * (kinds.length ? Math.sqrt(evenness) : 1);
		};
		return found.reduce((a, b) => (worthOf(b) > worthOf(a) ? b : a));
	}

	/** Packs the first items: at least `count`, and just more than `value`. */
	private async run(value: number, count: number, level: number): Promise<Trial> {
		const { job, copyOf, problem } = this;
		const members: number[] = [];
		let offered = 0;
		while (members.length < copyOf.length && (members.length < count || offered <= value))
			offered += problem.items[members.push(members.length) - 1].value;
		const ofAll = (packing: Packing): Packing => embedPacking(packing, members, copyOf.length);
		const search = searchFor({ problem: subproblem(problem, members), shapes: job.shapes, seed: job.options.seed });
		search.onBest = (packing) => this.onBetter({ copyOf, problem, packing: ofAll(packing) });
		const packing = await search.finish(level, leavingTime(this.executor, problem.support));
		if (!packing) throw noPacking();
		if (search.steady) this.steady.push(ofAll(search.steady));
		return {
			packing: ofAll(packing),
			offered,
			mayGrow: members.length < copyOf.length && !packing.present.includes(0),
		};
	}
}
