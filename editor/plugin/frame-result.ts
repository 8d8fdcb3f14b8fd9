import { Box3, BufferGeometry, MathUtils, type PerspectiveCamera, Points, Sphere, Vector3 } from 'three';
import { roomOf } from '../objects/container-object.js';
import type { ObjectLayout, PackObjectsOptions } from '../objects/types.js';
import type { Editor } from './host.js';

/** The editor's focus puts a perspective camera this many radii from the middle of an object. */
const FOCUS_DISTANCE = 4;

/** The containers, what was filled, and the items that did not fit. */
export function boundsOfResult(
	{ containers, poses }: ObjectLayout,
	{ into = [], volume = [] }: PackObjectsOptions,
): Box3 {
	const bounds = new Box3();
	for (const container of containers) bounds.union(roomOf(container).applyMatrix4(container.matrixWorld));
	const leftOver = poses.flatMap(({ object, placed }) => (placed ? [] : [object]));
	for (const object of [into, volume, leftOver].flat()) bounds.expandByObject(object);
	return bounds;
}

/** Brings the bounds into the part of the viewport that the panel leaves free. */
export function bringIntoView(editor: Editor, bounds: Box3, panel: Element): void {
	const { center, radius } = bounds.getBoundingSphere(new Sphere());
	const view = document.getElementById('viewport')?.getBoundingClientRect();
	let reach = radius;
	if (view?.width && view.height) {
		const { fov } = editor.camera as Partial<PerspectiveCamera>;
		// In radii of what is focused.
		const halfWidth = (view.width / view.height) * (fov ? FOCUS_DISTANCE * Math.tan(MathUtils.degToRad(fov / 2)) : 1);
		const [left, right] = freeSpan(view, panel.getBoundingClientRect());
		reach *= Math.max(1 / ((right - left) * halfWidth), 1);
		const rightward = new Vector3(1, 0, 0).applyQuaternion(editor.camera.quaternion);
		center.addScaledVector(rightward, (1 - left - right) * halfWidth * reach);
	}
	const ends = [-reach, reach].map((x) => new Vector3(x, 0, 0).add(center));
	editor.focus(new Points(new BufferGeometry().setFromPoints(ends)));
}

/** As shares of the view's width: the wider side of the panel, or all if the panel is short or leaves little. */
function freeSpan(view: DOMRect, panel: DOMRect): [number, number] {
	const [from, to] = [panel.left, panel.right].map((x) => MathUtils.clamp((x - view.left) / view.width, 0, 1));
	const isInTheWay = panel.height > view.height / 4 && Math.max(from, 1 - to) > 1 / 3;
	return isInTheWay ? (from > 1 - to ? [0, from] : [to, 1]) : [0, 1];
}
