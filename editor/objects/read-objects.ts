// Presents three.js objects as an asset, so that they are packed and marked by the same code as a glTF file.
import { type InstancedMesh, type Mesh, type Object3D, PropertyBinding, type SkinnedMesh } from 'three';
import { PackError } from '../../src/api/errors.js';
import { lazyAccessor } from '../../transforms/asset/accessors.js';
import type { Asset, AssetNode } from '../../transforms/asset/asset.js';
import { extrasWith, unwrapped } from '../../transforms/asset/marks.js';
import type { Trs } from '../../transforms/matrix.js';
import { containerSizeOf } from './container-object.js';
import { followsBones, meshKey, placeOf, readInstancing, readMesh, refuse } from './read-mesh.js';
import { readTransform } from './transform.js';

export interface Reading {
	items: readonly Object3D[];
	/** Vessels, volumes and obstacles. An item that hangs under one is no part of it. */
	still: readonly Object3D[];
	/** They are read only to be warned of, and never edited. */
	bystanders: readonly Object3D[];
	/** Whether the items are packed even if their marks give them a role or exclude them. */
	itemsAreFinal: boolean;
}

export interface ObjectSource {
	/** The roots of its one scene are the objects given. Their ancestors and bones are nodes outside the scene. */
	asset: Asset;
	/** By node. An object whose matrix shears is two nodes, and only the outer one is listed. */
	objects: Object3D[];
	/** The second half of each sheared matrix. */
	innerTransforms: Map<Object3D, Trs>;
	/** For an item or one of `still`. */
	nodeOf(object: Object3D): number;
}

export function readObjects({ items, still, bystanders, itemsAreFinal }: Reading): ObjectSource {
	const asset: Asset = { nodes: [], meshes: [], skins: [], scenes: [] };
	const roots = new Map<Object3D, number>();
	const nodeOf = (object: Object3D): number => roots.get(object) as number;
	const source: ObjectSource = { asset, objects: [], innerTransforms: new Map(), nodeOf };
	const meshes = new Map<string, number>();
	const given = new Set([...items, ...still, ...bystanders]);

	const main = new Hierarchy(source, meshes, items);
	const holders = new Hierarchy(source, meshes, items);
	const apart = new Set([...items, ...bystanders]);
	for (const item of items) roots.set(item, main.read(item));
	for (const object of still) {
		// In an asset, all under a vessel is a part of it. So it is read apart from the items, unless one carries it.
		const isCarried = items.some((item) => isWithin(object, item));
		roots.set(object, isCarried ? main.read(object) : holders.read(object, apart));
	}
	main.markAnimated();
	if (itemsAreFinal) {
		for (const node of items.flatMap(main.withWrapped)) {
			asset.nodes[node].extras = extrasWith(asset.nodes[node], { role: undefined, exclude: undefined });
		}
	}

	const firstAside = asset.nodes.length;
	const aside = new Hierarchy({ ...source, objects: [], innerTransforms: new Map() }, meshes, []);
	for (const object of bystanders) {
		try {
			roots.set(object, aside.read(object, given));
		} catch (error) {
			// What cannot be packed may still stand in the scene.
			if (!(error instanceof PackError)) throw error;
		}
	}
	for (const node of asset.nodes.slice(firstAside)) node.extras = { pack: { exclude: true } };
	asset.scenes.push({ name: '', roots: [...roots.values()] });
	return source;
}

/** Adds objects to the asset with their ancestors, each once. */
class Hierarchy {
	private readonly known = new Map<Object3D, { outer: number; inner: number }>();

	constructor(
		private readonly source: ObjectSource,
		private readonly meshes: Map<string, number>,
		private readonly moving: readonly Object3D[],
	) {}

	/** Adds its visible descendants too, but for those in `without`. Returns its node. */
	read(object: Object3D, without?: ReadonlySet<Object3D>): number {
		const { outer, inner } = this.nodesOf(object);
		const hasMesh = 'isMesh' in object && (object as InstancedMesh).count !== 0;
		if (hasMesh) this.addMesh(object as Mesh, this.source.asset.nodes[inner]);
		if ((object as SkinnedMesh).bindMode === 'detached') checkDetached(object as SkinnedMesh, this.moving);
		for (const child of object.children) {
			if (child.visible && !containerSizeOf(child) && !without?.has(child)) this.read(child, without);
		}
		return outer;
	}

	/** The object's node, and if it is a packing's wrapper, that of the object in it. */
	readonly withWrapped = (object: Object3D): number[] => {
		const { outer } = this.nodesOf(object);
		return [outer, unwrapped(this.source.asset.nodes, outer)];
	};

	markAnimated(): void {
		for (const target of [...this.known.keys()].flatMap(animatedObjects)) {
			const node = this.known.get(target)?.outer;
			// Without a parent there is nowhere to put the wrapper that an animated object needs.
			if (target.parent && node !== undefined) this.source.asset.nodes[node].driven = ['translation', 'rotation'];
		}
	}

	private nodesOf(object: Object3D): { outer: number; inner: number } {
		const { asset, objects, innerTransforms } = this.source;
		const found = this.known.get(object);
		if (found) return found;
		const parent = object.parent && this.nodesOf(object.parent).inner;
		const { outer: transform, inner: rest } = readTransform(object);
		if (!object.matrix.elements.every(Number.isFinite)) refuse(object, 'its transform is NaN or infinite');
		const node = { name: object.name, place: placeOf(object), transform };
		const outer = asset.nodes.push({ ...node, children: [], extras: { pack: object.userData.pack } }) - 1;
		const inner = rest ? asset.nodes.push({ ...node, children: [], transform: rest }) - 1 : outer;
		if (rest) innerTransforms.set(object, rest);
		if (rest) asset.nodes[outer].children = [inner];
		if (parent !== null) (asset.nodes[parent].children as number[]).push(outer);
		objects[outer] = object;
		this.known.set(object, { outer, inner });
		return { outer, inner };
	}

	private addMesh(mesh: Mesh, node: AssetNode): void {
		const { asset } = this.source;
		const key = meshKey(mesh);
		if (!this.meshes.has(key)) this.meshes.set(key, asset.meshes.push(readMesh(mesh)) - 1);
		node.mesh = this.meshes.get(key);
		node.weights = mesh.morphTargetInfluences?.slice();
		if ('isInstancedMesh' in mesh) node.instancing = readInstancing(mesh as InstancedMesh);
		if (!followsBones(mesh)) return;
		const { bones, boneInverses } = mesh.skeleton;
		const binds = boneInverses.flatMap((inverse) => inverse.clone().multiply(mesh.bindMatrix).elements);
		const inverseBindMatrices = lazyAccessor(bones.length, () => Float64Array.from(binds));
		const joints = bones.map((bone) => this.nodesOf(bone).inner);
		node.skin = asset.skins.push({ joints, inverseBindMatrices }) - 1;
	}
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
