import { PackError } from './errors.js';
import { LIMITS } from './limits.js';
import { type ResolvedOptions, ROTATION_RULES, resolveOptions } from './options.js';
import { prepareShapes } from './prepare.js';
import { type Problem, stateProblem } from './problem/problem.js';
import { toScene } from './problem/to-scene.js';
import { EFFORT_LEVELS } from './search/plan.js';
import { Run } from './search/run.js';
import { search } from './search/search.js';
import { distinctShapes } from './shapes/distinct-shapes.js';
import { itemLabel } from './shapes/mesh-library.js';
import { supervise } from './supervise.js';
import type { PackItem, PackLayout, PackMeshesOptions, PackMetrics, PackResult, RotationRule } from './types.js';
import { Pool } from './workers/pool.js';
import { currentPlatform } from './workers/spawn.js';

/** The share of the progress bar that stands for preparing the shapes. */
const PREPARE_SHARE = 0.1;

/**
 * Finds poses for the items in the smallest container, or in a given one. Every result has passed the exact checks.
 *
 * @example
 * ```ts
 * const { poses, containers } = await packMeshes([{ positions, indices }, { positions, indices }], { clearance: '5mm' });
 * ```
 */
export async function packMeshes(items: readonly PackItem[], options: PackMeshesOptions = {}): Promise<PackResult> {
	const startedAt = performance.now();
	const resolved = resolveOptions(options);
	const rules = rulesOf(items, resolved);
	const distinct = distinctShapes(items);
	const platform = await currentPlatform();
	const threads = Math.min(resolved.threads ?? platform.cores, LIMITS.threads);
	const lanes = resolved.timeLimit === undefined ? EFFORT_LEVELS[resolved.effort].lanes : threads;
	const pool = await Pool.start(platform, Math.min(threads, Math.max(lanes, distinct.sources.length)));
	try {
		const shapes = await prepareShapes(pool, items, distinct, resolved, (done) =>
			options.onProgress?.({ phase: 'prepare', fraction: PREPARE_SHARE * done }),
		);
		const problem = stateProblem(shapes, distinct.uses, rules, resolved);
		pool.shrinkTo(lanes);
		await pool.runOnAll('load', problem);
		const preparedAt = performance.now();

		const run = new Run(pool, problem, resolved, startedAt);
		let best: PackLayout | undefined;
		const interrupted = await supervise(run, search, options.signal, (isNewBest) => {
			if (isNewBest && run.best) best = toScene(problem, distinct.uses, resolved, run.best);
			options.onProgress?.({ phase: 'search', fraction: PREPARE_SHARE + (1 - PREPARE_SHARE) * run.fraction, best });
		});
		if (!best) throw new Error('No packing passed the exact checks. This is a bug in gltf-transform-pack.');

		const now = performance.now();
		const timings = {
			prepare: (preparedAt - startedAt) / 1000,
			search: (now - preparedAt) / 1000,
			total: (now - startedAt) / 1000,
		};
		return { ...best, metrics: metricsOf(problem, best), timings, interrupted };
	} finally {
		pool.close();
	}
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

function metricsOf({ items, shapes, unit }: Problem, { containers }: PackLayout): PackMetrics {
	const volume = containers.reduce((sum, container) => sum + container.volume, 0);
	const solidVolume = containers
		.flatMap((container) => container.items)
		.reduce((sum, item) => sum + shapes[items[item].shape].solidVolume * (items[item].radius * unit) ** 3, 0);
	return { volume, solidVolume, density: volume > 0 ? solidVolume / volume : 0 };
}
