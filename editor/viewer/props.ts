// What the viewer draws besides the models.
import {
	BackSide,
	Box3,
	BoxGeometry,
	ConeGeometry,
	CylinderGeometry,
	EdgesGeometry,
	Group,
	LineBasicMaterial,
	LineSegments,
	Matrix4,
	Mesh,
	MeshBasicMaterial,
	MeshStandardMaterial,
	Quaternion,
	Vector3,
} from 'three';
import type { PackContainer } from '../../src/api/types.js';
import { IDENTITY } from '../../src/math/quaternion.js';

export const ACCENT = 0xe8590c;

/** With a `model` it is a vessel or a volume, and no carton is drawn. */
export type ContainerPlace = Pick<PackContainer, 'size' | 'position' | 'rotation'> & { model?: unknown };

export function boundsOfContainer({ size: [x, y, z], position, rotation = IDENTITY }: ContainerPlace): Box3 {
	const frame = new Matrix4().makeRotationFromQuaternion(new Quaternion(...rotation)).setPosition(...position);
	return new Box3(new Vector3(-x / 2, 0, -z / 2), new Vector3(x / 2, y, z / 2)).applyMatrix4(frame);
}

/** A cube with sides of 1 that stands on the origin. Only its far walls are drawn, so none hides the contents. */
export function unitCarton(): Group {
	const geometry = new BoxGeometry().translate(0, 0.5, 0);
	// The offset lets an item that touches a wall win over it.
	const offset = { polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2 };
	const walls = new Mesh(
		geometry,
		new MeshStandardMaterial({ color: 0xc8b08e, roughness: 1, side: BackSide, ...offset }),
	);
	walls.receiveShadow = true;
	return new Group().add(
		walls,
		new LineSegments(new EdgesGeometry(geometry), new LineBasicMaterial({ color: 0x8a6435 })),
	);
}

/** Of length 1 along y, with its tip at the origin. Nothing hides it. */
export function unitArrow(): Group {
	const material = new MeshBasicMaterial({ color: ACCENT, depthTest: false, transparent: true, toneMapped: false });
	const head = new Mesh(new ConeGeometry(0.19, 0.42, 20).translate(0, -0.21, 0), material);
	const shaft = new Mesh(new CylinderGeometry(0.06, 0.06, 0.58, 12).translate(0, -0.71, 0), material);
	return Object.assign(new Group().add(head, shaft), { renderOrder: 1, visible: false });
}
