import type { Hull } from '../hull/convex-hull.js';
import { AXES, length, product, type Vec3 } from '../math/vector.js';
import type { PackPose } from '../types.js';
import { type Box, boxOf, movePoints, sharedLength, sizeOf, unionOf } from './box.js';
import { BoxTree } from './box-tree.js';
import { clusterHullVolume } from './cluster-hull.js';
import type { PaperMetrics } from './types.js';

export interface MeasuredItem {
	/** Volume enclosed by the item's triangles. */
	solidVolume: number;
	/** The item's convex hull, as it stands in the input. */
	hull: Pick<Hull, 'points' | 'volume'>;
	/** Carries the hull to its place. */
	pose: PackPose;
}

export interface MeasuredContainer {
	size: Vec3;
	items: readonly MeasuredItem[];
}

/** Two boxes count as overlapping when they share more than this part of the smaller one's diagonal, on every axis. */
const OVERLAP_TOLERANCE = 0.02;

const sum = <Entry>(entries: readonly Entry[], value: (entry: Entry) => number): number =>
	entries.reduce((total, entry) => total + value(entry), 0);
const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);
const boxVolume = (box: Box): number => product(sizeOf(box));

/** The metrics of section 4.2 of the paper, over all containers. The two `exact` counts need the triangles. */
export function measurePacking(
	containers: readonly MeasuredContainer[],
	exact: Pick<PaperMetrics, 'intersections' | 'floating'>,
): PaperMetrics {
	const items = containers.flatMap((container) => container.items);
	const clusters = containers.filter((container) => container.items.length > 0).map(measureCluster);
	const volume = sum(containers, ({ size }) => product(size));
	const solidVolume = sum(items, (item) => item.solidVolume);
	const inputBoxVolume = sum(items, ({ hull }) => boxVolume(boxOf(hull.points)));
	const hullVolume = sum(items, ({ hull }) => hull.volume);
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
	const placed = (i: number): Float64Array => movePoints(items[i].hull.points, items[i].pose);
	const boxes = items.map((_, i) => boxOf(placed(i)));
	return {
		hullVolume: clusterHullVolume(boxes, placed),
		boxVolume: boxVolume(unionOf(boxes)),
		overlaps: countOverlaps(boxes),
		pairs: (items.length * (items.length - 1)) / 2,
	};
}

function countOverlaps(boxes: readonly Box[]): number {
	const tree = new BoxTree(boxes);
	const tolerances = boxes.map((box) => OVERLAP_TOLERANCE * length(sizeOf(box)));
	const overlap = (i: number, j: number): boolean =>
		AXES.every((k) => sharedLength(boxes[i], boxes[j], k) > Math.min(tolerances[i], tolerances[j]));
	return boxes.reduce((count, box, i) => count + tree.meeting(box).filter((j) => j < i && overlap(i, j)).length, 0);
}
