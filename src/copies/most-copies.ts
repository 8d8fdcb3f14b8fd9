// `max` copies: fills the container, or each of the cartons, and shows the fullest.
import type { ResolvedCarton } from '../api/check-cartons.js';
import type { Copies, PackLayout } from '../api/types.js';
import { sumOf } from '../api/weights.js';
import { billOf, priceAt, type Tier, tiersOf } from '../cartons/pricing.js';
import type { Vec3 } from '../math/vector.js';
import { embedPacking } from '../model/layout.js';
import { type Problem, subproblem } from '../model/problem.js';
import { type Job, stateProblem } from '../model/state-problem.js';
import { figuresOf } from '../report/figures.js';
import { withRuleReasons } from '../report/rule-reasons.js';
import { describePacking, type Solution } from '../report/solution.js';
import { toScene } from '../report/to-scene.js';
import type { Executor } from '../runtime/executor.js';
import { type Anytime, supervise, type Watch } from '../runtime/supervise.js';
import { unitWorkFor, workUpTo } from '../search/allot.js';
import { withMisfitReasons } from '../search/misfits.js';
import { copyJob, inTurn, leastCounts } from './copy-job.js';
import { type Filled, Filler, placedIn } from './fill.js';
import { SiteFiller } from './fill-site.js';

interface Fullest extends Filled {
	/** Has each item once, and the container in place of any cartons. */
	job: Job;
	carton: ResolvedCarton | undefined;
	/** Its prices, by the weight of its contents. */
	tiers: Tier[];
}

export async function packMostCopies(
	job: Job,
	copies: readonly Copies[],
	executor: Executor,
	watch: Watch<PackLayout>,
): Promise<Solution> {
	const { cartons } = job.options;
	const all = cartons ?? [undefined];
	const found: (Fullest | undefined)[] = all.map(() => undefined);
	const allTiers = tiersOf(cartons ?? [{ size: job.options.container as Vec3 }], job.options, 1);
	const priceOf = ({ copyOf, packing, tiers }: Fullest): number =>
		priceAt(
			tiers,
			sumOf([...copyOf.keys()], (k) => packing.present[k] * (job.weights[copyOf[k]] ?? 0)),
		);
	const lackOf = ({ carton }: Fullest): number => Number(carton?.stock === 0);
	const fullest = (): Fullest =>
		found
			.flatMap((each) => each ?? [])
			.sort((a, b) => lackOf(a) - lackOf(b) || placedIn(b) - placedIn(a) || priceOf(a) - priceOf(b))[0];

	const method: Anytime<Fullest> = {
		get fraction(): number {
			const work = sumOf(found, (each) => unitWorkFor(each ? placedIn(each) : 0));
			return executor.budget.work / workUpTo(work, executor.budget.lastLevel);
		},
		async run(onBest) {
			const fills = all.map(async (carton, k) => {
				const options = carton && { ...job.options, cartons: undefined, container: carton.size };
				const own = options ? { ...job, options, site: job.cartonSites?.[k] } : job;
				const follow = (filled: Filled): void => {
					if (found[k] && placedIn(filled) <= placedIn(found[k])) return;
					found[k] = { ...filled, job: own, carton, tiers: allTiers[k] };
					if (found.every(Boolean)) onBest(fullest());
				};
				const shared = executor.part(k).sideBySide(all.length, 0);
				const filler = new (own.site ? SiteFiller : Filler)(own, copies, limitOf(allTiers[k]), shared, follow);
				const place = carton ? `carton ${JSON.stringify(carton.name)}` : 'the container';
				// Which of two equal packings came first depends on the workers' speed, so the last word is the filler's.
				return { ...(await filler.fill(place)), job: own, carton, tiers: allTiers[k] };
			});
			found.splice(0, all.length, ...(await Promise.all(fills)));
			return fullest();
		},
	};
	const show = (filled: Fullest): PackLayout => {
		const { copyOf, problem, packing } = withoutSurplus(filled, copies);
		const copied = copyJob(filled.job, copyOf);
		const layout = toScene(copied, problem, packing);
		return { ...layout, copyOf, unplaced: withWeightReasons(copied, layout, limitOf(filled.tiers)) };
	};
	const { best, shown, interrupted } = await supervise(method, show, executor, watch);

	const { copyOf, problem, packing } = withoutSurplus(best, copies);
	const copied = copyJob(best.job, copyOf);
	const described = describePacking(copied, problem, packing, shown);
	const containers = described.containers.map((each) => {
		const figures = figuresOf(copied, each, shown.poses, best.carton);
		return {
			...each,
			...figures,
			...(each.items.length && best.carton && billOf(best.carton, figures.weight, job.options)),
		};
	});
	const capacities = cartons?.map(({ name }, k) => ({ carton: name, count: placedIn(found[k] as Fullest) }));
	const left = interrupted ? shown.unplaced : await withMisfitReasons(problem, packing, shown.unplaced, executor);
	const unplaced = withRuleReasons(copied, { ...shown, unplaced: left });
	return { ...described, containers, unplaced, ...(capacities && { capacities }), interrupted };
}

/** Of the contents. A carton that the carrier would not take even empty holds nothing. */
const limitOf = (tiers: Tier[]): number => tiers.at(-1)?.limit ?? -1;

/** Keeps the copies that went in and those that were asked for by number, with the given items first. */
function withoutSurplus(filled: Fullest, copies: readonly Copies[]): Filled {
	const inside = copies.map((): number[] => []);
	for (const [k, item] of filled.copyOf.entries()) if (filled.packing.present[k]) inside[item].push(k);
	const copyOf = inTurn(leastCounts(copies).map((count, item) => Math.max(count, inside[item].length)));
	const taken = copies.map(() => 0);
	const before = copyOf.map((item) => inside[item][taken[item]++]);

	const ids: number[] = [];
	before.forEach((k, id) => {
		if (k !== undefined) ids[k] = id;
	});
	const packing = embedPacking(filled.packing, ids, copyOf.length);
	return { copyOf, problem: restated(filled, copyOf), packing };
}

/** An item that was never offered is stated by itself, and brought to the packing's units. */
function restated({ job, problem, copyOf: offered }: Fullest, copyOf: number[]): Problem {
	const alone = stateProblem(job);
	const items = alone.items.map(
		(item, k) => problem.items[offered.indexOf(k)] ?? { ...item, radius: (item.radius * alone.unit) / problem.unit },
	);
	return subproblem({ ...problem, items }, copyOf);
}

function withWeightReasons({ weights }: Job, layout: PackLayout, maxWeight: number): PackLayout['unplaced'] {
	const spare = maxWeight - sumOf(layout.containers[0].items, (item) => weights[item] ?? 0);
	return layout.unplaced.map(({ item, reason }) => {
		const weight = reason === 'no-room' ? (weights[item] ?? 0) : 0;
		return { item, reason: weight > maxWeight ? 'too-heavy' : weight > spare ? 'weight-limit' : reason };
	});
}
