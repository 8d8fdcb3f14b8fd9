import { type Bone, type Object3D, Skeleton, type SkinnedMesh } from 'three';
import type { Draft } from '../../transforms/asset/draft.js';
import type { ObjectSource } from './read-objects.js';
import type { SceneChange } from './scene-change.js';

/**
 * Clones the objects of each copy that the draft has added, and enters them in `objects` by node. Clones share
 * geometries and materials. Returns the outermost ones, which are in no scene yet.
 */
export function copyObjects(
	source: ObjectSource,
	draft: Draft,
	objects: Object3D[],
): NonNullable<SceneChange['copies']> {
	const isRead = new Set(source.objects);
	return draft.edits.itemCopies.flatMap(({ nodes }) => {
		const wanted = new Set([...nodes.keys()].flatMap((node) => source.objects[node] ?? []));
		const clones = new Map<Object3D, Object3D>();
		const pair = (object: Object3D, clone: Object3D): void => {
			clones.set(object, clone);
			for (const [k, child] of [...clone.children].entries()) {
				// Another item hangs under this one.
				if (isRead.has(object.children[k]) && !wanted.has(object.children[k])) clone.remove(child);
				else pair(object.children[k], child);
			}
		};
		const tops = [...wanted].filter(({ parent }) => !wanted.has(parent as Object3D));
		for (const top of tops) pair(top, top.clone());
		for (const [node, copy] of nodes) {
			const clone = clones.get(source.objects[node]);
			if (clone) objects[copy] = Object.assign(clone, { name: draft.nodes[copy].name });
		}
		for (const clone of clones.values()) if ('isSkinnedMesh' in clone) rebind(clone as SkinnedMesh, clones);
		return tops.map((top) => ({ object: clones.get(top) as Object3D, parent: top.parent ?? undefined }));
	});
}

function rebind(mesh: SkinnedMesh, clones: ReadonlyMap<Object3D, Object3D>): void {
	const { bones, boneInverses } = mesh.skeleton;
	const own = bones.map((bone) => (clones.get(bone) ?? bone) as Bone);
	mesh.bind(new Skeleton(own, boneInverses), mesh.bindMatrix);
}
