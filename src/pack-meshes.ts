import { PackError } from './errors.js';
import { LIMITS } from './limits.js';
import { measureLayout } from './metrics/measure-layout.js';
import { type ResolvedOptions, ROTATION_RULES, resolveOptions } from './options.js';
import { PaperMethod } from './paper-method.js';
import { prepareShapes } from './prepare.js';
import { stateProblem } from './problem/problem.js';
import { toScene } from './problem/to-scene.js';
import { EFFORT_LEVELS } from './search/plan.js';
import { Run } from './search/run.js';
import { search } from './search/search.js';
import { distinctShapes } from './shapes/distinct-shapes.js';
import { itemLabel } from './shapes/mesh-library.js';
import { supervise } from './supervise.js';
import type { PackItem, PackLayout, PackMeshesOptions, PackResult, RotationRule } from './types.js';
import { Pool } from './workers/pool.js';
import { currentPlatform } from './workers/spawn.js';

/** The share of the progress bar that stands for preparing the shapes. */
const PREPARE_SHARE = 0.1;
const NO_FAULTS = { intersections: 0, floating: 0 };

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
	const paper = resolved.method === 'aabb' ? new PaperMethod(distinct.uses, resolved) : undefined;
	const searchLanes = resolved.timeLimit === undefined ? EFFORT_LEVELS[resolved.effort].lanes : threads;
	const lanes = paper ? 1 : searchLanes;
	const pool = await Pool.start(platform, Math.min(threads, Math.max(lanes, distinct.sources.length)));
	try {
		// The paper's method looks at the fields only to finish.
		const detail: ResolvedOptions = paper ? { ...resolved, effort: 'fast' } : resolved;
		const shapes = await prepareShapes(pool, items, distinct, detail, (done) =>
			options.onProgress?.({ phase: 'prepare', fraction: PREPARE_SHARE * done }),
		);
		const problem = stateProblem(shapes, distinct.uses, rules, resolved);
		pool.shrinkTo(lanes);
		await pool.runOnAll('load', problem);
		const preparedAt = performance.now();

		const run = new Run(pool, problem, resolved, startedAt);
		let best: PackLayout | undefined;
		const interrupted = await supervise(run, paper?.method ?? search, options.signal, (isNewBest) => {
			if (isNewBest && run.best) best = toScene(problem, distinct.uses, resolved, run.best);
			const done = Math.max(run.fraction, paper?.fraction ?? 0);
			options.onProgress?.({ phase: 'search', fraction: PREPARE_SHARE + (1 - PREPARE_SHARE) * done, best });
		});
		if (!best || !run.best)
			throw new Error('No packing passed the exact checks. This is a bug in gltf-transform-pack.');

		// Nothing becomes the best before it has passed the exact checks.
		const metrics = measureLayout(problem, distinct.uses, run.best, best.containers[0].size, NO_FAULTS);

		const now = performance.now();
		const timings = {
			prepare: (preparedAt - startedAt) / 1000,
			search: (now - preparedAt) / 1000,
			total: (now - startedAt) / 1000,
		};
		return { ...best, metrics, ...(paper && { paper: { ...paper.outcome } }), timings, interrupted };
	} finally {
		paper?.stop();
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
