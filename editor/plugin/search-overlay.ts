import { Group, type Material, type Matrix4, Mesh, type Object3D } from 'three';
import type { ObjectProgressLayout } from '../objects/types.js';
import type { Editor } from './host.js';

/** What a search draws that is not in the scene yet: its containers, and the further copies. */
export class SearchOverlay {
	private readonly group = new Group();
	/** Where each mesh stood before the search began to move it. */
	private readonly worlds = new Map<Object3D, Matrix4>();
	private shown: ObjectProgressLayout | undefined;

	constructor(
		private readonly editor: Editor,
		items: readonly Object3D[],
	) {
		editor.scene.updateMatrixWorld(true);
		for (const item of items) {
			item.traverseVisible((object) => 'isMesh' in object && this.worlds.set(object, object.matrixWorld.clone()));
		}
		editor.sceneHelpers.add(this.group);
	}

	show(layout: ObjectProgressLayout | undefined): void {
		if (!layout || layout === this.shown) return;
		this.clear();
		this.shown = layout;
		for (const outline of layout.containers) this.group.add(outline);
		for (const { object, motion } of layout.copyPoses) object.traverse((part) => this.addCopy(part, motion));
		// Of the signals that draw the viewport, this one neither saves nor rebuilds the outliner.
		this.editor.signals.cameraChanged.dispatch(this.editor.camera);
	}

	remove(): void {
		this.clear();
		this.group.removeFromParent();
	}

	private addCopy(part: Object3D, motion: Matrix4): void {
		const world = this.worlds.get(part);
		// Without its bones or instances, such a mesh would be drawn where it is not.
		if (!world || 'isSkinnedMesh' in part || 'isInstancedMesh' in part) return;
		const { geometry, material, morphTargetInfluences } = part as Mesh;
		const place = { matrix: motion.clone().multiply(world), matrixAutoUpdate: false, matrixWorldNeedsUpdate: true };
		this.group.add(Object.assign(new Mesh(geometry, material), { morphTargetInfluences }, place));
	}

	private clear(): void {
		for (const { geometry, material } of this.shown?.containers ?? []) {
			geometry.dispose();
			(material as Material).dispose();
		}
		this.group.clear();
	}
}
