// Which of the editor's objects are items, which can be the box, and which containers a packing replaces.
import { Box3, type Object3D, Vector3 } from 'three';
import { markOf } from '../../transforms/asset/marks.js';
import { containerSizeOf } from '../objects/container-object.js';
import { isWithin } from '../objects/read-objects.js';

function showsMesh(object: Object3D, box?: Object3D): boolean {
	if (!object.visible || object === box || containerSizeOf(object)) return false;
	return 'isMesh' in object || object.children.some((child) => showsMesh(child, box));
}

/** A group that holds the box cannot move as one piece. */
const aroundBox = (object: Object3D, box?: Object3D): Object3D[] =>
	box && object !== box && isWithin(box, object) ? itemsUnder(object, box) : [object];

/** The children that show a mesh. A lone group, which is what an imported file is, stands for its own children. */
export function itemsUnder(parent: Object3D, box?: Object3D): Object3D[] {
	const items = parent.children.flatMap((child) => aroundBox(child, box)).filter((child) => showsMesh(child, box));
	if (items.length !== 1 || 'isMesh' in items[0]) return items;
	const inner = itemsUnder(items[0], box);
	return inner.length > 1 || 'isInstancedMesh' in (inner[0] ?? {}) ? inner : items;
}

/** Several selected objects are the items themselves. One stands for its children. */
export function itemsOfSelection(selection: readonly Object3D[], box?: Object3D): Object3D[] {
	if (selection.length === 1) return itemsUnder(selection[0], box);
	return selection.flatMap((object) => aroundBox(object, box)).filter((object) => showsMesh(object, box));
}

export const canBeBox = (object: Object3D): boolean => Boolean(containerSizeOf(object)) || showsMesh(object);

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
		const bounds = new Box3().setFromObject(container);
		return !staying.some((point) => bounds.containsPoint(point));
	});
}
