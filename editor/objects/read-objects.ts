// Presents three.js objects as an asset, so that they are packed and marked by the same code as a glTF file.
import { type InstancedMesh, type Mesh, type Object3D, PropertyBinding, type SkinnedMesh } from 'three';
import { lazyAccessor } from '../../transforms/asset/accessors.js';
import type { Asset, AssetNode } from '../../transforms/asset/asset.js';
import type { Trs } from '../../transforms/matrix.js';
import { containerSizeOf } from './container-object.js';
import { followsBones, meshKey, placeOf, readInstancing, readMesh, refuse } from './read-mesh.js';
import { readTransform } from './transform.js';

export interface ObjectSource {
	/** The roots of its one scene are the objects to pack. Their ancestors and bones are nodes outside the scene. */
	asset: Asset;
	/** By node. An object whose matrix shears is two nodes, and only the outer one is listed. */
	objects: Object3D[];
	/** The second half of each sheared matrix. */
	innerTransforms: Map<Object3D, Trs>;
}

export function readObjects(roots: readonly Object3D[]): ObjectSource {
	const asset: Asset = { nodes: [], meshes: [], skins: [], scenes: [] };
	const source: ObjectSource = { asset, objects: [], innerTransforms: new Map() };
	const known = new Map<Object3D, { outer: number; inner: number }>();
	const meshes = new Map<string, number>();

	const nodesOf = (object: Object3D): { outer: number; inner: number } => {
		const found = known.get(object);
		if (found) return found;
		const parent = object.parent && nodesOf(object.parent).inner;
		const { outer: transform, inner: rest } = readTransform(object);
		if (!object.matrix.elements.every(Number.isFinite)) refuse(object, 'its transform is NaN or infinite');
		const node = { name: object.name, place: placeOf(object), transform };
		const outer = asset.nodes.push({ ...node, children: [], extras: { pack: object.userData.pack } }) - 1;
		const inner = rest ? asset.nodes.push({ ...node, children: [], transform: rest }) - 1 : outer;
		if (rest) source.innerTransforms.set(object, rest);
		if (rest) asset.nodes[outer].children = [inner];
		if (parent !== null) (asset.nodes[parent].children as number[]).push(outer);
		source.objects[outer] = object;
		known.set(object, { outer, inner });
		return { outer, inner };
	};

	const addMesh = (mesh: Mesh, node: AssetNode): void => {
		const key = meshKey(mesh);
		if (!meshes.has(key)) meshes.set(key, asset.meshes.push(readMesh(mesh)) - 1);
		node.mesh = meshes.get(key);
		node.weights = mesh.morphTargetInfluences?.slice();
		if ('isInstancedMesh' in mesh) node.instancing = readInstancing(mesh as InstancedMesh);
		if (!followsBones(mesh)) return;
		const { bones, boneInverses } = mesh.skeleton;
		const binds = boneInverses.flatMap((inverse) => inverse.clone().multiply(mesh.bindMatrix).elements);
		const inverseBindMatrices = lazyAccessor(bones.length, () => Float64Array.from(binds));
		node.skin = asset.skins.push({ joints: bones.map((bone) => nodesOf(bone).inner), inverseBindMatrices }) - 1;
	};

	const visit = (object: Object3D): void => {
		const node = asset.nodes[nodesOf(object).inner];
		if ('isMesh' in object && (object as InstancedMesh).count !== 0) addMesh(object as Mesh, node);
		if ((object as SkinnedMesh).bindMode === 'detached') checkDetached(object as SkinnedMesh, roots);
		for (const child of object.children) if (child.visible && !containerSizeOf(child)) visit(child);
	};
	for (const root of roots) visit(root);

	for (const target of [...known.keys()].flatMap(animatedObjects)) {
		// Without a parent there is nowhere to put the wrapper that an animated object needs.
		if (target.parent && known.has(target)) asset.nodes[nodesOf(target).outer].driven = ['translation', 'rotation'];
	}
	asset.scenes.push({ name: '', roots: roots.map((root) => nodesOf(root).outer) });
	return source;
}

/** The objects whose position or rotation is set by one of this object's `animations`. */
function animatedObjects(owner: Object3D): Object3D[] {
	return owner.animations.flatMap(({ tracks }) =>
		tracks.flatMap(({ name }) => {
			const { nodeName, propertyName } = PropertyBinding.parseTrackName(name);
			const moves = ['position', 'quaternion', 'rotation'].includes(propertyName);
			return (moves && (PropertyBinding.findNode(owner, nodeName) as Object3D | null)) || [];
		}),
	);
}

/** A detached mesh moves with its own matrix and again with its bones, so it stays rigid only if they stay. */
function checkDetached(mesh: SkinnedMesh, roots: readonly Object3D[]): void {
	if (mesh.skeleton.bones.some((bone) => roots.some((root) => isWithin(bone, root)))) {
		refuse(mesh, 'its bindMode is detached, and its bones would move too');
	}
}

export function isWithin(object: Object3D | null, root: Object3D): boolean {
	return object !== null && (object === root || isWithin(object.parent, root));
}
