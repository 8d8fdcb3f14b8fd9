// Where items lie in their container, as boxes.
import { rotate } from '../../src/math/quaternion.js';
import { subtract, type Vec3, vec3 } from '../../src/math/vector.js';
import type { PackReport } from '../../transforms/report.js';

export interface Bounds {
	min: Vec3;
	max: Vec3;
}

export type ReportItem = PackReport['items'][number];

/** A direction is along an axis if this much of it is: within 15°. */
export const ALONG = 0.966;

export const sizeOf = ({ min, max }: Bounds): Vec3 => subtract(max, min);

export function unionOf(all: readonly Bounds[]): Bounds {
	return {
		min: vec3((axis) => all.reduce((least, { min }) => Math.min(least, min[axis]), Infinity)),
		max: vec3((axis) => all.reduce((most, { max }) => Math.max(most, max[axis]), -Infinity)),
	};
}

/** Along one axis. It is negative by the gap between them. */
export const overlapOf = (a: Bounds, b: Bounds, axis: number): number =>
	Math.min(a.max[axis], b.max[axis]) - Math.max(a.min[axis], b.min[axis]);

/** The area that they share as seen from above, over that of the first. */
export function coverOf(a: Bounds, b: Bounds): number {
	const [width, , depth] = sizeOf(a);
	return (Math.max(0, overlapOf(a, b, 0)) * Math.max(0, overlapOf(a, b, 2))) / (width * depth) || 0;
}

/** Where the item's own top points. */
export const topOf = ({ rotation }: ReportItem): Vec3 => rotate(rotation, [0, 1, 0]);

/** A plain box or cylinder with no rule has no top that a packer need mind. */
export const hasTop = ({ standIn, up }: ReportItem): boolean => !standIn || up !== undefined;

export const isSameProduct = (a: ReportItem, b: ReportItem): boolean =>
	(a.copyOf ?? a.id) === (b.copyOf ?? b.id) || (a.name === b.name && a.sku === b.sku);
