// The ways to put items into one carton: as cuboids, as proven cuboids, and by a search on their true shapes.
import { containerVolume } from '../model/container.js';
import { givenLayout } from '../model/given-layout.js';
import type { Layout, Packing } from '../model/layout.js';
import { placedValue } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import { withLimits } from '../model/state-problem.js';
import type { Executor } from '../runtime/executor.js';
import { unitWorkFor, workAt } from '../search/allot.js';
import { searchFor } from '../search/portfolio.js';
import { FIRST_LEVEL, type Search } from '../search/scheduler.js';
import type { Brief } from '../search/strategy.js';
import { CARTON_CONFIG } from './config.js';
import type { Load } from './plan.js';
import type { Carton, Stock } from './stock.js';

export interface Aim {
	/** Whether only a place for every item will do. The search then gets less work the farther it is from that. */
	isAllOrNothing?: boolean;
	/** Whether a plan with every item is known, so that a load which falls short is not even a fallback. */
	hasFallback?: boolean;
	/** In place of what a search for these items would get as a job of its own. */
	unitWork?: number;
}

/** Trials are remembered by the kinds of their items, so a hundred equal cartons cost what one does. */
export class Trials {
	/** Of the searches that have left something out. */
	failedWork = 0;
	private readonly layouts = new Map<string, { layout: Layout; work: number }>();
	private readonly proofs = new Map<Layout, Promise<Packing | undefined>>();
	private readonly searches = new Map<string, Search>();

	constructor(
		private readonly stock: Stock,
		private readonly executor: Executor,
	) {}

	/** Packs the items' smallest boxes. It is quick, as no shape is looked at. */
	async asCuboids(carton: Carton, items: readonly number[], work: number = CARTON_CONFIG.cuboidWork): Promise<Load> {
		const { offered, key } = this.inOrder(carton, items);
		let known = this.layouts.get(key);
		if (!known || (work > known.work && known.layout.present.includes(0))) {
			const problem = this.stock.problemOf(carton, offered);
			const { result } = await this.executor.run('boxLayout', problem, { work, seed: this.stock.job.options.seed });
			if (known && result.present.includes(0)) this.failedWork += work;
			const isWorse = known && placedValue(problem, result) <= placedValue(problem, known.layout);
			known = { work, layout: known && isWorse ? known.layout : result };
			this.layouts.set(key, known);
		}
		const { layout } = known;
		const load = { carton, offered, items: offered.filter((_, k) => layout.present[k]), layout };
		// The cuboid packer knows nothing of loads, so only the proof tells what stays in.
		return this.stock.limitsLoad(items) ? this.prove(load) : load;
	}

	/** Puts the real shapes in the places of their cuboids, and runs the exact checks. */
	async prove(load: Load): Promise<Load> {
		const { carton, offered, layout } = load;
		if (!layout) return load;
		if (!this.proofs.has(layout)) {
			const proof = this.executor.run('certifyBoxes', this.stock.problemOf(carton, offered), layout);
			this.proofs.set(
				layout,
				proof.then(({ result }) => result),
			);
		}
		return loadOf(carton, offered, await this.proofs.get(layout));
	}

	/** Searches up to `level`, unless the cuboids all fit. A later call goes on where this one ends. */
	async asShapes(carton: Carton, items: readonly number[], level: number, aim: Aim = {}): Promise<Load> {
		const { stock } = this;
		const cuboids = await this.asCuboids(carton, items);
		if (cuboids.items.length === items.length) return cuboids;
		if (!stock.areCuboids(items)) return this.search(cuboids, level, aim);

		// A search could only tilt them, which a packer would do only for one that is too long to lie square.
		const work = workAt(aim.unitWork ?? unitWorkFor(items.length), level);
		const isHopeless = aim.isAllOrNothing && !stock.hasRoomForBoxes(carton, items);
		const squared = isHopeless ? cuboids : await this.asCuboids(carton, items, work);
		const mustTilt = squared.items.length < items.length && !items.every((item) => stock.isPlainBox(item, carton));
		return mustTilt && level > CARTON_CONFIG.firstLevel ? this.search(squared, level - 1, aim) : squared;
	}

	/** The volume of the smallest box that a search up to `level` finds. Infinity where a search in the carton has no use for it. */
	async smallestVolume(carton: Carton, items: readonly number[], level: number): Promise<number> {
		const { offered, key } = this.inOrder(carton, items);
		const brief = this.briefOf(carton, offered, {});
		if (!isGuided(brief)) return Infinity;
		const smallest = await this.allOpenFor(brief, key).finish(level, this.executor);
		const { unit } = brief.problem;
		return smallest && !smallest.present.includes(0) ? smallest.volume * unit * unit * unit : Infinity;
	}

	private async search(cuboids: Load, level: number, aim: Aim): Promise<Load> {
		const { carton, offered: items } = cuboids;
		const { offered, key } = this.inOrder(carton, items);
		const brief = this.briefOf(carton, offered, aim);
		if (aim.isAllOrNothing && isGuided(brief)) {
			const allOpen = this.allOpenFor(brief, key);
			brief.allOpen = allOpen;
			const smallest = await allOpen.finish(level, this.executor);
			const { container } = brief.problem;
			const isComplete = smallest && !smallest.present.includes(0);
			if (isComplete && CARTON_CONFIG.luck * containerVolume(container, container.limits) < smallest.volume)
				return cuboids;
		}
		const search = this.searches.get(key) ?? searchFor(brief, aim.unitWork && level);
		this.searches.set(key, search);

		const workBefore = search.work;
		let packing = await search.finish(aim.isAllOrNothing ? FIRST_LEVEL : level, this.executor);
		for (let at = FIRST_LEVEL + 1; packing?.present.includes(0) && at <= level - search.lagBehindComplete; at++) {
			packing = await search.finish(at, this.executor);
		}
		// How far a search has run ahead of its optimum depends on the workers' speed, so that work is not counted.
		if (!search.isSolved) this.failedWork += search.work - workBefore;
		const found = loadOf(carton, offered, packing);
		return this.stock.total(found.items, 'worth') > this.stock.total(cuboids.items, 'worth') ? found : cuboids;
	}

	private briefOf(carton: Carton, offered: number[], aim: Aim): Brief {
		const { job } = this.stock;
		const problem = this.stock.problemOf(carton, offered);
		const given = offered.length === job.uses.length ? givenLayout(job, problem) : undefined;
		const isAllOrNothing = aim.isAllOrNothing && aim.hasFallback;
		return { problem, shapes: job.shapes, seed: job.options.seed, given, unitWork: aim.unitWork, isAllOrNothing };
	}

	/** The search for the smallest box of all, which is the same for every carton, and rules out most of them. */
	private allOpenFor({ problem, shapes, seed }: Brief, key: string): Search {
		const ofItems = key.slice(key.indexOf(' '));
		const open = (): Problem =>
			withLimits({ ...problem, container: { ...problem.container, site: undefined }, support: 'contact' }, shapes, [
				Infinity,
				Infinity,
				Infinity,
			]);
		const search = this.searches.get(ofItems) ?? searchFor({ problem: open(), shapes, seed });
		this.searches.set(ofItems, search);
		return search;
	}

	/** All of the job's items keep their own order, and so get the search that they would in a plain container. */
	private inOrder(carton: Carton, items: readonly number[]): { offered: number[]; key: string } {
		const kindOf = (item: number): number => this.stock.items[item].kind;
		const isAll = items.length === this.stock.items.length;
		const offered = items.toSorted((a, b) => (isAll ? 0 : kindOf(a) - kindOf(b)) || a - b);
		return { offered, key: `${carton.rank} ${offered.map(kindOf)}` };
	}
}

/** Whether the smallest box of all tells what may fit. */
const isGuided = ({ given, problem }: Brief): boolean => !given && !problem.container.isOneLayer;

function loadOf(carton: Carton, offered: number[], packing: Packing | undefined): Load {
	return { carton, offered, items: offered.filter((_, k) => packing?.present[k]), packing };
}
