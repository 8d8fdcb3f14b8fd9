import type { HistoryPoint } from './api/carton-types.js';
import { hasVessel } from './api/models.js';
import { type OptionLabel, resolveOptions } from './api/options.js';
import type { PackItem, PackLayout, PackMeshesOptions, PackResult } from './api/types.js';
import { shippedAlone } from './cartons/alone.js';
import { copiesOf } from './copies/copy-job.js';
import { Budget } from './runtime/budget.js';
import { JobShapes } from './runtime/job-shapes.js';
import { Session } from './runtime/session.js';
import { distinctShapes } from './shapes/distinct-shapes.js';
import { readModels } from './sites/models.js';
import { solve } from './solve.js';
import { checkJob } from './validate/check-job.js';
import { itemRules } from './validate/item-rules.js';

/** The share of the progress bar that stands for preparing the shapes. */
const PREPARE_SHARE = 0.1;

/**
 * Finds poses for the items in the smallest container, in a given one, or in stock cartons. Every result has passed
 * the exact checks.
 *
 * @example
 * ```ts
 * const { poses, containers } = await packMeshes([{ positions, indices }, { positions, indices }], { clearance: '5mm' });
 * ```
 */
export function packMeshes(items: readonly PackItem[], options: PackMeshesOptions = {}): Promise<PackResult> {
	return packIn(undefined, items, options);
}

/** Without a session, it starts workers of its own and prepares every shape. The result is the same. */
export async function packIn(
	shared: Session | undefined,
	items: readonly PackItem[],
	given: PackMeshesOptions,
	label?: OptionLabel,
): Promise<PackResult> {
	const options = resolveOptions(given);
	const budget = new Budget(options);
	const rules = itemRules(items, options);
	const copies = copiesOf(items, options, hasVessel(given), label ?? ((name) => name));
	const hasCopies = copies.some((count) => count !== 1);
	const alone = shippedAlone(items, options, label, hasCopies);
	const { sources, uses } = distinctShapes(items);
	const checked = checkJob(items, { sources, uses }, given, label);
	const models = readModels(given);
	const session = shared ?? new Session(options.threads);
	const packing = session.run(options.threads, budget, async (executor): Promise<PackResult> => {
		const { shapes } = await JobShapes.prepare(executor, {
			...{ items, sources, uses, clearance: options.clearance, cache: session.cache },
			onProgress: (done) => given.onProgress?.({ phase: 'prepare', fraction: PREPARE_SHARE * done }),
		});
		const prepare = budget.elapsed;

		const history: HistoryPoint[] = [];
		let latest: PackLayout | undefined;
		const report = (fraction: number, best: PackLayout | undefined): void => {
			if (best && best !== latest) extendHistory(history, best, budget.elapsed);
			latest = best;
			given.onProgress?.({ phase: 'search', fraction: PREPARE_SHARE + (1 - PREPARE_SHARE) * fraction, best });
		};
		const solution = await solve({ shapes, uses, ...rules, alone, options }, copies, models, executor, {
			signal: given.signal,
			report,
			warn: checked.warn,
		});
		checked.explainUnplaced(solution);
		const total = budget.elapsed;
		return { ...solution, timings: { prepare, search: total - prepare, total }, history };
	});
	return shared ? packing : packing.finally(() => session.dispose());
}

/** A packing that gave way to a larger one which stands better is no longer part of the history. */
function extendHistory(history: HistoryPoint[], { poses, containers, unplaced }: PackLayout, seconds: number): void {
	const volume = containers.reduce((sum, container) => sum + container.volume, 0);
	const placed = poses.length - unplaced.length;
	const isSmaller = (point?: HistoryPoint): boolean => point?.placed === placed && point.volume < volume;
	while (containers.length === 1 && isSmaller(history.at(-1))) history.pop();
	history.push({ seconds, volume, placed });
}
