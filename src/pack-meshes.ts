import type { HistoryPoint } from './api/carton-types.js';
import { checkJob } from './api/check-job.js';
import { PackError } from './api/errors.js';
import { LIMITS } from './api/limits.js';
import { type OptionLabel, type ResolvedOptions, ROTATION_RULES, resolveOptions } from './api/options.js';
import type { PackItem, PackLayout, PackMeshesOptions, PackResult, RotationRule } from './api/types.js';
import { parseWeight, WEIGHT_EXPECTED } from './api/weights.js';
import { packCartons } from './pack-cartons.js';
import { packContainer } from './pack-container.js';
import { prepareShapes } from './prepare.js';
import { Pool } from './runtime/pool.js';
import { currentPlatform } from './runtime/spawn.js';
import { EFFORT_LEVELS } from './search/plan.js';
import { distinctShapes } from './shapes/distinct-shapes.js';
import { itemLabel } from './shapes/mesh-library.js';
import type { Workshop } from './workshop.js';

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

/** Without a workshop, it starts workers of its own and prepares every shape. The result is the same. */
export async function packIn(
	workshop: Workshop | undefined,
	items: readonly PackItem[],
	given: PackMeshesOptions,
	label?: OptionLabel,
): Promise<PackResult> {
	const startedAt = performance.now();
	const elapsed = (): number => (performance.now() - startedAt) / 1000;
	const options = resolveOptions(given);
	const rules = rulesOf(items, options);
	const weights = items.map(weightOf);
	const distinct = distinctShapes(items);
	const checked = checkJob(items, distinct, given, label);
	const platform = await currentPlatform();
	const threads = Math.min(options.threads ?? platform.cores, LIMITS.threads);
	const searchLanes = options.timeLimit === undefined ? EFFORT_LEVELS[options.effort].lanes : threads;
	const lanes = options.method === 'aabb' ? 1 : searchLanes;
	// Preparing shapes keeps the JavaScript compiler busy too, and goes no faster without a core for it.
	const size = Math.min(threads, Math.max(lanes, Math.min(distinct.sources.length, platform.cores - 1)));
	const pool = await (workshop?.takePool() ?? Pool.start(platform, size));
	let isPoolFree = false;
	try {
		// The paper's method looks at the fields only to finish.
		const detail: ResolvedOptions = options.method === 'aabb' ? { ...options, effort: 'fast' } : options;
		const { timeLimit, method } = options;
		const shapes = await prepareShapes(pool, items, distinct, detail, {
			cache: workshop?.cache,
			deadline: timeLimit && method !== 'aabb' ? startedAt + 1000 * timeLimit : undefined,
			onProgress: (done) => given.onProgress?.({ phase: 'prepare', fraction: PREPARE_SHARE * done }),
		});
		if (!workshop) pool.shrinkTo(lanes);
		const prepare = elapsed();

		const history: HistoryPoint[] = [];
		let latest: PackLayout | undefined;
		const report = (fraction: number, best: PackLayout | undefined): void => {
			if (best && best !== latest) history.push(historyPoint(best, elapsed()));
			latest = best;
			given.onProgress?.({ phase: 'search', fraction: PREPARE_SHARE + (1 - PREPARE_SHARE) * fraction, best });
		};
		const job = { pool, shapes, uses: distinct.uses, rules, weights, options, startedAt };
		const solve = options.cartons || options.overflow ? packCartons : packContainer;
		const solution = await solve(job, { signal: given.signal, report });
		// A search that was cut short would go on using the workers.
		isPoolFree = !solution.interrupted && !(options.timeLimit && elapsed() > options.timeLimit);

		checked.explainUnplaced(solution.unplaced);
		const total = elapsed();
		return { ...solution, timings: { prepare, search: total - prepare, total }, history };
	} finally {
		if (workshop && isPoolFree) workshop.handBack(pool);
		else pool.close();
	}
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
