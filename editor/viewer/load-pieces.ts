// Turns a GLB into plain meshes in the world's frame, which can then be moved freely whatever the file's hierarchy.
import type { GLTF } from '@gltf-transform/core';
import {
	BufferAttribute,
	Color,
	type InstancedMesh,
	LoadingManager,
	Matrix4,
	Mesh,
	type Object3D,
	type WebGLRenderer,
} from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import { type Mark, markOf } from '../../transforms/asset/marks.js';
import { drawnPositions } from '../objects/read-mesh.js';

export interface Piece {
	mesh: Mesh;
	/** Its node's index in the file, and which of that node's instances it is. */
	node: number;
	instance: number;
	/** The id that the file's marks give it. */
	item: number | undefined;
	/** The `role` that its node or the nearest ancestor is marked with. */
	role: unknown;
}

export interface ModelSource {
	glb: ArrayBuffer;
	/** Index. Without it, the default scene. */
	scene?: number;
	/** Where a file of the Draco or Basis decoder is, by its name. */
	decoderUrl(name: string): string;
}

const DECODERS = 'decoder:/';
/** For meshes without a material. */
const PALETTE = [0x3f88c5, 0xe4572e, 0x2a9d8f, 0xf3b61f, 0x8661c1, 0x76b041, 0xd95d8b, 0x4cc3d9, 0x4a5899, 0xf08a4b];

export async function loadPieces({ glb, scene, decoderUrl }: ModelSource, renderer: WebGLRenderer): Promise<Piece[]> {
	const manager = new LoadingManager().setURLModifier((url) =>
		url.startsWith(DECODERS) ? decoderUrl(url.slice(DECODERS.length)) : url,
	);
	const draco = new DRACOLoader(manager).setDecoderPath(DECODERS);
	const basis = new KTX2Loader(manager).setTranscoderPath(DECODERS).detectSupport(renderer);
	const loader = new GLTFLoader(manager).setDRACOLoader(draco).setKTX2Loader(basis).setMeshoptDecoder(MeshoptDecoder);
	loader.register(({ json }) => ({ name: 'pack', beforeRoot: async () => simplify(json, scene) }));
	try {
		const { scene: root } = await loader.parseAsync(glb, '');
		root.updateMatrixWorld(true);
		return piecesOf(root, -1, {});
	} finally {
		draco.dispose();
		basis.dispose();
	}
}

/** Leaves one scene at rest, in which each node knows its index and each mesh has a colour. */
function simplify(json: GLTF.IGLTF, scene = json.scene ?? 0): void {
	Object.assign(json, { scenes: json.scenes?.slice(scene, scene + 1), scene: 0, animations: [] });
	for (const [index, node] of (json.nodes ?? []).entries()) node.extras = { packNode: index, pack: markOf(node) };
	json.materials ??= [];
	const first = json.materials.length;
	for (const hex of PALETTE) {
		const baseColorFactor = [...new Color(hex).toArray(), 1];
		json.materials.push({
			doubleSided: true,
			pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0, roughnessFactor: 0.55 },
		});
	}
	for (const [index, { primitives }] of (json.meshes ?? []).entries()) {
		for (const primitive of primitives) {
			if (!primitive.attributes.COLOR_0) primitive.material ??= first + (index % PALETTE.length);
		}
	}
}

function piecesOf(object: Object3D, parentNode: number, above: Mark): Piece[] {
	const { packNode: node = parentNode, pack = {} } = object.userData as { packNode?: number; pack?: Mark };
	if (pack.container) return [];
	const { item: ids = above.item, role = above.role } = pack;
	const own = ('isMesh' in object ? stillCopies(object as Mesh) : []).map((mesh, instance): Piece => {
		const item = Array.isArray(ids) ? ids[instance] : ids;
		return { mesh, node, instance, item: typeof item === 'number' ? item : undefined, role };
	});
	return own.concat(object.children.flatMap((child) => piecesOf(child, node, { item: ids, role })));
}

/** One for each instance, with skin and morphs applied. */
function stillCopies(mesh: Mesh): Mesh[] {
	let { geometry } = mesh;
	if (!geometry.attributes.position) return [];
	if ('skeleton' in mesh || mesh.morphTargetInfluences?.some(Boolean)) {
		geometry = geometry
			.clone()
			.setAttribute('position', new BufferAttribute(Float32Array.from(drawnPositions(mesh)), 3));
		geometry.morphAttributes = {};
		geometry.deleteAttribute('normal').computeVertexNormals();
		geometry.computeBoundingBox();
		geometry.computeBoundingSphere();
	}
	const instanced = 'isInstancedMesh' in mesh ? (mesh as InstancedMesh) : undefined;
	return Array.from({ length: instanced?.count ?? 1 }, (_, instance) => {
		const matrix = new Matrix4();
		instanced?.getMatrixAt(instance, matrix);
		const properties = {
			matrix: matrix.premultiply(mesh.matrixWorld),
			matrixAutoUpdate: false,
			matrixWorldNeedsUpdate: true,
		};
		return Object.assign(new Mesh(geometry, mesh.material), properties);
	});
}
