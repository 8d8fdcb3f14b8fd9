import type { AssetPrimitive, NumberArray } from '../asset/asset.js';
import { LINES, triangleCorners } from '../geometry/triangles.js';
import { NodeSets } from '../items/node-sets.js';

/** A connected set of lines or triangles within a primitive. */
export interface Piece {
	/** The place of each line or triangle in the primitive's list. */
	elements: number[];
	/** One vertex number for each distinct point. */
	vertices: number[];
	/** For each line or triangle, its points as indices into `vertices`. */
	corners: number[][];
}

/** A box has so many corners, and so many edges or triangles. */
export const BOX = { corners: 8, elements: 12 };

/** Whether it is a box rounded to a point or a line. gltfpack rounds all meshes to one grid, whatever their scales. */
export const isCollapsed = ({ elements, vertices }: Piece): boolean =>
	elements.length === BOX.elements && vertices.length <= 2;

/** A primitive of lines or of triangles as a list of vertex numbers, with `size` of them for each. */
export function elementsOf(primitive: AssetPrimitive): { size: number; list: ArrayLike<number> } {
	const count = Math.floor((primitive.attribute('POSITION')?.read().length ?? 0) / 3);
	if (primitive.mode !== LINES) return { size: 3, list: triangleCorners(primitive, count) };
	return { size: 2, list: primitive.indices?.read() ?? Uint32Array.from({ length: count }, (_, i) => i) };
}

/**
 * The pieces that are small enough to be a box. Vertices are one point if they are at one position, since tools weld
 * and split them. An item may share a position with the container's corner, though. Where a palette has given both one
 * material, their texture coordinates still tell them apart.
 */
export function smallPieces(primitive: AssetPrimitive, hasPalette: boolean): Piece[] {
	const { size, list } = elementsOf(primitive);
	const positions = primitive.attribute('POSITION')?.read() as NumberArray;
	const uvs = hasPalette ? primitive.attribute('TEXCOORD_0')?.read() : undefined;
	const keyOf = (v: number): string => `${positions.subarray(3 * v, 3 * v + 3)} ${uvs?.subarray(2 * v, 2 * v + 2)}`;
	return connect(size, list, keyOf);
}

function connect(size: number, list: ArrayLike<number>, keyOf: (vertex: number) => string): Piece[] {
	const firstWithKey = new Map<string, number>();
	const pointOfVertex: number[] = [];
	const pointOf = (vertex: number): number => {
		if (pointOfVertex[vertex] !== undefined) return pointOfVertex[vertex];
		const key = keyOf(vertex);
		if (!firstWithKey.has(key)) firstWithKey.set(key, vertex);
		pointOfVertex[vertex] = firstWithKey.get(key) as number;
		return pointOfVertex[vertex];
	};
	const points = Array.from(list, pointOf);
	const count = Math.floor(points.length / size);
	const sets = new NodeSets();
	for (let i = 0; i < count * size; i++) sets.join(points[i - (i % size)], points[i]);

	const members = new Map<number, number[]>();
	for (let element = 0; element < count; element++) {
		const key = sets.find(points[size * element]);
		if (!members.get(key)?.push(element)) members.set(key, [element]);
	}
	return [...members.values()].flatMap((elements) => {
		if (elements.length > BOX.elements) return [];
		const own = elements.map((element) => points.slice(size * element, size * (element + 1)));
		const vertices = [...new Set(own.flat())];
		const corners = own.map((each) => each.map((point) => vertices.indexOf(point)));
		return vertices.length > BOX.corners ? [] : { elements, vertices, corners };
	});
}
