import type { GLTF } from '@gltf-transform/core';
import type { AssetEdits, NodeCopies } from '../../transforms/asset/asset.js';
import { INTERACTIVITY, SINGLE_ROOT } from '../../transforms/asset/extensions.js';
import { copySets, twinsOf } from '../../transforms/asset/node-copies.js';
import { NO_TRANSFORM, type Trs } from '../../transforms/matrix.js';
import {
	ANIMATION_POINTER,
	channelTarget,
	extensionOf,
	type GltfFile,
	type GltfJson,
	INSTANCING,
	type InstancingExtension,
	type PointerExtension,
	removeExtension,
	type Warn,
} from '../gltf-file.js';
import { redirectExtensions } from '../merge/renumber.js';
import { AccessorStore } from './accessor-store.js';
import { containerMesh } from './container-mesh.js';
import { writeLoadingAnimation } from './loading-animation.js';
import { trimMesh } from './trim-mesh.js';

/** Carries out the edits on the file's own JSON. Nothing is removed or renumbered, so any extension stays right. */
export function editFile(file: GltfFile, edits: AssetEdits, warn: Warn): void {
	const { json } = file;
	const nodes = json.nodes as GLTF.INode[];
	for (const original of edits.addedNodes) nodes.push(original === undefined ? {} : structuredClone(nodes[original]));
	copyChannels(json, twinsOf(edits));
	for (const [rank, set] of copySets(edits).entries()) {
		copySkins(json, set);
		const copied = [...set.nodes.values()].map((copy) => nodes[copy]);
		// A copy of a copy starts with the links of the first original.
		if (rank) redirectExtensions(copied, edits.copies);
		redirectExtensions(copied, set.nodes);
	}
	if (edits.copies.size && extensionOf(json, INTERACTIVITY)) {
		warn(
			`The packed scene has copies of the nodes that another scene shows, and ${INTERACTIVITY} acts only on those in the other scene.`,
		);
	}

	const store = new AccessorStore(file);
	for (const [index, { name, children, transform, extras, skin, instances, box, trim }] of edits.nodes) {
		const node = nodes[index];
		if (name !== undefined) node.name = name;
		if (children) node.children = children.length ? [...children] : undefined;
		if (transform) setTransform(node, transform);
		if (extras) node.extras = Object.keys(extras).length ? extras : undefined;
		if (skin !== undefined) node.skin = skin;
		if (instances) {
			const { attributes } = extensionOf<InstancingExtension>(node, INSTANCING) as InstancingExtension;
			attributes.TRANSLATION = store.store(instances.TRANSLATION, { type: 'VEC3' }, attributes.TRANSLATION);
			attributes.ROTATION = store.store(instances.ROTATION, { type: 'VEC4' }, attributes.ROTATION);
		}
		if (trim) node.mesh = trimMesh(json, store, node, trim);
		if (box !== undefined) {
			node.mesh = box ? containerMesh(json, store, node, box) : undefined;
			removeExtension(node, INSTANCING);
		}
	}
	writeLoadingAnimation(json, store, edits);
	store.finish();
	(json.scenes as GLTF.IScene[])[edits.scene].nodes = edits.roots;
	for (const key of edits.dropsSingleRoot ? (['extensionsUsed', 'extensionsRequired'] as const) : []) {
		const names = json[key]?.filter((name) => name !== SINGLE_ROOT);
		json[key] = names?.length ? names : undefined;
	}
}

function setTransform(node: GLTF.INode, transform: Trs): void {
	node.matrix = undefined;
	for (const key of ['translation', 'rotation', 'scale'] as const) {
		const isDefault = transform[key].every((value, k) => value === NO_TRANSFORM[key][k]);
		node[key] = isDefault && !node[key] ? undefined : [...transform[key]];
	}
}

function copySkins({ skins = [] }: GltfJson, { nodes: copies, skins: addedSkins }: NodeCopies): void {
	const current = (node: number): number => copies.get(node) ?? node;
	for (const original of addedSkins) {
		const { joints, skeleton } = skins[original];
		skins.push({
			...skins[original],
			joints: joints.map(current),
			skeleton: skeleton === undefined ? undefined : current(skeleton),
		});
	}
}

function copyChannels({ animations = [] }: GltfJson, twins: ReadonlyMap<number, number[]>): void {
	for (const { channels = [] } of animations) {
		for (const channel of [...channels]) {
			const { node, path } = channelTarget(channel);
			for (const copy of twins.get(node ?? -1) ?? []) {
				const twin = structuredClone(channel);
				const extension = extensionOf<PointerExtension>(twin.target, ANIMATION_POINTER);
				if (extension) extension.pointer = `/nodes/${copy}/${path}`;
				else twin.target.node = copy;
				channels.push(twin);
			}
		}
	}
}
