// Which of the meshes that stay put a packing passes through. To touch one is not to pass through it.
import type { PackModel } from '../../src/api/types.js';
import { type Bounds, boxOf, middleOf, sizeOf, unionOf } from '../../src/geometry/bounds.js';
import { AXES, length, type Vec3, vec3 } from '../../src/math/vector.js';
import { chain, IDENTITY_MATRIX, isMirrored, type Matrix, transformPoint } from '../matrix.js';
import { transformPoints } from './rest-pose.js';
import { overlaps, piercesAny, TriangleList, windingNumber } from './triangle-list.js';

/** Items are shrunk by this share, so that one which fills a mesh exactly lies inside it. */
const SHRINK = 1e-3;
/** Depths that count as touching: a share of the item's size, and what single precision loses far from the origin. */
const TOUCH = { ofSize: 2e-5, ofDistance: 3e-7 };
/** A winding number costs all of a mesh's triangles, so only so many items are asked whether they lie inside one. */
const MOST_PROBES = 16;

const matrixOfModel = ({ matrix }: PackModel): Matrix => (matrix ? Array.from(matrix) : IDENTITY_MATRIX);

/** A model's vertices in the scene, or after `into` in another frame. */
export function placedPoints(model: PackModel, into: Matrix = IDENTITY_MATRIX): Float64Array {
	const points = new Float64Array(model.positions.length);
	transformPoints(chain(into, matrixOfModel(model)), model.positions, points);
	return points;
}

/** The box round a box that has been moved. */
export function boxAfter({ low, high }: Bounds, matrix: Matrix): Bounds {
	const corner = (bits: number): Vec3 => vec3((k) => (bits & (1 << k) ? high : low)[k]);
	return boxOf(Array.from({ length: 8 }, (_, bits) => transformPoint(matrix, corner(bits))).flat());
}

/**
 * The indices of the `others` that one of the `items` crosses, lies inside or encloses. `room` is a box that holds all items,
 * if one is known: a floor or a wall that only bounds it is then ruled out without a look at any item.
 */
export function crossedModels(items: readonly PackModel[], others: readonly PackModel[], room?: Bounds): number[] {
	const ownBoxes = new Map<PackModel['positions'], Bounds>();
	const boxRound = (model: PackModel): Bounds => {
		if (!ownBoxes.has(model.positions)) ownBoxes.set(model.positions, boxOf(model.positions));
		return boxAfter(ownBoxes.get(model.positions) as Bounds, matrixOfModel(model));
	};
	const boxes = items.map(boxRound);
	const least = boxes.reduce((depth, box) => Math.min(depth, touchDepth(box)), Infinity);
	const { low, high } = room ?? unionOf(boxes);
	const inside = { low: vec3((k) => low[k] + least), high: vec3((k) => high[k] - least) };

	return [...others.keys()].filter((index) => {
		const other = others[index];
		const box = boxRound(other);
		const near = overlaps(box, inside) ? [...items.keys()].filter((item) => overlaps(boxes[item], box)) : [];
		if (!near.length) return false;
		const mesh = new TriangleList(placedPoints(other), other.indices);
		const faces = mesh.within(inside);
		// If no face comes among the items, they are all on one side.
		const stride = Math.ceil(near.length / (faces.length ? MOST_PROBES : 1));
		return near.some((item, rank) => {
			const close = mesh.within(boxes[item], faces);
			const isProbe = rank % stride === 0;
			if (!close.length && !isProbe) return false;
			const body = new TriangleList(shrunk(placedPoints(items[item])), items[item].indices);
			const own = boxOf(body.points);
			if (piercesAny(body, mesh, close, own, touchDepth(own))) return true;
			if (close.length === mesh.count && isInside(mesh, body, items[item])) return true;
			return isProbe && holds(box, own) && isInside(body, mesh, other);
		});
	});
}

/** For two meshes that do not cross. A room's walls face inward, so what stands in it is not inside them. */
function isInside(inner: TriangleList, outer: TriangleList, outerModel: PackModel): boolean {
	const outward = isMirrored(matrixOfModel(outerModel)) ? -1 : 1;
	return outward * windingNumber(outer, inner.corners(0)[0]) > 0.75;
}

const touchDepth = (box: Bounds): number =>
	TOUCH.ofSize * length(sizeOf(box)) + TOUCH.ofDistance * length(middleOf(box));

const holds = (outer: Bounds, inner: Bounds): boolean =>
	AXES.every((k) => outer.low[k] <= inner.low[k] && inner.high[k] <= outer.high[k]);

/** Toward the mean of the points, which lies within their hull. */
function shrunk(points: Float64Array): Float64Array {
	const mean = [0, 0, 0];
	for (let at = 0; at < points.length; at++) mean[at % 3] += (3 * points[at]) / points.length;
	for (let at = 0; at < points.length; at++) points[at] += SHRINK * (mean[at % 3] - points[at]);
	return points;
}
