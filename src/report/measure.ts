import type { PackMetrics } from '../api/metric-types.js';
import type { PackPose } from '../api/types.js';
import { type Bounds, boxOf, forNearBounds, posedPoints, sharedLength, sizeOf, unionOf } from '../geometry/bounds.js';
import type { Hull } from '../geometry/convex-hull.js';
import { AXES, length, product, type Vec3 } from '../math/vector.js';
import { clusterHullVolume } from './cluster-hull.js';

export interface MeasuredItem {
	/** Volume enclosed by the item's triangles. */
	solidVolume: number;
	hullVolume: number;
	/** Volume of its bounding box as it stands in the input. */
	inputBoxVolume: number;
	/** x, y, z of its hull's vertices where it was placed. A function, so that not all need be in memory at once. */
	placedHull(): Float64Array;
}

export interface MeasuredContainer {
	size: Vec3;
	/** If it is no box. */
	volume?: number;
	items: readonly MeasuredItem[];
}

/** Two boxes count as overlapping when they share more than this part of the smaller one's diagonal, on every axis. */
const OVERLAP_TOLERANCE = 0.02;

const sum = <Entry>(entries: readonly Entry[], value: (entry: Entry) => number): number =>
	entries.reduce((total, entry) => total + value(entry), 0);
const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

/** The metrics of section 4.2 of the paper, over all containers. The two `exact` counts need the triangles. */
export function measurePacking(
	containers: readonly MeasuredContainer[],
	exact: Pick<PackMetrics, 'intersections' | 'floating'>,
): PackMetrics {
	const items = containers.flatMap((container) => container.items);
	const clusters = containers.filter((container) => container.items.length > 0).map(measureCluster);
	const volume = sum(containers, ({ size, volume: held }) => held ?? product(size));
	const solidVolume = sum(items, (item) => item.solidVolume);
	const inputBoxVolume = sum(items, (item) => item.inputBoxVolume);
	const hullVolume = sum(items, (item) => item.hullVolume);
	const total = (name: keyof Cluster): number => sum(clusters, (cluster) => cluster[name]);
	return {
		volume,
		solidVolume,
		density: ratio(solidVolume, volume),
		packingEfficiency: ratio(hullVolume, total('hullVolume')),
		hullDensity: ratio(inputBoxVolume, total('hullVolume')),
		solidHullDensity: ratio(solidVolume, total('hullVolume')),
		utilisation: ratio(total('boxVolume'), volume),
		hollowness: ratio(solidVolume, inputBoxVolume),
		boxOverlaps: total('overlaps'),
		boxOverlapRate: ratio(total('overlaps'), total('pairs')),
		intersections: exact.intersections,
		floating: exact.floating,
	};
}

/** The items of one container, taken together. */
type Cluster = Record<'hullVolume' | 'boxVolume' | 'overlaps' | 'pairs', number>;

function measureCluster({ items }: MeasuredContainer): Cluster {
	const placed = (i: number): Float64Array => items[i].placedHull();
	const boxes = items.map((_, i) => boxOf(placed(i)));
	return {
		hullVolume: clusterHullVolume(boxes, placed),
		boxVolume: product(sizeOf(unionOf(boxes))),
		overlaps: countOverlaps(boxes),
		pairs: (items.length * (items.length - 1)) / 2,
	};
}

function countOverlaps(boxes: Bounds[]): number {
	const tolerances = boxes.map((box) => OVERLAP_TOLERANCE * length(sizeOf(box)));
	let count = 0;
	forNearBounds(boxes, AXES, 0, (i, j) => {
		if (AXES.every((k) => sharedLength(boxes[i], boxes[j], k) > Math.min(tolerances[i], tolerances[j]))) count++;
	});
	return count;
}

/** An item from its convex hull as it stands in the input, and the motion that places it. */
export function measuredItem(hull: Pick<Hull, 'points' | 'volume'>, solidVolume: number, pose: PackPose): MeasuredItem {
	const inputBoxVolume = product(sizeOf(boxOf(hull.points)));
	return { solidVolume, hullVolume: hull.volume, inputBoxVolume, placedHull: () => posedPoints(hull.points, pose) };
}
