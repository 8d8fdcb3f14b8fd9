// A packing as a change to the scene that can be made, taken back and stored.
import type { EulerTuple, InstancedMesh, Object3D, SkinnedMesh } from 'three';

/** All that packing may change on an object, as plain JSON. */
export interface ObjectState {
	position: number[];
	rotation: EulerTuple;
	quaternion: number[];
	scale: number[];
	matrix: number[];
	mark?: unknown;
	instances?: number[];
}

export interface SceneChange<Reference = Object3D> {
	/** Groups to insert above objects that cannot hold their pose themselves, innermost first. */
	wrappings: { wrapper: Reference; inner: Reference }[];
	/** Further copies of objects, to add beside them. */
	copies?: { object: Reference; parent: Reference | undefined }[];
	edits: { object: Reference; before: ObjectState; after: ObjectState }[];
}

export function stateOf(object: Object3D): ObjectState {
	const { instanceMatrix } = object as Partial<InstancedMesh>;
	return {
		position: object.position.toArray(),
		rotation: object.rotation.toArray(),
		quaternion: object.quaternion.toArray(),
		scale: object.scale.toArray(),
		matrix: object.matrix.toArray(),
		mark: object.userData.pack,
		instances: instanceMatrix && [...instanceMatrix.array],
	};
}

export function setState(object: Object3D, state: ObjectState): void {
	object.position.fromArray(state.position);
	object.scale.fromArray(state.scale);
	// Angles that were typed come back as typed. Derived ones are inexact near a quarter turn, so the quaternion decides.
	object.rotation.fromArray(state.rotation);
	if (object.quaternion.toArray().some((part, k) => part !== state.quaternion[k])) {
		object.quaternion.fromArray(state.quaternion);
	}
	object.matrix.fromArray(state.matrix);
	if (state.mark === undefined) delete object.userData.pack;
	else object.userData.pack = state.mark;
	if (state.instances) setInstances(object as InstancedMesh, state.instances);
}

export function setInstances(mesh: InstancedMesh, matrices: ArrayLike<number>): void {
	mesh.instanceMatrix.array.set(matrices);
	mesh.instanceMatrix.needsUpdate = true;
	forgetBounds(mesh);
}

/** Stale bounds would get a mesh culled. Only instanced and skinned meshes keep their own. */
export function forgetBounds(object: Object3D): void {
	if ('boundingSphere' in object) Object.assign(object as SkinnedMesh, { boundingBox: null, boundingSphere: null });
}

export function applyChange({ wrappings, copies = [], edits }: SceneChange): void {
	for (const { object, parent } of copies) parent?.add(object);
	for (const { wrapper, inner } of wrappings) {
		takePlace(inner, wrapper);
		wrapper.add(inner);
	}
	for (const { object, after } of edits) setState(object, after);
	refresh(edits);
}

export function revertChange({ wrappings, copies = [], edits }: SceneChange): void {
	for (const { wrapper, inner } of wrappings.toReversed()) takePlace(wrapper, inner);
	for (const { object, before } of edits) setState(object, before);
	for (const { object } of copies) object.removeFromParent();
	refresh(edits);
}

function takePlace(old: Object3D, substitute: Object3D): void {
	const { parent } = old;
	substitute.removeFromParent();
	if (!parent) return;
	const index = parent.children.indexOf(old);
	parent.remove(old).add(substitute);
	parent.children.splice(index, 0, parent.children.pop() as Object3D);
}

export const topOf = (object: Object3D): Object3D => (object.parent ? topOf(object.parent) : object);

function refresh(edits: SceneChange['edits']): void {
	for (const top of new Set(edits.map(({ object }) => topOf(object)))) top.updateMatrixWorld(true);
	for (const { object } of edits) object.traverse(forgetBounds);
}
