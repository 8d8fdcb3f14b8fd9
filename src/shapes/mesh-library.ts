import { PackError } from '../api/errors.js';
import type { PackItem, PackMesh } from '../api/types.js';
import { type Vec3, vec3 } from '../math/vector.js';

export interface KnownMesh {
	mesh: PackMesh;
	id: number;
	/** The middle of its bounding box. */
	middle: Vec3;
}

export const itemLabel = (item: PackItem, index: number): string =>
	item.name ? `item ${JSON.stringify(item.name)}` : `item ${index}`;

/** Checks each mesh once, and recognises it again by its arrays or by their content. */
export class MeshLibrary {
	private readonly byArrays = new Map<unknown, Map<unknown, KnownMesh>>();
	private readonly byOutline = new Map<string, KnownMesh[]>();
	private count = 0;

	find(item: PackItem, index: number): KnownMesh {
		const { positions, indices } = item;
		const withPositions = this.byArrays.get(positions) ?? new Map<unknown, KnownMesh>();
		this.byArrays.set(positions, withPositions);
		const known = withPositions.get(indices) ?? this.findByContent({ positions, indices }, itemLabel(item, index));
		withPositions.set(indices, known);
		return known;
	}

	private findByContent(mesh: PackMesh, label: string): KnownMesh {
		const { low, high, checksum } = survey(mesh, label);
		const outline = [mesh.positions.length, mesh.indices?.length, checksum].join();
		const alike = this.byOutline.get(outline) ?? [];
		this.byOutline.set(outline, alike);
		const same = alike.find(
			({ mesh: other }) => areEqual(other.positions, mesh.positions) && areEqual(other.indices, mesh.indices),
		);
		if (same) return same;
		const known = { mesh, id: this.count++, middle: vec3((axis) => (low[axis] + high[axis]) / 2) };
		alike.push(known);
		return known;
	}
}

export function areEqual(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
	for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
	return true;
}

/** Visits every corner of every triangle, and refuses what is not a point. */
export function survey({ positions, indices }: PackMesh, label: string): { low: Vec3; high: Vec3; checksum: number } {
	const refuse = (fault: string): never => {
		throw new PackError('INVALID_INPUT', `Cannot pack ${label}: ${fault}.`);
	};
	if (!ArrayBuffer.isView(positions) || positions.length % 3) refuse('positions must be a typed array of x, y, z');
	const vertexCount = positions.length / 3;
	const cornerCount = indices?.length ?? vertexCount;
	if (cornerCount < 3) refuse('it has no triangles');
	const low = vec3(() => Infinity);
	const high = vec3(() => -Infinity);
	let checksum = 0;
	for (let corner = 0; corner < cornerCount - (cornerCount % 3); corner++) {
		const vertex = indices ? indices[corner] : corner;
		if (!(vertex >= 0 && vertex < vertexCount)) refuse(`index ${vertex} is beyond its ${vertexCount} vertices`);
		for (let axis = 0; axis < 3; axis++) {
			const value = positions[3 * vertex + axis];
			if (!Number.isFinite(value)) refuse(`vertex ${vertex} has the coordinate ${value}`);
			if (value < low[axis]) low[axis] = value;
			if (value > high[axis]) high[axis] = value;
			checksum += value * (((corner + axis) & 15) + 1);
		}
	}
	return { low, high, checksum };
}
