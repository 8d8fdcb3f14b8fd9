import { PackError } from '../../src/api/errors.js';
import type { AssetPrimitive, KeptElements, NumberArray } from '../asset/asset.js';

export const LINES = 1;
export const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;

/** From the declared counts alone: nothing is read. */
export function triangleCount(primitive: AssetPrimitive): number {
	const position = primitive.attribute('POSITION');
	const corners = position ? (primitive.indices ?? position).count : 0;
	if (primitive.mode === TRIANGLES) return Math.floor(corners / 3);
	return primitive.mode === TRIANGLE_STRIP || primitive.mode === TRIANGLE_FAN ? Math.max(corners - 2, 0) : 0;
}

/** Three vertex numbers for each triangle, whatever the primitive's mode. */
export function triangleCorners(primitive: AssetPrimitive, vertexCount: number): Uint32Array {
	const indices: NumberArray | undefined = primitive.indices?.read();
	const listed = indices?.length ?? vertexCount;
	const vertexAt = (position: number): number => {
		const vertex = indices ? indices[position] : position;
		if (vertex >= 0 && vertex < vertexCount) return vertex;
		throw new PackError('INVALID_INPUT', `index ${position} is ${vertex}, but there are only ${vertexCount} vertices`);
	};
	if (primitive.mode === TRIANGLES) {
		const corners = new Uint32Array(listed - (listed % 3));
		for (let i = 0; i < corners.length; i++) corners[i] = vertexAt(i);
		return corners;
	}
	const corners = new Uint32Array(3 * Math.max(listed - 2, 0));
	const isFan = primitive.mode === TRIANGLE_FAN;
	for (let i = 0; i < listed - 2; i++) {
		// Every other triangle of a strip is listed backwards.
		const flip = isFan ? 0 : i % 2;
		corners[3 * i] = vertexAt(isFan ? 0 : i);
		corners[3 * i + 1] = vertexAt(i + 1 + flip);
		corners[3 * i + 2] = vertexAt(i + 2 - flip);
	}
	return corners;
}

/**
 * Exporters often point many small primitives at one large vertex list. For such a primitive this renumbers `corners`
 * and returns the old number of each vertex in use, so that the work follows the primitive's size and not the list's.
 */
export function keepUsedVertices(corners: Uint32Array, vertexCount: number): number[] | undefined {
	if (vertexCount <= corners.length) return undefined;
	const renumbered = new Map<number, number>();
	for (const [i, vertex] of corners.entries()) {
		if (!renumbered.has(vertex)) renumbered.set(vertex, renumbered.size);
		corners[i] = renumbered.get(vertex) as number;
	}
	return [...renumbered.keys()];
}

/** The indices in 16 bits where they fit. glTF reserves the largest value of each type. */
export function indexArray({ vertices, indices }: KeptElements): Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer> {
	return vertices.length < 2 ** 16 ? Uint16Array.from(indices) : Uint32Array.from(indices);
}
