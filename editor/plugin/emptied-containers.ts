import { Box3, type Object3D, Vector3 } from 'three';
import { markOf } from '../../transforms/asset/marks.js';
import { containerSizeOf, roomOf } from '../objects/container-object.js';

/** The containers of earlier packings, but for those that still hold an item which is not packed again now. */
export function emptiedContainers(scene: Object3D, items: readonly Object3D[]): Object3D[] {
	const containers: Object3D[] = [];
	const staying: Vector3[] = [];
	const moving = new Set(items);
	const visit = (object: Object3D): void => {
		if (moving.has(object)) return;
		if (containerSizeOf(object)) containers.push(object);
		else if (markOf({ extras: object.userData }).item === undefined) for (const child of object.children) visit(child);
		else staying.push(new Box3().setFromObject(object).getCenter(new Vector3()));
	};
	visit(scene);
	return containers.filter((container) => {
		const room = roomOf(container);
		return !staying.some((point) => room.containsPoint(container.worldToLocal(point.clone())));
	});
}
