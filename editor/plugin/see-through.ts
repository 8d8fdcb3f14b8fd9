import { DoubleSide, type Mesh, MeshStandardMaterial, type Object3D, type Scene } from 'three';

/**
 * Has objects drawn as glass. They are changed only while the viewport is being drawn, so what is saved, exported and
 * shown in the sidebar is as it was.
 */
export class SeeThrough {
	private meshes: Mesh[] = [];

	constructor(scene: Scene) {
		const look = { color: 0xbfd4e6, transparent: true, opacity: 0.22, depthWrite: false, side: DoubleSide };
		const glass = { material: new MeshStandardMaterial(look), castShadow: false };
		const { onBeforeRender, onAfterRender } = scene;
		const originals = new Map<Mesh, Pick<Mesh, 'material' | 'castShadow'>>();
		scene.onBeforeRender = (...given): void => {
			onBeforeRender.apply(scene, given);
			for (const mesh of this.meshes) {
				if (!originals.has(mesh)) originals.set(mesh, { material: mesh.material, castShadow: mesh.castShadow });
				Object.assign(mesh, glass);
			}
		};
		scene.onAfterRender = (...given): void => {
			for (const [mesh, original] of originals) Object.assign(mesh, original);
			originals.clear();
			onAfterRender.apply(scene, given);
		};
	}

	/** `others` keep their look, even if they hang under one of the objects. Returns whether anything has changed. */
	set(objects: readonly Object3D[], others: ReadonlySet<Object3D>): boolean {
		const meshesOf = (object: Object3D): Mesh[] => [
			...('isMesh' in object ? [object as Mesh] : []),
			...object.children.filter((child) => !others.has(child)).flatMap(meshesOf),
		];
		const old = this.meshes;
		this.meshes = objects.flatMap(meshesOf);
		return old.length !== this.meshes.length || old.some((mesh, k) => mesh !== this.meshes[k]);
	}
}
