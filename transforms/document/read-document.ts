import type { Accessor, Document, ExtensionProperty, Material, Mesh, Node, Scene, Skin } from '@gltf-transform/core';
import { PackError } from '../../src/api/errors.js';
import { denormalize, lazyAccessor } from '../asset/accessors.js';
import type { Asset, AssetAccessor, AssetMesh, AssetNode, AssetPrimitive, NumberArray } from '../asset/asset.js';
import {
	INTERACTIVITY,
	isUnknownOnNode,
	LEVELS_OF_DETAIL,
	OMI_JOINT,
	PHYSICS,
	SINGLE_ROOT,
	WHOLE_TRANSFORM,
} from '../asset/extensions.js';
import { isLoadingAnimation, markOf } from '../asset/marks.js';
import { describe } from '../wording.js';

export const INSTANCING = 'EXT_mesh_gpu_instancing';

/** What is used of `InstancedMesh`, so that `@gltf-transform/extensions` need not be installed. */
export interface Instancing extends ExtensionProperty {
	getAttribute(semantic: string): Accessor | null;
	setAttribute(semantic: string, accessor: Accessor): this;
	listAttributes(): Accessor[];
}

/** A document as an asset, with the properties that the asset's indices stand for. */
export interface DocumentSource {
	asset: Asset;
	nodes: Node[];
	skins: Skin[];
	scenes: Scene[];
}

export function readDocument(document: Document): DocumentSource {
	const root = document.getRoot();
	const [nodes, meshes, skins, scenes] = [root.listNodes(), root.listMeshes(), root.listSkins(), root.listScenes()];
	const indices = new Map<unknown, number>();
	for (const list of [nodes, meshes, skins, scenes])
		for (const [index, each] of list.entries()) indices.set(each, index);
	const indicesOf = (list: Node[]): number[] => list.map((node) => indices.get(node) as number);

	const accessors = new Map<unknown, AssetAccessor>(root.listAccessors().map((each) => [each, readAccessor(each)]));
	const driven = new Map<Node | null, string[]>();
	const clips = root.listAnimations().filter((animation) => !isLoadingAnimation(animation.getExtras()));
	for (const channel of clips.flatMap((animation) => animation.listChannels())) {
		const [node, path] = [channel.getTargetNode(), channel.getTargetPath()];
		if (path && path !== 'weights') driven.set(node, [...(driven.get(node) ?? []), path]);
	}

	const uses = (name: string): boolean => root.listExtensionsUsed().some(({ extensionName }) => extensionName === name);
	const isInteractive = uses(INTERACTIVITY);

	const readNode = (node: Node, index: number): AssetNode => {
		const transform = { translation: node.getTranslation(), rotation: node.getRotation(), scale: node.getScale() };
		if (!Object.values(transform).flat().every(Number.isFinite)) {
			throw new PackError(
				'INVALID_INPUT',
				`${describe('node', index, node.getName())} has a transform that is NaN or infinite.`,
			);
		}
		const instancing = node.getExtension<Instancing>(INSTANCING);
		const count = instancing?.listAttributes()[0]?.getCount();
		// glTF-Transform has no classes for these extensions. Of a program's own, only the names and references are known.
		const extensions = node.listExtensions().map(({ extensionName }) => extensionName);
		const hasLevels = extensions.includes(LEVELS_OF_DETAIL);
		const isScripted = isInteractive && markOf({ extras: node.getExtras() }).wrapper !== true;
		const linked = [LEVELS_OF_DETAIL, OMI_JOINT].flatMap((name) => {
			const extension = node.getExtension(name);
			return extension ? document.getGraph().listChildren(extension) : [];
		});
		return {
			name: node.getName(),
			children: indicesOf(node.listChildren()),
			transform,
			extras: node.getExtras(),
			mesh: indices.get(node.getMesh()),
			skin: indices.get(node.getSkin()),
			weights: node.getWeights(),
			instancing: count
				? { count, attribute: (semantic) => accessors.get(instancing?.getAttribute(semantic)) }
				: undefined,
			driven: hasLevels || isScripted ? WHOLE_TRANSFORM : driven.get(node),
			physics: extensions.some((name) => PHYSICS.includes(name)) ? 'collider' : undefined,
			hasLevels,
			links: indicesOf(linked.filter(({ propertyType }) => propertyType === node.propertyType) as Node[]),
			unknownExtensions: extensions.filter(isUnknownOnNode),
		};
	};
	const readMesh = (mesh: Mesh): AssetMesh => ({
		name: mesh.getName(),
		weights: mesh.getWeights(),
		primitives: mesh.listPrimitives().map((primitive) => ({
			mode: primitive.getMode(),
			indices: accessors.get(primitive.getIndices()),
			material: readMaterial(primitive.getMaterial()),
			attribute: (semantic) => accessors.get(primitive.getAttribute(semantic)),
			displacement: (target) => accessors.get(primitive.listTargets()[target]?.getAttribute('POSITION')),
		})),
	});
	const asset: Asset = {
		nodes: nodes.map(readNode),
		meshes: meshes.map(readMesh),
		skins: skins.map((skin) => ({
			joints: indicesOf(skin.listJoints()),
			inverseBindMatrices: accessors.get(skin.getInverseBindMatrices()),
		})),
		scenes: scenes.map((scene) => ({ name: scene.getName(), roots: indicesOf(scene.listChildren()) })),
		defaultScene: indices.get(root.getDefaultScene()),
		hasSingleRoot: uses(SINGLE_ROOT),
	};
	return { asset, nodes, skins, scenes };
}

function readMaterial(material: Material | null): AssetPrimitive['material'] {
	if (!material) return undefined;
	return { name: material.getName(), color: material.getBaseColorFactor(), alphaMode: material.getAlphaMode() };
}

function readAccessor(accessor: Accessor): AssetAccessor {
	return lazyAccessor(accessor.getCount(), () => {
		const values = (accessor.getArray() ?? new Float32Array()) as NumberArray;
		return accessor.getNormalized() ? denormalize(values) : values;
	});
}
