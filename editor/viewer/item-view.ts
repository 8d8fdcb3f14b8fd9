import {
	Box3,
	CustomBlending,
	DoubleSide,
	GreaterDepth,
	Group,
	type Material,
	Matrix4,
	Mesh,
	MeshBasicMaterial,
	MeshLambertMaterial,
	OneFactor,
	OneMinusSrcAlphaFactor,
	Vector3,
} from 'three';
import { ACCENT } from './props.js';

/**
 * `current` is real, and also shows through the `plain` items that are its setting. `ghost` is all but transparent,
 * and `glass`, for a vessel, a little less so.
 */
export type Look = 'real' | 'current' | 'plain' | 'ghost' | 'glass';

const PALE = { side: DoubleSide, flatShading: true };
const STAND_INS: Partial<Record<Look, Material>> = {
	plain: new MeshLambertMaterial({ ...PALE, color: 0xb9bec4 }),
	ghost: new MeshLambertMaterial({ ...PALE, color: 0xb4bcc6, transparent: true, opacity: 0.1, depthWrite: false }),
	glass: new MeshLambertMaterial({ ...PALE, color: 0x8fa9c2, transparent: true, opacity: 0.16, depthWrite: false }),
};
/** Blended without being `transparent`, so that it can be drawn after the plain items but before its own. */
const SILHOUETTE = new MeshBasicMaterial({
	color: ACCENT,
	opacity: 0.25,
	depthFunc: GreaterDepth,
	depthWrite: false,
	blending: CustomBlending,
	blendSrcAlpha: OneFactor,
	blendDstAlpha: OneMinusSrcAlphaFactor,
});
const DRAW_ORDER = { setting: 0, silhouette: 1, current: 2 };

/** One item's meshes, about its middle so that it turns on the spot. */
export class ItemView extends Group {
	/** Where the file has it. */
	readonly restBounds = new Box3();
	readonly restCenter = new Vector3();
	private look: Look | undefined;

	constructor(readonly meshes: readonly Mesh[]) {
		super();
		for (const mesh of meshes) this.restBounds.expandByObject(mesh, true);
		this.position.copy(this.restBounds.getCenter(this.restCenter));
		this.setLook('real');
	}

	setLook(look: Look): void {
		if (look === this.look) return;
		this.look = look;
		this.clear();
		const toMiddle = new Matrix4().makeTranslation(this.restCenter.clone().negate());
		for (const { geometry, material, matrix } of this.meshes) {
			const place = { matrix: toMiddle.clone().multiply(matrix), matrixAutoUpdate: false };
			const renderOrder = look === 'current' ? DRAW_ORDER.current : DRAW_ORDER.setting;
			const shadows = { castShadow: look !== 'ghost' && look !== 'glass', receiveShadow: true };
			this.add(Object.assign(new Mesh(geometry, STAND_INS[look] ?? material), place, shadows, { renderOrder }));
			if (look !== 'current') continue;
			this.add(Object.assign(new Mesh(geometry, SILHOUETTE), place, { renderOrder: DRAW_ORDER.silhouette }));
		}
	}
}
