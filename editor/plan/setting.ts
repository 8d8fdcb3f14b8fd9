// How the plan's view shows a container, and what stands round it.
import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { IDENTITY, rotate } from '../../src/math/quaternion.js';
import type { Vec3 } from '../../src/math/vector.js';
import { VIEW_DIRECTION } from '../viewer/aim.js';
import type { Look } from '../viewer/item-view.js';
import type { Piece } from '../viewer/load-pieces.js';
import { boundsOfContainer } from '../viewer/props.js';
import { loadsFromFront, type ReportContainer } from './facing.js';

/** Low enough to see to the back of a shelf. */
const FRONT_VIEW = new Vector3(0.4, 0.3, 1).normalize();

/** From the container's axes to the scene's. */
export const inScene = ({ rotation = IDENTITY }: ReportContainer, vector: Vec3): Vec3 => rotate(rotation, vector);

/** With its vessel, if it has one. */
export function boundsWithModel(container: ReportContainer): Box3 {
	const { model, position, rotation = IDENTITY } = container;
	const bounds = boundsOfContainer(container);
	if (!model) return bounds;
	const own = new Box3(new Vector3(...model.bounds.min), new Vector3(...model.bounds.max));
	return bounds.union(
		own.applyMatrix4(new Matrix4().makeRotationFromQuaternion(new Quaternion(...rotation)).setPosition(...position)),
	);
}

/** Toward the camera. */
export function viewDirectionOf(container: ReportContainer): Vector3 {
	return new Vector3(...inScene(container, (loadsFromFront(container) ? FRONT_VIEW : VIEW_DIRECTION).toArray()));
}

/** Within a tenth of its shortest side, which takes in the table that it stands on. */
function isNear(box: Box3, container: ReportContainer): boolean {
	return boundsWithModel(container)
		.expandByScalar(Math.min(...container.size) / 10)
		.intersectsBox(box);
}

/** Whatever surrounds the items must not hide them: a vessel, or an obstacle such as a room. Far obstacles are left out. */
export function sceneryLook({ role, mesh }: Piece, containers: readonly ReportContainer[]): Look | undefined {
	if (role !== 'obstacle') return role === undefined ? undefined : 'glass';
	const box = new Box3().setFromObject(mesh);
	const surrounds = (container: ReportContainer): boolean => {
		const own = boundsOfContainer(container);
		return box.containsBox(own.expandByVector(own.getSize(new Vector3()).divideScalar(-4)));
	};
	if (containers.some(surrounds)) return 'glass';
	return containers.some((container) => isNear(box, container)) ? 'real' : undefined;
}
