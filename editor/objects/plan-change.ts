import { Group, type InstancedMesh, type Object3D } from 'three';
import type { Quat } from '../../src/math/quaternion.js';
import { pointAt } from '../../src/math/vector.js';
import type { Draft } from '../../transforms/asset/draft.js';
import { isWrapper, type Mark, markOf } from '../../transforms/asset/marks.js';
import { matrixOf } from '../../transforms/matrix.js';
import { copyObjects } from './copy-objects.js';
import type { ObjectSource } from './read-objects.js';
import { type ObjectState, type SceneChange, setState, stateOf, topOf } from './scene-change.js';
import { writeTransform } from './transform.js';

/** The draft's edits as a change to the objects. Nothing is changed yet. `objects` has the copies and wrappers too. */
export function planChange(source: ObjectSource, draft: Draft): { change: SceneChange; objects: Object3D[] } {
	const objects = [...source.objects];
	const change: SceneChange = { wrappings: [], copies: copyObjects(source, draft, objects), edits: [] };
	for (let node = source.asset.nodes.length; node < draft.nodes.length; node++) {
		if (objects[node] || !isWrapper(draft.nodes[node])) continue;
		objects[node] = Object.assign(new Group(), { name: draft.nodes[node].name });
		change.wrappings.push({ wrapper: objects[node], inner: objects[draft.nodes[node].children[0]] });
	}

	const firstId = firstFreeId(source, draft);
	for (const [node, { transform, extras, instances }] of draft.edits.nodes) {
		const object = objects[node];
		if (!object || !(transform || extras || instances)) continue;
		const before = stateOf(object);
		if (transform) writeTransform(object, transform, source.innerTransforms.get(objects[originalOf(draft, node)]));
		const after: ObjectState = stateOf(object);
		setState(object, before);
		if (extras) after.mark = extras.pack && renumbered(extras.pack as Mark, firstId);
		const scales = draft.nodes[node].instancing?.attribute('SCALE')?.read();
		for (let i = 0; instances && scales && i < (object as InstancedMesh).count; i++) {
			const rotation = [...instances.ROTATION.subarray(4 * i, 4 * i + 4)] as Quat;
			const matrix = matrixOf({ translation: pointAt(instances.TRANSLATION, i), rotation, scale: pointAt(scales, i) });
			after.instances?.splice(16 * i, 16, ...matrix);
		}
		change.edits.push({ object, before, after });
	}
	return { change, objects };
}

const originalOf = ({ asset, edits }: Draft, node: number): number =>
	edits.addedNodes[node - asset.nodes.length] ?? node;

/** Objects with one id are one item, so ids go on from those of any other packing in the same scene. */
function firstFreeId({ objects }: ObjectSource, draft: Draft): number {
	const marked = [...draft.edits.nodes].filter(([, { extras }]) => extras);
	const own = new Set<Object3D>(marked.map(([node]) => objects[node]));
	let first = 0;
	for (const top of new Set(objects.filter(Boolean).map(topOf))) {
		top.traverse((object) => {
			const ids = own.has(object) ? [] : [markOf({ extras: object.userData }).item].flat();
			for (const id of ids) if (Number.isInteger(id)) first = Math.max(first, (id as number) + 1);
		});
	}
	return first;
}

function renumbered(mark: Mark, firstId: number): Mark {
	const shifted = (id: unknown): unknown => (typeof id === 'number' ? id + firstId : id);
	if (mark.item === undefined) return mark;
	return { ...mark, item: Array.isArray(mark.item) ? mark.item.map(shifted) : shifted(mark.item) };
}
