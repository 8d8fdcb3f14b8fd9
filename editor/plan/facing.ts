// A plan says left, right, front and back as a person sees them who stands before the container.
import type { PackStep } from '../../src/api/types.js';
import { boxOf } from '../../src/geometry/bounds.js';
import { IDENTITY, invert, multiply, type Quat, rotate } from '../../src/math/quaternion.js';
import { dot, type Vec3 } from '../../src/math/vector.js';
import type { PackReport } from '../../transforms/report.js';
import { ALONG, type Bounds } from './bounds.js';

export type ReportContainer = PackReport['containers'][number];

/** Away from the person. */
export const INWARD: Vec3 = [0, 0, -1];
const QUARTERS: Quat[] = [
	IDENTITY,
	[0, Math.SQRT1_2, 0, Math.SQRT1_2],
	[0, 1, 0, 0],
	[0, -Math.SQRT1_2, 0, Math.SQRT1_2],
];

/** The turn of a container's own axes that puts its front at +z. Shelves have their front where most items go in. */
function quarterOf({ model, rotation = IDENTITY, loading = [] }: ReportContainer): Quat {
	if (model?.role !== 'vessel') return IDENTITY;
	const votes = QUARTERS.map((quarter) => {
		const inward = rotate(multiply(rotation, quarter), INWARD);
		return loading.filter(({ direction }) => dot(direction, inward) > ALONG).length;
	});
	return QUARTERS[votes.indexOf(Math.max(...votes))];
}

/**
 * The report with each container's `rotation` turned to its front, and all that is in the container along those axes:
 * sizes, bounds, directions of travel, and the items' rotations.
 */
export function fromTheFront(report: PackReport): PackReport {
	const items = [...report.items];
	const containers = report.containers.map((container): ReportContainer => {
		const quarter = quarterOf(container);
		if (!container.rotation && quarter === IDENTITY) return container;
		const { size, bounds, centerOfMass, loading, model } = container;
		const rotation = multiply(container.rotation ?? IDENTITY, quarter);
		const turned = (point: Vec3): Vec3 => rotate(invert(quarter), point);
		const turnedBox = ({ min, max }: Bounds): Bounds => {
			const { low, high } = boxOf([...turned(min), ...turned(max)]);
			return { min: low, max: high };
		};
		const turnedStep = (step: PackStep): PackStep => ({
			...step,
			direction: rotate(invert(rotation), step.direction),
			steps: step.steps?.map(turnedStep),
		});
		for (const id of container.items)
			items[id] = { ...items[id], rotation: multiply(invert(rotation), items[id].rotation) };
		return {
			...container,
			rotation,
			size: turned(size).map(Math.abs) as Vec3,
			bounds: bounds?.map(turnedBox),
			centerOfMass: centerOfMass && turned(centerOfMass),
			loading: loading?.map(turnedStep),
			model: model && { ...model, bounds: turnedBox(model.bounds) },
		};
	});
	return { ...report, containers, items };
}

/** For a container as `fromTheFront` gives it. */
export function loadsFromFront({ model, loading = [] }: ReportContainer): boolean {
	const count = loading.filter(({ direction }) => dot(direction, INWARD) > ALONG).length;
	return model?.role === 'vessel' && 2 * count > loading.length;
}
