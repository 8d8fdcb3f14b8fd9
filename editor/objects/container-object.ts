import {
	Box3,
	BufferAttribute,
	BufferGeometry,
	Color,
	LineBasicMaterial,
	LineSegments,
	type Object3D,
	Vector3,
} from 'three';
import type { Vec3 } from '../../src/math/vector.js';
import { isRecord, markOf } from '../../transforms/asset/marks.js';
import { containerPrimitives } from '../../transforms/poses/container-mesh.js';

/**
 * The container's edges, with its mark. A plain geometry, since a project with an `EdgesGeometry` cannot be loaded.
 * That of a vessel or a volume is no box, and is empty.
 */
export function containerObject(name: string, size: Vec3, isBox: boolean): LineSegments {
	const [{ positions, indices, color, name: materialName }] = containerPrimitives(size);
	const corners = isBox ? positions : new Float32Array();
	const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(corners, 3));
	if (isBox) geometry.setIndex(new BufferAttribute(indices, 1));
	const material = new LineBasicMaterial({ name: materialName, color: new Color().fromArray(color) });
	const userData = { pack: { container: { size: [...size] } } };
	return Object.assign(new LineSegments(geometry, material), { name, userData });
}

/** The inner size of a container that packing made. Undefined for any other object. */
export function containerSizeOf({ userData }: Object3D): Vec3 | undefined {
	const { container } = markOf({ extras: userData });
	const size = isRecord(container) ? container.size : undefined;
	return Array.isArray(size) && size.length === 3 && size.every(Number.isFinite) ? (size as Vec3) : undefined;
}

/** The inside of such a container, in its own frame. */
export function roomOf(container: Object3D): Box3 {
	const [x, y, z] = containerSizeOf(container) ?? [0, 0, 0];
	return new Box3(new Vector3(-x / 2, 0, -z / 2), new Vector3(x / 2, y, z / 2));
}
