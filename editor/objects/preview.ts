import { type InstancedMesh, Matrix4, type Object3D } from 'three';
import type { Draft } from '../../transforms/asset/draft.js';
import type { FoundItems } from '../../transforms/items/item.js';
import type { ObjectSource } from './read-objects.js';
import { forgetBounds, setInstances } from './scene-change.js';
import { toMatrix4 } from './transform.js';
import type { ObjectPose } from './types.js';

/**
 * Has objects drawn at other poses by way of their world matrices alone. So a scene that is saved meanwhile is the
 * original one, and there is nothing to restore but the matrices of instances.
 */
export class Preview {
	private readonly worlds = new Map<Object3D, Matrix4>();
	private readonly instances = new Map<InstancedMesh, Float32Array>();
	private readonly unhooks: (() => void)[] = [];

	constructor(
		private readonly source: ObjectSource,
		private readonly draft: Draft,
		private readonly found: FoundItems,
	) {}

	show(poses: readonly ObjectPose[]): void {
		for (const node of this.found.fixed) this.place(node, new Matrix4());
		for (const [id, { group, instance }] of this.found.items.entries()) {
			if (instance === undefined) for (const node of group.anchors) this.place(node, poses[id].motion);
			else this.placeInstance(group.roots[0], instance, poses[id].motion);
		}
	}

	end(): void {
		for (const unhook of this.unhooks.splice(0)) unhook();
		for (const [mesh, matrices] of this.instances) setInstances(mesh, matrices);
		for (const object of this.worlds.keys()) object.updateWorldMatrix(true, true);
		this.instances.clear();
		this.worlds.clear();
	}

	private place(node: number, motion: Matrix4): void {
		const object = this.source.objects[node];
		if (!object) return;
		if (!this.worlds.has(object)) this.hook(object);
		const world = toMatrix4(this.draft.worlds[node]).premultiply(motion);
		// The outer node of a sheared matrix holds only half of it.
		const [inner] = this.draft.nodes[node].children;
		if (this.source.innerTransforms.has(object)) world.multiplyMatrices(motion, toMatrix4(this.draft.worlds[inner]));
		this.worlds.set(object, world);
	}

	private hook(object: Object3D): void {
		const own = Object.getOwnPropertyDescriptor(object, 'updateMatrixWorld');
		const update = object.updateMatrixWorld;
		const shown = new Matrix4();
		object.updateMatrixWorld = (): void => {
			const { matrix, matrixAutoUpdate, parent } = object;
			shown.copy(parent?.matrixWorld ?? new Matrix4()).invert();
			Object.assign(object, { matrix: shown.multiply(this.worlds.get(object) as Matrix4), matrixAutoUpdate: false });
			update.call(object, true);
			Object.assign(object, { matrix, matrixAutoUpdate });
		};
		this.unhooks.push(() => {
			if (own) Object.defineProperty(object, 'updateMatrixWorld', own);
			else Reflect.deleteProperty(object, 'updateMatrixWorld');
			object.matrixWorldNeedsUpdate = true;
		});
	}

	private placeInstance(node: number, instance: number, motion: Matrix4): void {
		const mesh = this.source.objects[node] as InstancedMesh;
		const originals = this.instances.get(mesh) ?? Float32Array.from(mesh.instanceMatrix.array);
		this.instances.set(mesh, originals);
		const world = toMatrix4(this.draft.worlds[node]);
		const matrix = new Matrix4()
			.fromArray(originals, 16 * instance)
			.premultiply(world)
			.premultiply(motion);
		mesh.setMatrixAt(instance, matrix.premultiply(world.invert()));
		mesh.instanceMatrix.needsUpdate = true;
		forgetBounds(mesh);
	}
}
