import type { Document, Mesh, Node, Skin } from '@gltf-transform/core';
import type { Quat } from '../../src/math/quaternion.js';
import type { Vec3 } from '../../src/math/vector.js';
import type { AssetEdits, NodeEdit } from '../asset/asset.js';
import { SINGLE_ROOT } from '../asset/extensions.js';
import { copySets, twinsOf } from '../asset/node-copies.js';
import { containerPrimitives } from '../poses/container-mesh.js';
import { writeLoadingAnimation } from './loading-animation.js';
import { addAccessor, disposeUnused, disposeUnusedMesh } from './properties.js';
import { type DocumentSource, INSTANCING, type Instancing } from './read-document.js';
import { trimMesh } from './trim-mesh.js';

/** Carries out the edits. Everything that can fail has been done by now. */
export function editDocument(document: Document, source: DocumentSource, edits: AssetEdits): void {
	const nodes = [...source.nodes];
	for (const original of edits.addedNodes) {
		nodes.push(original === undefined ? document.createNode() : copyNode(document, nodes[original]));
	}
	const skins = [...source.skins];
	for (const set of copySets(edits).filter((each) => each.skins.length)) {
		const copies = new Map([...set.nodes].map(([original, copy]) => [nodes[original], nodes[copy]]));
		for (const skin of set.skins) skins.push(copySkin(skins[skin], copies));
	}
	const twins = new Map([...twinsOf(edits)].map(([original, copies]) => [nodes[original], copies]));
	for (const animation of document.getRoot().listAnimations()) {
		for (const channel of animation.listChannels()) {
			for (const copy of twins.get(channel.getTargetNode() as Node) ?? []) {
				animation.addChannel(channel.clone().setTargetNode(nodes[copy]));
			}
		}
	}

	const scene = source.scenes[edits.scene];
	for (const child of scene.listChildren()) scene.removeChild(child);
	for (const [index, { name, children, transform, extras, skin, instances, box, trim }] of edits.nodes) {
		const node = nodes[index];
		if (name !== undefined) node.setName(name);
		if (extras) node.setExtras(extras);
		if (skin !== undefined) node.setSkin(skins[skin]);
		if (transform) {
			node
				.setTranslation([...transform.translation])
				.setRotation(writable(transform.rotation))
				.setScale([...transform.scale]);
		}
		if (children) {
			for (const child of node.listChildren()) node.removeChild(child);
			for (const child of children) node.addChild(nodes[child]);
		}
		if (instances) setInstances(document, node, instances);
		if (trim) trimMesh(document, node, trim);
		if (box !== undefined) setContainerMesh(document, node, box);
	}
	for (const root of edits.roots) scene.addChild(nodes[root]);
	writeLoadingAnimation(document, nodes, edits);
	for (const extension of document.getRoot().listExtensionsUsed()) {
		if (edits.dropsSingleRoot && extension.extensionName === SINGLE_ROOT) extension.dispose();
	}
}

/** `Node.clone()` is refused by glTF-Transform, since children cannot be shared. */
function copyNode(document: Document, node: Node): Node {
	const copy = document
		.createNode(node.getName())
		.setTranslation([...node.getTranslation()])
		.setRotation([...node.getRotation()])
		.setScale([...node.getScale()])
		.setWeights([...node.getWeights()])
		.setExtras(structuredClone(node.getExtras()))
		.setMesh(node.getMesh())
		.setCamera(node.getCamera())
		.setSkin(node.getSkin());
	for (const extension of node.listExtensions()) copy.setExtension(extension.extensionName, extension);
	return copy;
}

function copySkin(skin: Skin, copies: ReadonlyMap<Node, Node>): Skin {
	const copy = skin.clone();
	const skeleton = skin.getSkeleton();
	for (const joint of skin.listJoints()) copy.removeJoint(joint);
	for (const joint of skin.listJoints()) copy.addJoint(copies.get(joint) ?? joint);
	return copy.setSkeleton(skeleton && (copies.get(skeleton) ?? skeleton));
}

function setInstances(
	document: Document,
	node: Node,
	{ TRANSLATION, ROTATION }: NonNullable<NodeEdit['instances']>,
): void {
	// Other nodes may use the same attributes, so they are replaced and never written to.
	const old = node.getExtension<Instancing>(INSTANCING) as Instancing;
	const replaced = [old, old.getAttribute('TRANSLATION'), old.getAttribute('ROTATION')];
	const instancing = old
		.clone()
		.setAttribute('TRANSLATION', addAccessor(document, 'VEC3', TRANSLATION))
		.setAttribute('ROTATION', addAccessor(document, 'VEC4', ROTATION));
	node.setExtension(INSTANCING, instancing);
	disposeUnused(replaced);
}

function setContainerMesh(document: Document, node: Node, size: Vec3 | null): void {
	const old = node.getMesh();
	const instancing = node.getExtension<Instancing>(INSTANCING);
	node.setMesh(size && containerMesh(document, size).setName(node.getName())).setExtension(INSTANCING, null);
	disposeUnusedMesh(old);
	disposeUnused([instancing, ...(instancing?.listAttributes() ?? [])]);
}

function containerMesh(document: Document, size: Vec3): Mesh {
	const mesh = document.createMesh();
	for (const { name, mode, positions, indices, color, alphaMode } of containerPrimitives(size)) {
		const material = document
			.createMaterial(name)
			.setBaseColorFactor([...color])
			.setMetallicFactor(0)
			.setAlphaMode(alphaMode);
		const primitive = document
			.createPrimitive()
			.setMode(mode)
			.setMaterial(material)
			.setAttribute('POSITION', addAccessor(document, 'VEC3', positions));
		mesh.addPrimitive(primitive.setIndices(addAccessor(document, 'SCALAR', indices)));
	}
	return mesh;
}

/** glTF-Transform does not write a quaternion that is within 1e-5 of no turn. Its negative is the same turn. */
function writable([x, y, z, w]: Readonly<Quat>): Quat {
	const turn = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
	return turn > 1e-9 && turn <= 1e-5 && w > 0 ? [-x, -y, -z, -w] : [x, y, z, w];
}
