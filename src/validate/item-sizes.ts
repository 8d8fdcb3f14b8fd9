import type { PackMesh } from '../api/types.js';
import { length, type Vec3, vec3 } from '../math/vector.js';
import type { ShapeUse } from '../shapes/distinct-shapes.js';
import type { ShapeSource } from '../shapes/types.js';

/** Each item's size in scene units: the diagonal of its mesh's bounding box, with the item's scale on each axis. */
export function itemSizes(sources: readonly ShapeSource[], uses: readonly ShapeUse[]): number[] {
	// Stretches of one mesh are sources of their own, but share its `origin` array.
	const sidesByMesh = new Map<Vec3, Vec3>();
	const diagonals = sources.map((source) => {
		const sides = sidesByMesh.get(source.origin) ?? sidesOf(source);
		sidesByMesh.set(source.origin, sides);
		return Math.hypot(...sides.map((side, axis) => side * length(source.stretch[axis])));
	});
	return uses.map(({ source, scale }) => scale * diagonals[source]);
}

function sidesOf({ positions, indices }: PackMesh): Vec3 {
	const [low, high] = [new Float64Array(3).fill(Infinity), new Float64Array(3).fill(-Infinity)];
	const corners = indices?.length ?? positions.length / 3;
	for (let corner = 0; corner < corners - (corners % 3); corner++) {
		const at = 3 * (indices ? indices[corner] : corner);
		for (let axis = 0; axis < 3; axis++) {
			const value = positions[at + axis];
			if (value < low[axis]) low[axis] = value;
			if (value > high[axis]) high[axis] = value;
		}
	}
	return vec3((axis) => high[axis] - low[axis]);
}

/** Such as `0.0125` and `1e+12`, for messages. */
export function roughly(value: number): string {
	const rounded = Number(value.toPrecision(3));
	return rounded >= 1e7 ? rounded.toExponential() : String(rounded);
}
