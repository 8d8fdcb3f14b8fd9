// The figures of a layout that was joined from several searches, from its poses in the scene alone.
import type { PackLayout, PackMetrics, PackPose } from '../api/types.js';
import { posedPoints } from '../geometry/bounds.js';
import { power } from '../math/roots.js';
import { givenCenter, givenRotation, type Job } from '../model/state-problem.js';
import { figuresOf } from './figures.js';
import { type MeasuredItem, measuredItem, measurePacking } from './measure.js';
import { NO_FAULTS } from './measure-layout.js';
import type { Solution } from './solution.js';

/** The vertices of an item's hull, as it lies in the input. */
function givenHull({ shapes, uses }: Job, item: number): Float64Array {
	const [use, shape] = [uses[item], shapes[uses[item].source]];
	const points = shape.hull.points.map((coordinate) => coordinate * shape.radius * use.scale);
	return posedPoints(points, { rotation: givenRotation(use, shape), translation: givenCenter(use, shape) });
}

export const placedHull = (job: Job, item: number, pose: PackPose): Float64Array =>
	posedPoints(givenHull(job, item), pose);

export function metricsOf(job: Job, { containers, poses }: PackLayout): PackMetrics {
	const hulls = new Map<Job['uses'][number], Float64Array>();
	const measured = (item: number): MeasuredItem => {
		const [use, { hull, solidVolume, radius }] = [job.uses[item], job.shapes[job.uses[item].source]];
		const cube = power(radius * use.scale, 3);
		const points = hulls.get(use) ?? givenHull(job, item);
		hulls.set(use, points);
		return measuredItem({ points, volume: hull.volume * cube }, solidVolume * cube, poses[item]);
	};
	return measurePacking(
		containers.map(({ size, volume, items }) => ({ size, volume, items: items.map(measured) })),
		NO_FAULTS,
	);
}

export function describeLayout(job: Job, layout: PackLayout): Omit<Solution, 'interrupted'> {
	const containers = layout.containers.map((each) => ({ ...each, ...figuresOf(job, each, layout.poses) }));
	return { ...layout, containers, metrics: metricsOf(job, layout) };
}
