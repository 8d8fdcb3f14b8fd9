import type { PackMeshesOptions, RotationRule } from '../../src/api/types.js';
import { product, type Vec3 } from '../../src/math/vector.js';
import { packMeshes } from '../../src/pack-meshes.js';
import { optimiseBoxes } from '../../src/paper/optimise-boxes.js';
import type { BoxJob, BoxResult } from '../../src/paper/types.js';
import { type Baseline, posesOf, runFor } from '../baselines/layout.js';
import { timed } from '../cpu-time.js';
import { measure, type Sample } from './sample.js';
import type { Method } from './trials.js';

export interface Variant extends Pick<BoxJob, 'limits' | 'constants'> {
	rotation?: RotationRule;
}

export function runAlgorithm({ hulls, seed }: Sample, { rotation = 'free', ...job }: Variant = {}): Promise<BoxResult> {
	return optimiseBoxes({ ...job, seed, items: hulls.map(({ points }) => ({ points, rotation })) });
}

/** Algorithm 1 with no finishing. The metrics are for its container C*, and `tightVolume` for the box round the items. */
export function rawMethod(name: string, variant: Variant = {}): Method {
	return {
		name,
		async run(sample) {
			const [{ poses, extent, container, trace }, seconds] = await timed(() => runAlgorithm(sample, variant));
			const metrics = measure(sample, poses, container);
			const tightVolume = product(extent);
			const tightDensity = metrics.solidVolume / tightVolume;
			return { ...metrics, tightVolume, tightDensity, squeezes: trace.squeezes.length, seconds };
		},
	};
}

export const RAW = rawMethod('raw');

export const fixedMethod = (limits: Vec3): Method => rawMethod('fixed', { limits });

/** A baseline that may use `budget` seconds of processor time. */
export function baselineMethod(name: string, baseline: Baseline, budget: number): Method {
	return {
		name,
		async run(sample) {
			const hulls = sample.hulls.map(({ points }) => points);
			const [layout, seconds] = await timed(() => runFor(baseline, hulls, sample.seed, budget));
			const { boxOverlaps } = measure(sample, posesOf(layout), layout.extent);
			if (boxOverlaps > 0) throw new Error(`${name} left ${boxOverlaps} overlapping pairs.`);
			return { tightVolume: product(layout.extent), seconds };
		},
	};
}

/** The whole product, whose results have passed its exact checks. */
export function packerMethod(name: string, options: PackMeshesOptions): Method {
	return {
		name,
		async run({ items, seed }) {
			const [{ metrics, paper }, seconds] = await timed(() => packMeshes(items, { ...options, seed, threads: 1 }));
			if (paper?.finished === false) throw new Error(`The paper's layout of seed ${seed} could not be finished.`);
			const raw = paper?.raw?.metrics;
			const before = raw && { rawVolume: raw.volume, rawIntersections: raw.intersections, rawFloating: raw.floating };
			return { ...before, tightVolume: metrics.volume, seconds };
		},
	};
}
