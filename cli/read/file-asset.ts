import { type GLTF, MathUtils, type mat4 } from '@gltf-transform/core';
import type { DracoModule } from 'draco3dgltf';
import { lazyAccessor } from '../../transforms/asset/accessors.js';
import type {
	Asset,
	AssetAccessor,
	AssetInstancing,
	AssetPrimitive,
	NumberArray,
} from '../../transforms/asset/asset.js';
import { SINGLE_ROOT } from '../../transforms/asset/extensions.js';
import { axesOf, NO_TRANSFORM, originOf, type Trs } from '../../transforms/matrix.js';
import {
	DRACO,
	type DracoExtension,
	extensionOf,
	type GltfFile,
	type GltfJson,
	INSTANCING,
	type InstancingExtension,
	meshoptOf,
} from '../gltf-file.js';
import { AccessorData } from './accessor-data.js';
import { decodeDraco } from './draco.js';
import { drivenProperties } from './driven.js';
import { tiesOf } from './node-ties.js';

const TRIANGLES = 4;
const SHAPE_ATTRIBUTES = /^(POSITION|JOINTS_\d+|WEIGHTS_\d+)$/;

let dracoModule: DracoModule | undefined;

const nameOf = ({ name }: { name?: unknown }): string => String(name ?? '');

/** Presents a file to the packer. Decoders are loaded only if the file needs them, and data is read only on demand. */
export async function assetOfFile(file: GltfFile): Promise<Asset> {
	const { json } = file;
	const { accessors: declared = [], meshes = [] } = json;
	const usesDraco = meshes.some(({ primitives = [] }) => primitives.some((each) => extensionOf(each, DRACO)));
	if (usesDraco) dracoModule ??= await (await import('draco3dgltf')).createDecoderModule();
	const meshopt = json.bufferViews?.some(meshoptOf)
		? (await import('meshoptimizer/decoder')).MeshoptDecoder
		: undefined;
	await meshopt?.ready;

	const data = new AccessorData(file, meshopt);
	const accessors = declared.map(({ count }, index) => lazyAccessor(count, () => data.read(index)));
	const accessor = (index: number | undefined): AssetAccessor | undefined => accessors[index ?? -1];

	const readPrimitive = (primitive: GLTF.IMeshPrimitive): AssetPrimitive => {
		const plain: AssetPrimitive = {
			mode: primitive.mode ?? TRIANGLES,
			indices: accessor(primitive.indices),
			material: materialOf(json.materials?.[primitive.material ?? -1]),
			attribute: (semantic) => accessor(primitive.attributes[semantic]),
			displacement: (target) => accessor(primitive.targets?.[target]?.POSITION),
		};
		return dracoModule ? withDraco(plain, primitive, declared, data, dracoModule) : plain;
	};
	const readInstancing = (node: GLTF.INode): AssetInstancing | undefined => {
		const attributes = extensionOf<InstancingExtension>(node, INSTANCING)?.attributes ?? {};
		const count = accessor(Object.values(attributes)[0])?.count;
		return count ? { count, attribute: (semantic) => accessor(attributes[semantic]) } : undefined;
	};
	const driven = drivenProperties(json);
	return {
		nodes: (json.nodes ?? []).map((node, index) => ({
			name: nameOf(node),
			children: node.children ?? [],
			transform: transformOf(node),
			extras: node.extras,
			mesh: node.mesh,
			skin: node.skin,
			weights: node.weights,
			instancing: readInstancing(node),
			driven: driven.get(index),
			...tiesOf(node),
		})),
		meshes: meshes.map((mesh) => ({
			name: nameOf(mesh),
			weights: mesh.weights ?? [],
			primitives: (mesh.primitives ?? []).map(readPrimitive),
		})),
		skins: (json.skins ?? []).map(({ joints = [], inverseBindMatrices }) => ({
			joints,
			inverseBindMatrices: accessor(inverseBindMatrices),
		})),
		scenes: scenesOf(json),
		defaultScene: json.scene,
		hasSingleRoot: json.extensionsUsed?.includes(SINGLE_ROOT),
	};
}

function materialOf(material: GLTF.IMaterial | undefined): AssetPrimitive['material'] {
	if (!material) return undefined;
	const color = material.pbrMetallicRoughness?.baseColorFactor ?? [1, 1, 1, 1];
	return { name: nameOf(material), color, alphaMode: material.alphaMode ?? 'OPAQUE' };
}

const scenesOf = ({ scenes = [] }: GltfJson): Asset['scenes'] =>
	scenes.map((scene) => ({ name: nameOf(scene), roots: scene.nodes ?? [] }));

function withDraco(
	plain: AssetPrimitive,
	primitive: GLTF.IMeshPrimitive,
	declared: GLTF.IAccessor[],
	data: AccessorData,
	draco: DracoModule,
): AssetPrimitive {
	const extension = extensionOf<DracoExtension>(primitive, DRACO);
	if (!extension || plain.mode < TRIANGLES) return plain;
	const held = Object.entries(extension.attributes)
		.filter(([semantic]) => semantic in primitive.attributes)
		.map(([semantic, id]) => ({ semantic, id, accessor: declared[primitive.attributes[semantic]] }));
	const corners = (plain.indices ?? plain.attribute('POSITION'))?.count ?? 0;
	// The attributes that do not change the shape are seldom needed, so they are decoded apart.
	const givesShape = (name: string): boolean => name === 'indices' || SHAPE_ATTRIBUTES.test(name);
	const decoded = new Map<boolean, Map<string, NumberArray>>();
	const part = (name: string, count: number): AssetAccessor =>
		lazyAccessor(count, () => {
			const kind = givesShape(name);
			const wanted = held.filter(({ semantic }) => givesShape(semantic) === kind);
			if (!decoded.has(kind)) decoded.set(kind, decodeDraco(draco, data.view(extension.bufferView), wanted, corners));
			return decoded.get(kind)?.get(name) as NumberArray;
		});
	const attributes = new Map(held.map(({ semantic, accessor }) => [semantic, part(semantic, accessor.count)]));
	return {
		...plain,
		mode: TRIANGLES,
		indices: part('indices', corners),
		attribute: (semantic) => attributes.get(semantic) ?? plain.attribute(semantic),
	};
}

/** A matrix is taken apart the way that glTF-Transform and three.js do it, so one with shear looks as it does there. */
function transformOf(node: GLTF.INode): Trs {
	const {
		translation = NO_TRANSFORM.translation,
		rotation = NO_TRANSFORM.rotation,
		scale = NO_TRANSFORM.scale,
	} = node as Partial<Trs>;
	if (!node.matrix) return { translation, rotation, scale };
	const trs = structuredClone(NO_TRANSFORM);
	MathUtils.decompose(node.matrix as mat4, trs.translation, trs.rotation, trs.scale);
	if (trs.rotation.every(Number.isFinite)) return trs;
	const lengths = axesOf(node.matrix).map((axis) => Math.hypot(...axis));
	return { ...NO_TRANSFORM, translation: originOf(node.matrix), scale: lengths as Trs['scale'] };
}
