import type { GLTF } from '@gltf-transform/core';
import type { Vec3 } from '../../src/math/vector.js';
import { containerPrimitives } from '../../transforms/poses/container-mesh.js';
import { type GltfJson, visitObjects } from '../gltf-file.js';
import { type AccessorStore, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER } from './accessor-store.js';

const TRIANGLES = 4;

/** Returns the mesh's index. An earlier container's mesh is rewritten, unless another node shows it too. */
export function containerMesh(json: GltfJson, store: AccessorStore, node: GLTF.INode, size: Vec3): number {
	const meshes = json.meshes as GLTF.IMesh[];
	const isOwn = node.mesh !== undefined && !json.nodes?.some((other) => other !== node && other.mesh === node.mesh);
	const index = isOwn ? (node.mesh as number) : meshes.length;

	const [x, y, z] = size.map(Math.fround);
	const vertices = { type: 'VEC3' as const, target: ARRAY_BUFFER, min: [-x / 2, 0, -z / 2], max: [x / 2, y, z / 2] };
	json.materials ??= [];
	const { materials } = json;
	const primitives = containerPrimitives(size).map(({ name, mode, positions, indices, color, alphaMode }) => {
		const old = meshes[index]?.primitives.find((each) => (each.mode ?? TRIANGLES) === mode);
		const material = { name, alphaMode, pbrMetallicRoughness: { baseColorFactor: color, metallicFactor: 0 } };
		const known = materials.findIndex((each) => JSON.stringify(each) === JSON.stringify(material));
		// The new mesh has no texture coordinates.
		const kept = isTextured(materials[old?.material ?? -1]) ? undefined : old?.material;
		return {
			attributes: { POSITION: store.store(positions, vertices, old?.attributes.POSITION) },
			indices: store.store(indices, { type: 'SCALAR', target: ELEMENT_ARRAY_BUFFER }, old?.indices),
			mode,
			material: kept ?? (known >= 0 ? known : materials.push(material) - 1),
		};
	});
	meshes[index] = { name: node.name, primitives };
	return index;
}

function isTextured(material: GLTF.IMaterial | undefined): boolean {
	let found = false;
	visitObjects(material, (_, key) => {
		found ||= key.endsWith('Texture');
	});
	return found;
}
