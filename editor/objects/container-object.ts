import { BufferAttribute, BufferGeometry, Color, LineBasicMaterial, LineSegments, type Object3D } from 'three';
import type { Vec3 } from '../../src/math/vector.js';
import { isRecord, markOf } from '../../transforms/asset/marks.js';
import { containerPrimitives } from '../../transforms/poses/container-mesh.js';

/** The container's edges, with its mark. A plain geometry, since a project with an `EdgesGeometry` cannot be loaded. */
export function containerObject(name: string, size: Vec3): LineSegments {
	const [{ positions, indices, color, name: materialName }] = containerPrimitives(size);
	const geometry = new BufferGeometry()
		.setAttribute('position', new BufferAttribute(positions, 3))
		.setIndex(new BufferAttribute(indices, 1));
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
