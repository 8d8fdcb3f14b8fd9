import { type Box3, MathUtils, Matrix4, type PerspectiveCamera, Vector3 } from 'three';

/** From the target to the camera: from the front right, and high enough to look into a carton. */
export const VIEW_DIRECTION = new Vector3(0.62, 0.72, 1).normalize();
const MARGIN = 1.1;

/** The nearest place along `direction` from which the camera sees the whole box. */
export function aimAt(
	box: Box3,
	direction: Vector3,
	{ fov, aspect }: PerspectiveCamera,
): { position: Vector3; target: Vector3 } {
	const target = box.getCenter(new Vector3());
	const half = box.getSize(new Vector3()).divideScalar(2);
	const intoView = new Matrix4().lookAt(direction, new Vector3(), new Vector3(0, 1, 0)).transpose();
	const slope = Math.tan(MathUtils.degToRad(fov / 2)) / MARGIN;
	let distance = 0;
	for (let corner = 0; corner < 8; corner++) {
		const signs = new Vector3(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1);
		const { x, y, z } = signs.multiply(half).applyMatrix4(intoView);
		distance = Math.max(distance, z + Math.abs(y) / slope, z + Math.abs(x) / (slope * aspect));
	}
	return { position: direction.clone().setLength(distance).add(target), target };
}
