// The method from start to end. docs/method.md explains it, and docs/architecture.md has a map of the code.
//
// 1. Each distinct shape is prepared once (`shapes/`), and the job is stated in units of its own (`model/`).
//    A vessel is divided into compartments (`sites/`), which are filled in turn (`vessels/`).
// 2. The items' boxes are packed at once, so that there is a result from the start (`search/opening.ts`).
//    Many copies of an item are then laid out in patterns (`construct/patterns/`).
// 3. Rounds of growing work follow (`search/scheduler.ts`). In each, the strategies try again (`search/portfolio.ts`):
//    they pack cuboids (`construct/`), anneal the true shapes (`anneal/`), or search a related problem.
//    On request, more annealing runs beside them on a GPU (`gpu/`).
// 4. A promising layout has its overlaps cleared (`legalize/`), and is checked on every triangle (`constraints/`).
//    Only then is it a packing.
// 5. The search ends at a proven bound, or where the budget cuts it. Spare room is then used to lay the items low and
//    tidy (`search/calm.ts`), and the packing goes back to the scene (`report/`).
import type { Copies, PackLayout } from './api/types.js';
import { chooseCartons } from './cartons/choose-cartons.js';
import { describePlan, sideBySide } from './cartons/side-by-side.js';
import { Stock } from './cartons/stock.js';
import { copyJob, inTurn, leastCounts } from './copies/copy-job.js';
import { packMostCopies } from './copies/most-copies.js';
import { type Job, stateProblem } from './model/state-problem.js';
import { withRuleReasons } from './report/rule-reasons.js';
import { describePacking, type Solution } from './report/solution.js';
import { toScene } from './report/to-scene.js';
import type { Executor } from './runtime/executor.js';
import { supervise, type Watch } from './runtime/supervise.js';
import { withMisfitReasons } from './search/misfits.js';
import { searchContainer } from './search/one-container.js';
import type { Models } from './sites/models.js';
import { fillVessels } from './vessels/fill-vessels.js';
import { packRoundObstacles } from './vessels/round-obstacles.js';

const gpuFor = async ({ options }: Job): Promise<typeof import('./gpu/index.js') | undefined> =>
	options.method === 'sdf' && options.device === 'gpu' ? import('./gpu/index.js') : undefined;

/** `copies` has an entry for each of the job's items. */
export async function solve(
	given: Job,
	copies: Copies[],
	models: Models,
	executor: Executor,
	watch: Watch<PackLayout>,
): Promise<Solution> {
	const refusal = (await gpuFor(given))?.refusalOfJob(given, copies, models);
	if (refusal) watch.warn?.(refusal);
	const job: Job = refusal ? { ...given, options: { ...given.options, device: 'cpu' } } : given;
	if (models.holders.length) return fillVessels(job, copies, models, solveCopies, executor, watch);
	if (models.obstacles.length) return packRoundObstacles(job, copies, models.obstacles, solveCopies, executor, watch);
	return solveCopies(job, copies, executor, watch);
}

async function solveCopies(
	job: Job,
	copies: Copies[],
	executor: Executor,
	watch: Watch<PackLayout>,
): Promise<Solution> {
	if (copies.every((count) => count === 1)) return solveOnce(job, executor, watch);
	if (copies.includes('max')) return packMostCopies(job, copies, executor, watch);
	const copyOf = inTurn(leastCounts(copies));
	const report: typeof watch.report = (fraction, best) =>
		watch.report(fraction, best && Object.assign(best, { copyOf }));
	return { ...(await solveOnce(copyJob(job, copyOf), executor, { ...watch, report })), copyOf };
}

async function solveOnce(job: Job, executor: Executor, watch: Watch<PackLayout>): Promise<Solution> {
	const { cartons, overflow, method } = job.options;
	if (cartons || overflow) {
		const stock = new Stock(job);
		const found = await supervise(chooseCartons(stock, executor), (plan) => sideBySide(stock, plan), executor, watch);
		const unplaced = withRuleReasons(job, found.shown);
		return { ...describePlan(stock, found.best, found.shown), unplaced, interrupted: found.interrupted };
	}

	const problem = stateProblem(job);
	const paper =
		method === 'aabb' ? new (await import('./paper/method.js')).PaperMethod(job, problem, executor) : undefined;
	const search = paper ?? searchContainer(job, problem, executor);
	const gpu = (await gpuFor(job))?.besideCpu(search, job, problem, executor, (message) => watch.warn?.(message));
	const { best, shown, interrupted } = await supervise(
		gpu ?? search,
		(packing) => toScene(job, problem, packing),
		executor,
		watch,
	);
	const onGpu = gpu?.outcome(best);
	const left = interrupted ? shown.unplaced : await withMisfitReasons(problem, best, shown.unplaced, executor);
	const unplaced = withRuleReasons(job, { ...shown, unplaced: left });
	return {
		...describePacking(job, problem, best, shown),
		unplaced,
		...(onGpu && { gpu: onGpu }),
		...(paper && { paper: { ...paper.outcome } }),
		interrupted,
	};
}
