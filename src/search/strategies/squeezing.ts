// Pressure tells every move what it is worth, and a closed site has none. So the whole site is let grow, is annealed
// under pressure with about as many items as it can hold, and is then brought back to its true size.
import { sumOf } from '../../api/weights.js';
import { power } from '../../math/roots.js';
import { containerVolume } from '../../model/container.js';
import { embedLayout, emptyLayout, type Layout, partOfLayout, scaleLayout } from '../../model/layout.js';
import { lossOf, placedValue } from '../../model/objective.js';
import { type Problem, solidityOf, subproblem } from '../../model/problem.js';
import { roomVolume, type Site } from '../../model/site.js';
import type { Executor } from '../../runtime/executor.js';
import { anneal, leastAnnealingWork } from '../annealing-runs.js';
import { misfitsOf } from '../misfits.js';
import { prove } from '../proofs.js';
import type { Setting, Step, Strategy } from '../strategy.js';

const SQUEEZING = {
	/** The share of the room that the items' hulls are taken to fill, until a run tells better. */
	firstDensity: 0.5,
	/** A run takes this many times what the last one, which was shorter, had room for. */
	growth: 1.05,
	/** Or all the items, if they are at most this many times that. */
	reach: 1.25,
	/** A site that has shrunk to this size has met its bound, and not the items. It is taken to hold this many times more. */
	loose: { growth: 0.97, surplus: 1.1 },
	/** A site that is at most this many times too long may still hold the items, once their contacts are exact. */
	nearMiss: 1.01,
	/** At its true size, annealing goes on from this point with this share of the work, while items leave or enter. */
	ending: { from: 0.55, share: 0.2 },
};

export class Squeezing implements Strategy {
	loss = Infinity;
	readonly slope = 1;
	/** Nothing else fills a site that is no box, so its first try is made whatever the round can afford. */
	leastWork = 0;
	/** The items that fit alone. For any other, the site would grow until it did. */
	private fitting: Set<number> | undefined;
	/** The value that the site is thought to hold. */
	private capacity: number;

	constructor(private readonly setting: Setting) {
		this.capacity = SQUEEZING.firstDensity * solidityOf(setting.problem) * roomVolume(setting.problem.container);
	}

	async step(step: Step): Promise<void> {
		const { setting } = this;
		const { problem, verifyWork } = setting;
		const { container, items } = problem;
		const { executor } = step;
		const incumbent = (await step.incumbent) ?? setting.boxes;
		const members = await this.choose(incumbent, executor);
		const work = Math.max(step.work, 2 * leastAnnealingWork(setting));
		this.leastWork = 2 * work;
		const ending = SQUEEZING.ending.share * Math.min(work, executor.workLeft(2, 0));
		const free = growing(subproblem(problem, members));
		// With a record of 0, nothing is worth a proof.
		const sharing = executor.sideBySide(1, ending / 2 + 2 * verifyWork);
		const seeds = [0, 1].map(() => step.random.below(2 ** 30));
		const roomy = await Promise.all(
			seeds.map((seed) => executor.run('makeRoom', free, partOfLayout(incumbent, members), seed)),
		);
		const runs = {
			starts: roomy.map(({ result }) => result),
			from: 0,
			deferred: 0,
			work: (1 - SQUEEZING.ending.share) * work,
		};
		const { best } = await anneal({ ...setting, problem: free }, { ...step, record: 0, executor: sharing }, runs);
		if (!best) return;

		const growth = best.extent[0] / container.limits[0];
		const reached = placedValue(free, best) / power(growth, 3);
		const isLoose = growth < SQUEEZING.loose.growth && !best.present.includes(0);
		this.capacity = reached * (isLoose ? SQUEEZING.loose.surplus : 1);
		const start = emptyLayout(items.length, container.limits);
		embedLayout(start, scaleLayout(best, [1 / growth, 1 / growth, 1 / growth]), members);
		const hoped = containerVolume(container, container.limits) / reached;
		this.loss = Math.min(this.loss, hoped);
		if (growth <= SQUEEZING.nearMiss) {
			const proof = prove(problem, step, start, ending / 2);
			step.submit(proof);
			const packing = await proof;
			if (packing && packing.value >= placedValue(free, best)) return;
		}
		const { proofs } = await anneal(setting, step, {
			starts: [start],
			from: SQUEEZING.ending.from,
			deferred: 0,
			work: ending,
		});
		const proven = (await Promise.all(proofs)).map((packing) => (packing ? lossOf(problem, packing) : Infinity));
		this.loss = Math.min(this.loss, ...proven);
	}

	/** Those that are in, and then in their order at least one more, and as many as may fit. */
	private async choose(best: Layout, executor: Executor): Promise<number[]> {
		const { problem } = this.setting;
		const { items } = problem;
		if (!this.fitting) {
			const all = [...items.keys()].filter((item) => items[item].orientations.length);
			const misfits = await misfitsOf(problem, best, executor);
			// A very tight fit takes more than a look to find.
			this.fitting = new Set(all.every((item) => misfits.has(item)) ? all : all.filter((item) => !misfits.has(item)));
		}
		const isInReach = sumOf([...this.fitting], (item) => items[item].value) <= SQUEEZING.reach * this.capacity;
		const [placed, room] = [placedValue(problem, best), isInReach ? Infinity : SQUEEZING.growth * this.capacity];
		let value = placed;
		return [...items.keys()].filter((item) => {
			if (best.present[item]) return true;
			const isWanted = this.fitting?.has(item) && (value + items[item].value / 2 <= room || value === placed);
			if (isWanted) value += items[item].value;
			return isWanted;
		});
	}
}

/** The same problem in a site that keeps only its proportions. */
function growing(problem: Problem): Problem {
	const { container } = problem;
	const site: Site = { ...(container.site as Site), trueExtent: container.limits };
	const limits: Problem['container']['limits'] = [Infinity, Infinity, Infinity];
	return { ...problem, container: { ...container, site, limits, padding: 0, maxAspect: Infinity, forcedSide: 0 } };
}
