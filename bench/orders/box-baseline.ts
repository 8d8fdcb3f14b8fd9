// What a good bounding-box packer needs: each product's smallest box, in any allowed orientation, by the cuboid search.
import { readMerged } from '../../cli/merge/read-merged.js';
import { packBoxes } from '../../src/construct/cuboids/pack-boxes.js';
import { convexHull } from '../../src/geometry/convex-hull.js';
import { smallestBox } from '../../src/geometry/smallest-box.js';
import { product, type Vec3, vec3 } from '../../src/math/vector.js';
import { Draft } from '../../transforms/asset/draft.js';
import { transformPoints } from '../../transforms/geometry/rest-pose.js';
import { findItems } from '../../transforms/items/find-items.js';
import type { Matrix } from '../../transforms/matrix.js';
import type { Product } from './random-orders.js';

// biome-ignore format: the first two keep y up
const SIDE_ORDERS = [[0, 1, 2], [2, 1, 0], [1, 0, 2], [2, 0, 1], [0, 2, 1], [1, 2, 0]];

/** The sides of the product's smallest box, in each way that it may stand. */
export async function boxOf({ path, rotation }: Product): Promise<Vec3[]> {
	const { asset } = await readMerged([{ path }], undefined, false, console.warn);
	const query = { exclude: [], rotation, hintAtAssemblies: false, warn: console.warn, label: String };
	const [{ shape }] = findItems(new Draft(asset, 0), { ...query, grouping: { by: 'roots' } }).items;
	const points = new Float64Array(shape.positions.length);
	transformPoints(shape.matrix as Matrix, shape.positions, points);
	const { size } = smallestBox(convexHull(points), rotation);
	return SIDE_ORDERS.slice(0, rotation === 'upright' ? 2 : 6).map((order) => vec3((axis) => size[order[axis]]));
}

/** The volume of the smallest carton that holds the boxes, if any does. Without cartons, of a box cut to size. */
export function baselineVolume(
	order: readonly Vec3[][],
	cartons: readonly Vec3[] | undefined,
	clearance: number,
	work: number,
): number | undefined {
	const widen = (size: Vec3, by: number): Vec3 => vec3((axis) => size[axis] + by);
	const boxes = order.map((sizes) => ({
		sizes: sizes.map((size) => widen(size, clearance)),
		value: product(sizes[0]),
	}));
	const job = { boxes, cost: (extent: Vec3): number => product(widen(extent, -clearance)), work, seed: 0 };
	if (!cartons) return job.cost(packBoxes({ ...job, limits: [Infinity, Infinity, Infinity] }).extent);

	const bulk = boxes.reduce((sum, { sizes }) => sum + product(sizes[0]), 0);
	const holds = (limits: Vec3): boolean =>
		bulk <= product(limits) &&
		boxes.every(({ sizes }) => sizes.some((size) => size.every((side, axis) => side <= limits[axis]))) &&
		packBoxes({ ...job, limits }).placements.every(Boolean);
	const smallest = cartons.toSorted((a, b) => product(a) - product(b)).find((size) => holds(widen(size, clearance)));
	return smallest && product(smallest);
}
