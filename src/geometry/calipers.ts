import { basisOf, type Quat } from '../math/quaternion.js';
import { dot, pointAt, type Vec3, vec3 } from '../math/vector.js';
import type { Hull } from './convex-hull.js';

/** Up to this many vertices, looking at all is quicker than climbing. */
const FEW_VERTICES = 12;

/** Measures a hull's width in any direction, by climbing its edges from where the last measurement ended. */
export class Calipers {
	/** x, y, z of each vertex about the mean vertex, in units of `radius`. */
	readonly points: Float64Array;
	readonly radius: number;
	/** The neighbours of vertex v are `neighbours[firstNeighbour[v]]` up to `firstNeighbour[v + 1]`. */
	private readonly firstNeighbour: Int32Array;
	private readonly neighbours: Int32Array;
	/** The vertices that last touched the high and the low jaw on each axis. */
	readonly touching = new Int32Array(6);

	constructor({ points, triangles }: Hull) {
		const count = points.length / 3;
		const mean = [0, 0, 0];
		for (let at = 0; at < points.length; at++) mean[at % 3] += points[at] / count;
		const centred = points.map((value, at) => value - mean[at % 3]);
		let squared = 0;
		for (let vertex = 0; vertex < count; vertex++) {
			const point = pointAt(centred, vertex);
			squared = Math.max(squared, dot(point, point));
		}
		const radius = Math.sqrt(squared) || 1;
		this.radius = radius;
		this.points = centred.map((value) => value / radius);

		const first = new Int32Array(count + 1);
		for (const vertex of triangles) first[vertex]++;
		for (let vertex = 0; vertex < count; vertex++) first[vertex + 1] += first[vertex];
		this.neighbours = new Int32Array(triangles.length);
		for (let at = 0; at < triangles.length; at++) {
			this.neighbours[--first[triangles[at]]] = triangles[at % 3 === 2 ? at - 2 : at + 1];
		}
		this.firstNeighbour = first;
	}

	/** The vertex farthest along a direction. */
	farthest(x: number, y: number, z: number, start: number): number {
		const { points, neighbours, firstNeighbour } = this;
		let best = start;
		let reach = points[3 * best] * x + points[3 * best + 1] * y + points[3 * best + 2] * z;
		if (points.length > 3 * FEW_VERTICES) {
			for (let from = -1; from !== best; ) {
				from = best;
				for (let k = firstNeighbour[from], end = firstNeighbour[from + 1]; k < end; k++) {
					const at = 3 * neighbours[k];
					const along = points[at] * x + points[at + 1] * y + points[at + 2] * z;
					if (along > reach) {
						reach = along;
						best = neighbours[k];
					}
				}
			}
			// A climb can stall amid the level face on the far side, which is behind the mean.
			if (reach > 0) return best;
		}
		for (let vertex = 0, at = 0; at < points.length; vertex++, at += 3) {
			const along = points[at] * x + points[at + 1] * y + points[at + 2] * z;
			if (along > reach) {
				reach = along;
				best = vertex;
			}
		}
		return best;
	}

	/** The width along a unit direction. `axis` says which pair of jaws to move. */
	width(x: number, y: number, z: number, axis: number): number {
		const { points, touching } = this;
		touching[2 * axis] = this.farthest(x, y, z, touching[2 * axis]);
		touching[2 * axis + 1] = this.farthest(-x, -y, -z, touching[2 * axis + 1]);
		const high = 3 * touching[2 * axis];
		const low = 3 * touching[2 * axis + 1];
		return (
			(points[high] - points[low]) * x +
			(points[high + 1] - points[low + 1]) * y +
			(points[high + 2] - points[low + 2]) * z
		);
	}

	/** The sides of the bounding box after a rotation. */
	extents(rotation: Quat): Vec3 {
		const x = rotation[0];
		const y = rotation[1];
		const z = rotation[2];
		const w = rotation[3];
		return [
			this.width(1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), 0),
			this.width(2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), 1),
			this.width(2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), 2),
		];
	}
}

/** The bounding box of rotated points, from all of them and in their own units. */
export function boundsAfter(points: Float64Array, rotation: Quat): { size: Vec3; center: Vec3 } {
	const [x, y, z] = basisOf(rotation);
	const size: Vec3 = [0, 0, 0];
	const center = vec3((axis) => {
		if (points.length === 0) return 0;
		let low = Infinity;
		let high = -Infinity;
		for (let at = 0; at < points.length; at += 3) {
			const along = points[at] * x[axis] + points[at + 1] * y[axis] + points[at + 2] * z[axis];
			if (along < low) low = along;
			if (along > high) high = along;
		}
		size[axis] = high - low;
		return (low + high) / 2;
	});
	return { size, center };
}
