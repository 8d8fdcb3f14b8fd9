import Module, { type Manifold } from 'manifold-3d';
import { SETS } from '../../fixtures/sets.js';
import { mapped, type Shape, solidVolume } from '../../fixtures/shapes/index.js';
import type { PackMetrics } from '../../src/api/metric-types.js';
import type { PackItem, PackPose } from '../../src/api/types.js';
import { type Bounds, boxOf, forNearBounds, posedPoints, sharedLength } from '../../src/geometry/bounds.js';
import { convexHull, type Hull } from '../../src/geometry/convex-hull.js';
import { AXES, product, type Vec3, vec3 } from '../../src/math/vector.js';
import { measuredItem, measurePacking } from '../../src/report/measure.js';

/** One seeded draw from a set, in the paper's units. */
export interface Sample {
	items: PackItem[];
	/** The items' triangles and hulls, with their matrices applied. */
	shapes: Shape[];
	hulls: Hull[];
	seed: number;
}

export function drawSample(set: keyof typeof SETS, count: number, seed: number): Sample {
	const items = SETS[set](count, seed);
	const shapes = items.map((item) => {
		const m = item.matrix as number[];
		return mapped(item as Shape, ([x, y, z]) => vec3((k) => m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]));
	});
	return { items, shapes, hulls: shapes.map(({ positions }) => convexHull(Float64Array.from(positions))), seed };
}

/** The paper's rule: an item floats when its lowest vertex is more than this above whatever is beneath it. */
const FLOATING_GAP = 0.05;

/** Solids that share less volume than this only touch. A typical item's box has a volume of 0.1. */
const TOUCHING_VOLUME = 1e-9;

const manifold = await Module();
manifold.setup();

/** All metrics of a layout that stands on y = 0, in a container of the given size. */
export function measure({ shapes, hulls }: Sample, poses: PackPose[], size: Vec3): PackMetrics {
	const boxes = hulls.map(({ points }, i) => boxOf(posedPoints(points, poses[i])));
	const items = hulls.map((hull, i) => measuredItem(hull, solidVolume(shapes[i]), poses[i]));
	const exact = { intersections: countIntersections(shapes, poses, boxes), floating: countFloating(boxes) };
	return measurePacking([{ size, items }], exact);
}

/** Surfaces are taken from the boxes, as in the paper's gravity loss. */
export function countFloating(boxes: readonly Bounds[]): number {
	const supports = (lower: Bounds, upper: Bounds): boolean =>
		lower.low[1] < upper.low[1] &&
		upper.low[1] - lower.high[1] <= FLOATING_GAP &&
		[0, 2].every((k) => sharedLength(lower, upper, k) > 0);
	return boxes.filter((box) => box.low[1] > FLOATING_GAP && !boxes.some((other) => supports(other, box))).length;
}

/** By Manifold's Boolean operations, which share no code with the packer. */
function countIntersections(shapes: Shape[], poses: PackPose[], boxes: Bounds[]): number {
	const solids: Manifold[] = [];
	const solidOf = (i: number): Manifold => {
		const vertProperties = Float32Array.from(posedPoints(Float64Array.from(shapes[i].positions), poses[i]));
		const triVerts = Uint32Array.from(shapes[i].indices);
		solids[i] ??= new manifold.Manifold(new manifold.Mesh({ numProp: 3, vertProperties, triVerts }));
		return solids[i];
	};
	const intersect = (i: number, j: number): boolean => {
		if (product(vec3((k) => sharedLength(boxes[i], boxes[j], k))) <= TOUCHING_VOLUME) return false;
		const common = solidOf(i).intersect(solidOf(j));
		const volume = common.volume();
		common.delete();
		return volume > TOUCHING_VOLUME;
	};
	let count = 0;
	forNearBounds(boxes, AXES, 0, (i, j) => {
		if (intersect(i, j)) count++;
	});
	for (const solid of solids) solid?.delete();
	return count;
}
