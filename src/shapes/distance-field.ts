import { sampleDistances } from '../kernels/builders.js';
import type { Kernels } from '../kernels/kernels.js';
import { product, type Vec3, vec3 } from '../math/vector.js';
import { SHAPE_CONFIG } from './config.js';
import type { DistanceField, TreeMesh } from './types.js';

export const STEPS_PER_CELL = 256;
/** Empty cells on every side, which the kernels count on. */
const SPARE_CELLS = 2.3;

/** The finest field of at most `nodes` nodes that covers a mesh of half size `half` and `margin` around it. */
export function buildField(
	kernels: Kernels,
	mesh: TreeMesh,
	closed: boolean,
	half: Vec3,
	margin: number,
	nodes: number,
): DistanceField {
	const countsFor = (cell: number): Vec3 =>
		vec3((axis) => Math.ceil(2 * ((half[axis] + margin) / cell + SPARE_CELLS)) + 1);
	let cell = SHAPE_CONFIG.finestCell;
	while (product(countsFor(cell)) > nodes) cell *= 1.02;
	cell = Math.fround(cell);
	const counts = countsFor(cell);
	return { values: sampleDistances(kernels, mesh, closed, counts, cell), counts, cell };
}

/** The distance at a point inside the grid, by trilinear interpolation. */
export function distanceAt({ values, counts, cell }: DistanceField, x: number, y: number, z: number): number {
	const [nx, ny, nz] = counts;
	const u = Math.max(0, Math.min(nx - 1.001, x / cell + (nx - 1) / 2));
	const v = Math.max(0, Math.min(ny - 1.001, y / cell + (ny - 1) / 2));
	const w = Math.max(0, Math.min(nz - 1.001, z / cell + (nz - 1) / 2));
	const node = Math.floor(u) + nx * (Math.floor(v) + ny * Math.floor(w));
	const alongX = (at: number): number => values[at] + (values[at + 1] - values[at]) * (u % 1);
	const alongY = (at: number): number => alongX(at) * (1 - (v % 1)) + alongX(at + nx) * (v % 1);
	return ((alongY(node) * (1 - (w % 1)) + alongY(node + nx * ny) * (w % 1)) * cell) / STEPS_PER_CELL;
}

/** How deep the field gets about a point of the surface: half the thickness there, if the shape is thin. */
export function depthNear({ values, counts, cell }: DistanceField, point: Vec3): number {
	const reach = SHAPE_CONFIG.soundingReach / cell;
	const middle = vec3((axis) => point[axis] / cell + (counts[axis] - 1) / 2);
	const low = vec3((axis) => Math.max(0, Math.floor(middle[axis] - reach)));
	const high = vec3((axis) => Math.min(counts[axis] - 1, Math.ceil(middle[axis] + reach)));
	let least = 0;
	for (let k = low[2]; k <= high[2]; k++) {
		for (let j = low[1]; j <= high[1]; j++) {
			const row = counts[0] * (j + counts[1] * k);
			// Every other node, like the black squares of a chessboard, still meets every wall.
			for (let i = low[0] + ((j + k) & 1); i <= high[0]; i += 2) if (values[row + i] < least) least = values[row + i];
		}
	}
	return (-least * cell) / STEPS_PER_CELL;
}
