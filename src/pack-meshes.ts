import type { HistoryPoint } from './api/carton-types.js';
import { PackError } from './api/errors.js';
import { LIMITS } from './api/limits.js';
import { type OptionLabel, type ResolvedOptions, ROTATION_RULES, resolveOptions } from './api/options.js';
import type { PackItem, PackLayout, PackMeshesOptions, PackResult, RotationRule } from './api/types.js';
import { parseWeight, WEIGHT_EXPECTED } from './api/weights.js';
import { shippedAlone } from './cartons/alone.js';
import { Budget } from './runtime/budget.js';
import { JobShapes } from './runtime/job-shapes.js';
import { Session } from './runtime/session.js';
import { distinctShapes } from './shapes/distinct-shapes.js';
import { itemLabel } from './shapes/mesh-library.js';
import { solve } from './solve.js';
import { checkJob } from './validate/check-job.js';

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
	const rules = rulesOf(items, options);
	const weights = items.map(weightOf);
	const alone = shippedAlone(items, options, label);
	const { sources, uses } = distinctShapes(items);
	const checked = checkJob(items, { sources, uses }, given, label);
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
			if (best && best !== latest) history.push(historyPoint(best, budget.elapsed));
			latest = best;
			given.onProgress?.({ phase: 'search', fraction: PREPARE_SHARE + (1 - PREPARE_SHARE) * fraction, best });
		};
		const solution = await solve({ shapes, uses, rules, weights, alone, options }, executor, {
			signal: given.signal,
			report,
		});
		checked.explainUnplaced(solution.unplaced);
		const total = budget.elapsed;
		return { ...solution, timings: { prepare, search: total - prepare, total }, history };
	});
	return shared ? packing : packing.finally(() => session.dispose());
}

function historyPoint({ poses, containers, unplaced }: PackLayout, seconds: number): HistoryPoint {
	const volume = containers.reduce((sum, container) => sum + container.volume, 0);
	return { seconds, volume, placed: poses.length - unplaced.length };
}

function weightOf(item: PackItem, index: number): number | undefined {
	const weight = item.weight === undefined ? undefined : parseWeight(item.weight);
	if (!Number.isNaN(weight)) return weight;
	throw new PackError('INVALID_OPTION', `The weight of ${itemLabel(item, index)} must be ${WEIGHT_EXPECTED}.`);
}

function rulesOf(items: readonly PackItem[], options: ResolvedOptions): RotationRule[] {
	if (!items.length) throw new PackError('NOTHING_TO_PACK', 'There are no items to pack.');
	if (items.length > LIMITS.items) {
		throw new PackError('LIMIT_EXCEEDED', `There are ${items.length} items, and the limit is ${LIMITS.items}.`);
	}
	return items.map((item, index) => {
		const rule = item.rotation ?? options.rotation;
		if (ROTATION_RULES.includes(rule)) return rule;
		const expected = `one of ${ROTATION_RULES.join(', ')}, but is ${JSON.stringify(rule)}`;
		throw new PackError('INVALID_OPTION', `The rotation of ${itemLabel(item, index)} must be ${expected}.`);
	});
}
