import { POSE_SIZE } from '../../src/model/layout.js';
import type { PreparedShape, ProxyShape } from '../../src/shapes/types.js';

/** An item of the plain energy: a shape at a scale and a pose. */
export class PlainBody {
	readonly center = new Float64Array(3);
	/** Its rotation matrix, column by column. */
	readonly axes = new Float64Array(9);
	/** With respect to a shift, then to a turn about its centre. */
	readonly gradient = new Float64Array(6);
	/** The sample tree again, to read its links. */
	readonly links: Uint32Array;

	constructor(
		readonly shape: PreparedShape,
		readonly proxy: ProxyShape,
		readonly scale: number,
	) {
		this.links = new Uint32Array(this.proxy.sampleTree.buffer);
	}

	place(poses: Float64Array, index: number): void {
		const { center, axes } = this;
		const at = POSE_SIZE * index;
		for (let axis = 0; axis < 3; axis++) center[axis] = poses[at + axis];
		const x = poses[at + 3];
		const y = poses[at + 4];
		const z = poses[at + 5];
		const w = poses[at + 6];
		axes[0] = 1 - 2 * (y * y + z * z);
		axes[1] = 2 * (x * y + z * w);
		axes[2] = 2 * (x * z - y * w);
		axes[3] = 2 * (x * y - z * w);
		axes[4] = 1 - 2 * (x * x + z * z);
		axes[5] = 2 * (y * z + x * w);
		axes[6] = 2 * (x * z + y * w);
		axes[7] = 2 * (y * z - x * w);
		axes[8] = 1 - 2 * (x * x + y * y);
	}

	/** Writes its axes and its centre, as `other` sees them, as four columns. */
	seenFrom(other: PlainBody, out: Float64Array): void {
		const { axes, center } = this;
		const offsetX = center[0] - other.center[0];
		const offsetY = center[1] - other.center[1];
		const offsetZ = center[2] - other.center[2];
		for (let row = 0; row < 3; row++) {
			const x = other.axes[3 * row];
			const y = other.axes[3 * row + 1];
			const z = other.axes[3 * row + 2];
			out[row] = x * axes[0] + y * axes[1] + z * axes[2];
			out[row + 3] = x * axes[3] + y * axes[4] + z * axes[5];
			out[row + 6] = x * axes[6] + y * axes[7] + z * axes[8];
			out[row + 9] = x * offsetX + y * offsetY + z * offsetZ;
		}
	}
}

/** The kernels' `Settings` that the field energy depends on. */
export type FieldSettings = Record<
	'clearance' | 'gap' | 'cacheReach' | 'wallStiffness' | 'leastDepth' | 'fullDepth' | 'thickDepth',
	number
>;
