import type { Vec3 } from '../../src/math/vector.js';

export interface ContainerPrimitive {
	/** Also the name of its material. */
	name: string;
	mode: 1 | 4;
	positions: Float32Array<ArrayBuffer>;
	indices: Uint16Array<ArrayBuffer>;
	color: [number, number, number, number];
	alphaMode: 'OPAQUE' | 'BLEND';
}

const EDGES = [0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 0, 4, 1, 5, 2, 6, 3, 7];
/** Each wall's corners, anticlockwise as seen from inside. */
// biome-ignore format: a pair of opposite walls on each line
const WALLS = [
	[0, 2, 6, 4], [1, 5, 7, 3],
	[0, 4, 5, 1], [2, 3, 7, 6],
	[0, 1, 3, 2], [4, 6, 7, 5],
];

/** The box as lines, and for viewers that draw no lines as faint walls, of which only those behind the items show. */
export function containerPrimitives([x, y, z]: Vec3): ContainerPrimitive[] {
	// Bits 0, 1 and 2 of a corner's number choose its side along x, y and z.
	const corners = Array.from({ length: 8 }, (_, i) => [i & 1 ? x / 2 : -x / 2, i & 2 ? y : 0, i & 4 ? z / 2 : -z / 2]);
	return [
		{
			name: 'Container edges',
			mode: 1,
			// In another order, or `dedup()` would give lines and triangles one accessor, which `draco()` refuses.
			positions: Float32Array.from(corners.toReversed().flat()),
			indices: Uint16Array.from(EDGES),
			color: [0.35, 0.2, 0.08, 1],
			alphaMode: 'OPAQUE',
		},
		{
			name: 'Container walls',
			mode: 4,
			positions: Float32Array.from(corners.flat()),
			indices: Uint16Array.from(WALLS.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])),
			color: [0.72, 0.53, 0.3, 0.25],
			alphaMode: 'BLEND',
		},
	];
}
