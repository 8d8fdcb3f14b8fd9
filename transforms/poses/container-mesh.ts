import type { Vec3 } from '../../src/math/vector.js';

export interface ContainerPrimitive {
	/** Also the name of its material. */
	name: string;
	mode: 1 | 4;
	indices: Uint16Array<ArrayBuffer>;
	color: [number, number, number, number];
	alphaMode: 'OPAQUE' | 'BLEND';
}

/** The eight corners. Bits 0, 1 and 2 of a corner's number choose its side along x, y and z. */
export function containerCorners([x, y, z]: Vec3): Float32Array<ArrayBuffer> {
	const corners = new Float32Array(24);
	for (let i = 0; i < 8; i++) corners.set([i & 1 ? x / 2 : -x / 2, i & 2 ? y : 0, i & 4 ? z / 2 : -z / 2], 3 * i);
	return corners;
}

export const CONTAINER_PRIMITIVES: readonly ContainerPrimitive[] = [
	{
		name: 'Container edges',
		mode: 1,
		indices: Uint16Array.of(0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 0, 4, 1, 5, 2, 6, 3, 7),
		color: [0.35, 0.2, 0.08, 1],
		alphaMode: 'OPAQUE',
	},
	{
		// Some viewers draw no lines. These faces look inwards, so only the ones behind the contents are seen.
		name: 'Container walls',
		mode: 4,
		// biome-ignore format: two triangles for each wall
		indices: Uint16Array.of(
			0, 2, 6, 0, 6, 4,  1, 5, 7, 1, 7, 3,
			0, 4, 5, 0, 5, 1,  2, 3, 7, 2, 7, 6,
			0, 1, 3, 0, 3, 2,  4, 6, 7, 4, 7, 5,
		),
		color: [0.72, 0.53, 0.3, 0.25],
		alphaMode: 'BLEND',
	},
];
