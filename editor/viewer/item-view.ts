import { Box3, DoubleSide, Group, type Material, Matrix4, Mesh, MeshLambertMaterial, Vector3 } from 'three';

/** `plain` steps back as the setting for another item. `ghost` lets a buried one be seen. */
export type Look = 'real' | 'plain' | 'ghost';

const PALE = { side: DoubleSide, flatShading: true };
const STAND_INS: Record<Look, Material | undefined> = {
	real: undefined,
	plain: new MeshLambertMaterial({ ...PALE, color: 0xc4c8cc }),
	ghost: new MeshLambertMaterial({ ...PALE, color: 0xb4bcc6, transparent: true, opacity: 0.13, depthWrite: false }),
};

/** One item's meshes, about its middle so that it turns on the spot. */
export class ItemView extends Group {
	/** Where the file has it. */
	readonly restBounds = new Box3();
	readonly restCenter = new Vector3();
	look: Look = 'real';
	private readonly materials: Mesh['material'][];

	constructor(meshes: readonly Mesh[]) {
		super();
		for (const mesh of meshes) this.restBounds.expandByObject(mesh, true);
		this.position.copy(this.restBounds.getCenter(this.restCenter));
		const toMiddle = new Matrix4().makeTranslation(this.restCenter.clone().negate());
		for (const { geometry, material, matrix } of meshes) {
			const properties = {
				matrix: toMiddle.clone().multiply(matrix),
				matrixAutoUpdate: false,
				castShadow: true,
				receiveShadow: true,
			};
			this.add(Object.assign(new Mesh(geometry, material), properties));
		}
		this.materials = meshes.map(({ material }) => material);
	}

	setLook(look: Look): void {
		this.look = look;
		for (const [k, mesh] of (this.children as Mesh[]).entries()) {
			mesh.material = STAND_INS[look] ?? this.materials[k];
			mesh.castShadow = look !== 'ghost';
		}
	}
}
