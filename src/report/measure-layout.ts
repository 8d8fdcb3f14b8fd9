import type { PackMetrics } from '../api/metric-types.js';
import { boundsAfter } from '../geometry/calipers.js';
import { movePoints } from '../math/points.js';
import { pointAt, product, scale, type Vec3 } from '../math/vector.js';
import { type Layout, POSE_SIZE } from '../model/layout.js';
import type { Problem } from '../model/problem.js';
import { givenRotation, type Job } from '../model/state-problem.js';
import { type MeasuredItem, measurePacking } from './measure.js';

/** Nothing becomes a result before it has passed the exact checks. */
export const NO_FAULTS = { intersections: 0, floating: 0 };

/** The metrics of one of the solver's layouts, in scene units. `size` is its container's, in scene units too. */
export function measureLayout(
	job: Pick<Job, 'shapes' | 'uses'>,
	problem: Problem,
	layout: Layout,
	size: Vec3,
	exact: Pick<PackMetrics, 'intersections' | 'floating'>,
): PackMetrics {
	return measurePacking([{ size, items: measuredItems(job, problem, layout) }], exact);
}

export function measuredItems(
	{ shapes, uses }: Pick<Job, 'shapes' | 'uses'>,
	{ items, unit }: Problem,
	{ poses, present }: Layout,
): MeasuredItem[] {
	const measured = (item: number): MeasuredItem => {
		const shape = shapes[items[item].shape];
		const radius = items[item].radius * unit;
		const cube = radius * radius * radius;
		const pose = poses.subarray(POSE_SIZE * item);
		const offset = scale(pointAt(pose, 0), -1 / items[item].radius);
		return {
			solidVolume: shape.solidVolume * cube,
			hullVolume: shape.hull.volume * cube,
			inputBoxVolume: product(boundsAfter(shape.hull.points, givenRotation(uses[item], shape)).size) * cube,
			placedHull: () => movePoints(shape.hull.points.slice(), [pose[3], pose[4], pose[5], pose[6]], offset, 1 / radius),
		};
	};
	return [...items.keys()].filter((item) => present[item]).map(measured);
}
