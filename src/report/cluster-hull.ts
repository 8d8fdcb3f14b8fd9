import type { Bounds } from '../geometry/bounds.js';
import { areaNormal, convexHull, type Hull } from '../geometry/convex-hull.js';
import { Random } from '../math/random.js';
import { dot, pointAt, type Vec3 } from '../math/vector.js';

/** Numbers gathered before they are folded into the hull. It bounds the memory, however many items there are. */
const BATCH_LENGTH = 150_000;

/** Volume of the convex hull round many point sets. `pointsOf(i)` lies within `boxes[i]`. */
export function clusterHullVolume(boxes: readonly Bounds[], pointsOf: (index: number) => Float64Array): number {
	let hull = convexHull(new Float64Array(0));
	let planes: Plane[] = [];
	let batch: Float64Array[] = [];
	let batchLength = 0;
	const fold = (): void => {
		const points = new Float64Array(hull.points.length + batchLength);
		let at = 0;
		for (const part of [hull.points, ...batch]) {
			points.set(part, at);
			at += part.length;
		}
		hull = convexHull(points);
		planes = planesOf(hull);
		batch = [];
		batchLength = 0;
	};
	for (const i of scattered(boxes.length)) {
		if (hull.volume > 0 && planes.every((plane) => isBehind(boxes[i], plane))) continue;
		batch.push(pointsOf(i));
		batchLength += batch[batch.length - 1].length;
		if (batchLength > BATCH_LENGTH + hull.points.length) fold();
	}
	fold();
	return hull.volume;
}

interface Plane {
	normal: Vec3;
	offset: number;
}

function planesOf(hull: Hull): Plane[] {
	return Array.from({ length: hull.triangles.length / 3 }, (_, triangle) => {
		const normal = areaNormal(hull, triangle);
		return { normal, offset: dot(normal, pointAt(hull.points, hull.triangles[3 * triangle])) };
	});
}

function isBehind({ low, high }: Bounds, { normal, offset }: Plane): boolean {
	let reach = 0;
	for (let k = 0; k < 3; k++) reach += normal[k] * (normal[k] > 0 ? high[k] : low[k]);
	return reach <= offset;
}

/** An order whose first few already span the cluster, so that most of the rest are found to be inside. */
function scattered(count: number): number[] {
	return new Random(count).shuffle(Array.from({ length: count }, (_, i) => i));
}
